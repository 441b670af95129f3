import { defineElement } from './mount.js';

export { TildeConsole } from './tilde-console.js';

// Frameworks import it on the server too.
if (typeof document !== 'undefined') defineElement();
