export type * from '../core/types.js';
export type { Shortcut, Shortcuts } from '../builtins/shortcuts.js';
export {
  annotate,
  arg,
  command,
  CommandError,
  defineAnnotation,
  formatValue,
  group,
  isName,
  joinHandles,
  limits,
  output,
  parser,
  quote,
  suggestions,
  toggle,
  variable,
} from '../core/api.js';
export { Shell } from './shell-or-inert.js';
