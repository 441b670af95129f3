import { defineElement } from './mount.js';

export { TildeConsole } from './console-or-inert.js';

// Frameworks import it on the server too.
if (typeof document !== 'undefined') defineElement();
