/** The types that the package exports. */

export type { GroupAnnotation, MemberAnnotation, MethodAnnotation } from './annotations/decorator.js';
export type { BareAnnotation, OwnAnnotation } from './annotations/decorators.js';
export type * from './annotations/options.js';
export type { ArgFactories } from './args/arg.js';
export type {
  Arg,
  ArgContext,
  ArgOptions,
  ArgType,
  CommandContext,
  CommandOptions,
  CommandSpec,
  Connection,
  ConnectOptions,
  Engine,
  GroupOptions,
  Hooks,
  LineContext,
  Requirement,
  ShellEvents,
  State,
  Suggest,
  Supplier,
  Values,
  Variable,
  Write,
} from './public/engine.js';
export type { ErrorCode, RunError } from './public/errors.js';
export type { Handle } from './public/handle.js';
export type * from './public/log.js';
export type { Messages, Say } from './public/messages.js';
export type * from './public/options.js';
export type * from './public/reports.js';
export type { NestedRun, Permission, RunOptions, RunResult, Sender, Task } from './public/running.js';
export type { ArgKind, Int, Offer, Offers, Reader } from './public/values.js';
