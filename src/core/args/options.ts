import type { Permission, Sender } from '../command/options.js';
import type { Engine } from '../engine.js';
import type { MaybePromise } from '../steps.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- these hold the user's own, unknowable types */

/** What parsers, suppliers and providers are told. */
export interface ArgContext<Options = Record<string, any>> {
  /** The registered object. */
  readonly self: any;
  readonly sender: Sender;
  /** The values parsed so far, by parameter name. */
  readonly values: Record<string, any>;
  /** The text being typed. */
  readonly text: string;
  /** The tokens before it that belong to the same value: `['20']` in `20 km`. */
  readonly words: readonly string[];
  /** Aborted when the answer is no longer wanted. */
  readonly signal: AbortSignal;
  /** The options of this use of the argument. */
  readonly options: Options;
  /** The directory that relative paths start from. */
  readonly cwd: string;
  readonly shell: Engine;
}

/* eslint-enable @typescript-eslint/no-explicit-any */

export type Supplier<T> = (context: ArgContext) => MaybePromise<T>;

export type Offer = string | number | { text: string; label?: string; detail?: string };

/**
 * With `from` (and `to`), the items replace just that part of `context.text`, as they are.
 * Without, they are whole values, and are quoted where needed.
 */
export type Offers = Iterable<Offer> | { from?: number; to?: number; items: Iterable<Offer> } | undefined;

/** A list, a provider, or the name of one added by `shell.defineSuggestions` or `@suggestions`. */
export type Suggest = readonly Offer[] | Supplier<Offers> | string;

/** The options that every argument takes. */
export interface ArgOptions<T = unknown> {
  description?: string;
  /** May be left out; the handler then gets `undefined`. */
  optional?: boolean;
  /** A value, or a supplier that is called only when needed. Implies `optional`. */
  default?: T | readonly T[] | null | Supplier<T | readonly T[] | null | undefined>;
  /** Unquoted `null` gives null. */
  nullable?: boolean;
  /** An array: the remaining values, or a repeated option. */
  many?: boolean;
  /** Other option names: `'v'` for `-v`. */
  alias?: string | readonly string[];
  /** By name only, never by position. */
  named?: boolean;
  permission?: Permission;
  /** Offers values without restricting to them. */
  suggest?: Suggest;
}

export interface RangeOptions {
  min?: number;
  max?: number;
}

export interface NumberOptions extends ArgOptions<number>, RangeOptions {
  allowNaN?: boolean;
  allowInfinity?: boolean;
}

export interface StringOptions extends ArgOptions<string> {
  /** Restricts the value. An empty list allows any. */
  choices?: readonly Offer[] | Supplier<Iterable<Offer>>;
  /** The whole value must match. */
  pattern?: RegExp;
}

/** For the types that take the rest of the line. */
export interface RestOptions extends ArgOptions<string> {
  /** Take only the rest of this command, so that another can follow on the line. */
  stopAtSemicolon?: boolean;
}

export interface TextOptions extends RestOptions {
  /** End the text at the first of the command's own options. */
  stopAtOption?: boolean;
  /** Take options and quotes as typed too, but end at `;`. For passing arguments on to another command. */
  verbatim?: boolean;
}

export interface CommandArgOptions extends RestOptions {
  /** `false` accepts a line that does not parse yet. */
  check?: boolean;
}

/** Hands a type the tokens of its value. */
export interface Reader {
  /** Takes the next token, without its quotes. If there is none, the value is reported missing. */
  read(): string;
  /** The next token, if there is one and it is no option. */
  peek(): string | undefined;
  /** Takes the rest of the line, as `arg.text` does. */
  rest(): string;
  /** Rejects the last token with this message. */
  fail(message: string): never;
}

/** How to read one kind of value. */
export interface ArgType<T = unknown> {
  /** What help calls it. */
  name?: string;
  parse(reader: Reader, context: ArgContext): MaybePromise<T>;
  suggest?: Suggest;
  /** Writes a value the way it is typed. Variables of this type need it to be reset or persisted. */
  format?(value: T): string;
}

export type ArgKind =
  | 'string'
  | 'text'
  | 'int'
  | 'number'
  | 'boolean'
  | 'flag'
  | 'enum'
  | 'duration'
  | 'color'
  | 'json'
  | 'tuple'
  | 'either'
  | 'command'
  | 'literal'
  | 'custom'
  | 'context'
  | 'inject';

/** Every option of every kind, as the engine reads them. */
export interface AnyOptions
  extends
    ArgOptions,
    Omit<NumberOptions & StringOptions & TextOptions & CommandArgOptions, keyof ArgOptions> {
  /** `enum`: the names and their values. */
  values?: readonly (string | number)[] | Record<string, unknown>;
  /** `tuple`: its parts. `either`: its alternatives. */
  parts?: readonly Arg[];
  map?: (...parts: never) => unknown;
  /** `custom`: the type or its name. */
  type?: ArgType | string;
  provide?: Supplier<unknown>;
  /** `int`: gives a bigint, of any size. */
  big?: boolean;
  /** `tuple`, from a signature: it gives an array, or an object without the members that were left out. */
  gives?: 'array' | 'object';
  /** `tuple`: the whole may be typed as JSON too. */
  orJson?: boolean;
  /** `string`, from a signature: the source of its `pattern`. */
  matches?: string;
  /** `custom`, from a signature: what it takes while no type has its name. */
  otherwise?: Arg;
  /** `custom`: whether a type has its name by now. */
  isDefined?: () => boolean;
  /** How help shows a default that the handler applies itself. */
  defaultText?: string;
}

declare const value: unique symbol;

/** One parameter, as plain data. Made by `arg.*`; `T` is what the handler receives. */
export interface Arg<T = unknown> {
  readonly kind: ArgKind;
  readonly name: string;
  readonly options: AnyOptions;
  readonly [value]?: { type: T };
}

/** The handler's parameters for a list of arguments. */
export type Values<Args extends readonly Arg[]> = {
  -readonly [K in keyof Args]: Args[K] extends Arg<infer T> ? T : never;
};

/** In a signature read by the build plugin: a whole number. */
export type Int = number;
