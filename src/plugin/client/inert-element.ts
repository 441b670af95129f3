/** Stands in for `tilde-console/element`, so that a tag in the game's markup still has the console's members. */
import { defineElement } from './inert-console.js';

export { TildeConsole } from './inert-console.js';

defineElement();
