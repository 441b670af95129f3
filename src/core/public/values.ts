export type Offer = string | number | { text: string; label?: string; detail?: string };

/**
 * With `from` (and `to`), the items replace just that part of `context.text`, as they are.
 * Without, they are whole values, and are quoted where needed.
 */
export type Offers = Iterable<Offer> | { from?: number; to?: number; items: Iterable<Offer> } | undefined;

export interface RangeOptions {
  min?: number;
  max?: number;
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

/** In a signature read by the build plugin: a whole number. */
export type Int = number;

/** Converts between a value as its type reads it and the form in which the game holds it. */
export interface Holding {
  /** Throws a `CommandError` rather than change the kind of thing that is held. May change `held` in place. */
  fromTyped(typed: unknown, held: unknown): unknown;
  toTyped(held: unknown): unknown;
}
