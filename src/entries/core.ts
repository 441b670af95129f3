export * from '../core/api.js';
export type { Shortcut, Shortcuts } from '../builtins/shortcuts.js';
export { Shell } from './shell.js';
