export type * from '../core/types.js';
export { arg, CommandError, formatValue, isName, joinHandles, limits, quote } from '../core/api.js';
export type { Shortcut, Shortcuts } from '../builtins/shortcuts.js';
export {
  annotate,
  command,
  defineAnnotation,
  group,
  output,
  parser,
  suggestions,
  toggle,
  variable,
} from './annotations-or-inert.js';
export { Shell } from './shell-or-inert.js';
