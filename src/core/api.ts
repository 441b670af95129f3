/** The engine's public API. Built-ins are written against this and nothing else. */

export { annotate } from './annotations/annotate.js';
export type { GroupAnnotation, MemberAnnotation, MethodAnnotation } from './annotations/decorator.js';
export {
  type BareAnnotation,
  command,
  defineAnnotation,
  group,
  output,
  type OwnAnnotation,
  parser,
  suggestions,
  toggle,
  variable,
} from './annotations/decorators.js';
export type {
  CommandDraft,
  MethodOptions,
  Refinements,
  ToggleOptions,
  VariableOptions,
} from './annotations/options.js';
export { arg, type ArgFactories } from './args/arg.js';
export type {
  Arg,
  ArgContext,
  ArgKind,
  ArgOptions,
  ArgType,
  Int,
  Offer,
  Offers,
  Reader,
  Suggest,
  Supplier,
  Values,
} from './args/options.js';
export type {
  CommandContext,
  CommandOptions,
  CommandSpec,
  GroupOptions,
  Hooks,
  LineContext,
  NestedRun,
  Permission,
  Requirement,
  RunResult,
  Sender,
  State,
} from './command/options.js';
export type { Variable } from './command/variable.js';
export type { CommandInfo, NodeInfo, ParamInfo } from './describe/describe.js';
export type { SearchHit } from './describe/find.js';
export type {
  DescribeOptions,
  DraftOptions,
  Engine,
  RegisterOptions,
  ShellEvents,
  ShellOptions,
  SuggestOptions,
  Viewpoint,
} from './engine.js';
export { CommandError, type ErrorCode, type RunError } from './errors.js';
export { type Handle, joinHandles } from './handle.js';
export { limits } from './limits.js';
export { quote } from './line/tokens.js';
export { display as formatValue } from './log/format.js';
export type { EntryDetail, ListingLine, Log, LogEntry, LogLevel } from './log/log.js';
export type { Output } from './log/output.js';
export type { Messages, Say } from './messages.js';
export { fold, isName } from './names.js';
export type { Task } from './run/job.js';
export type { RunOptions } from './run/runner.js';
export type { LineReport, UsagePart } from './suggest/check.js';
export type { Suggestion, Suggestions } from './suggest/list.js';
