import type { Arg, Values } from '../args/options.js';
import type { Engine } from '../engine.js';
import type { RunError } from '../errors.js';
import type { Output } from '../log/output.js';
import type { MaybePromise } from '../steps.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- these hold the user's own, unknowable types */

/** Who runs a line. `kind` and `id` together identify a sender; the rest is yours. */
export interface Sender {
  kind: string;
  id?: string | number;
  [own: string]: any;
}

/** A name for the shell's `hasPermission`, a predicate, or any or all of several. An array means all. */
export type Permission =
  | string
  | ((sender: Sender) => boolean)
  | { any: readonly Permission[] }
  | { all: readonly Permission[] }
  | readonly Permission[];

export type RunResult =
  { ok: true; value: any; error?: undefined } | { ok: false; value?: undefined; error: RunError };

/** A line that a command runs. With `result`, a command can go on at once, and so stay synchronous. */
export interface NestedRun extends Promise<RunResult> {
  /** Set when the line ended without waiting. */
  readonly result?: RunResult;
}

export interface NestedRunOptions {
  sender?: Sender;
  /** The directory that relative paths start from, until the line itself changes directory. */
  cwd?: string;
  /** A script's name, for its errors. */
  source?: string;
}

/** What `arg.context()`, hooks and requirements receive. Its functions work unbound. */
export interface CommandContext {
  readonly sender: Sender;
  /** Aborted by Ctrl+C, or by the signal given to `shell.run`. */
  readonly signal: AbortSignal;
  readonly output: Output;
  /** The command as it was typed. */
  readonly raw: string;
  /** Its tokens after the command's path. */
  readonly words: readonly string[];
  readonly shell: Engine;
  /** The registered object. */
  readonly self: any;
  /** The directory that relative paths start from. */
  readonly cwd: string;
  readonly command: { readonly name: string; readonly path: string; readonly meta: Record<string, any> };
  /** The values by parameter name. Hooks may change them. */
  readonly values: Record<string, any>;
  /** Shows a progress bar, from 0 to 1. */
  readonly progress: (fraction: number, note?: string) => void;
  /**
   * Runs a line as part of this command, under the same signal and limits. A failure is not printed:
   * throw `result.error` to fail with it.
   */
  readonly run: (line: string, options?: NestedRunOptions) => NestedRun;
  /** Runs what this sender was last asked to confirm. */
  readonly confirm: () => NestedRun;
  /** Whether the run logs no results. A command that prints its own answer should then keep it back. */
  readonly quiet?: boolean;
  /** How many more commands the line may set off. */
  readonly commandsLeft?: number;
}

/** What a hook knows before the arguments are read. */
export interface LineContext {
  readonly sender: Sender;
  /** The command as typed, up to the first `;`. */
  readonly raw: string;
  readonly shell: Engine;
}

/** A hook stops the run by returning `false` or throwing a `CommandError`, and `around` by not calling `next`. */
export interface Hooks {
  beforeParse?(context: LineContext): unknown;
  afterParse?(context: CommandContext): unknown;
  /** Its result becomes the command's. */
  around?(context: CommandContext, next: () => unknown): unknown;
}

/** A condition on the game's state. */
export interface Requirement {
  test(context: CommandContext): MaybePromise<unknown>;
  message: string;
}

/** The options that a group's members inherit. */
export interface InheritedOptions {
  /** Runs, but is never listed or suggested. */
  hidden?: boolean;
  /** Among overloads, the highest is tried first. Default 0. */
  priority?: number;
  permission?: Permission;
  permissionMessage?: string;
  /** The kinds of sender that may run it. Default: all. */
  senders?: string | readonly string[];
  requires?: Requirement | readonly Requirement[];
  /** Milliseconds between one sender's uses. Commands that name the same `group` share the wait. */
  cooldown?: number | { ms: number; group?: string };
  /** Wait for the built-in `confirm`. */
  confirm?: boolean;
  /** Do not print the result. */
  silent?: boolean;
  /** Your own data, for hooks and tools. */
  meta?: Record<string, any>;
  hooks?: Hooks | readonly Hooks[];
}

export interface CommandOptions extends InheritedOptions {
  description?: string;
  /** Other names beside this one. With a leading `/`, a name at the root. */
  aliases?: string | readonly string[];
  /** Replaces the generated usage. */
  usage?: string;
}

export interface GroupOptions extends InheritedOptions, Pick<CommandOptions, 'description' | 'aliases'> {
  /** Expose every public method. */
  all?: boolean;
}

/** Converts between a value as its type reads it and the form in which the game holds it. */
export interface Holding {
  /** Throws a `CommandError` rather than change the kind of thing that is held. May change `held` in place. */
  fromTyped(typed: unknown, held: unknown): unknown;
  toTyped(held: unknown): unknown;
}

/** Marks a command as the way to one value, which makes that value watchable and resettable. */
export interface State {
  get(self: any): unknown;
  /** Absent for a read-only value. */
  set?: ((self: any, value: any) => void) | undefined;
  persist?: boolean | undefined;
  /** Running it without a value changes it. */
  flips?: boolean;
  /** @internal Printed before the value. */
  label?: string;
  /** @internal */
  holding?: Holding | undefined;
}

/** A whole command, as plain data. Decorators, `annotate` and the build plugin all produce one. */
export interface CommandSpec<Args extends readonly Arg[] = readonly Arg[]> extends CommandOptions {
  args?: Args;
  state?: State;
  /** @internal Set for an alias, which runs this line in the place of a handler. */
  expandsTo?: { readonly line: string; readonly cwd: string };
  /** Receives the values in the order of `args`. `this` is the registered object. */
  run: (this: any, ...values: Values<Args>) => unknown;
}
