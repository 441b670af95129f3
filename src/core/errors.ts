import { errorText } from './log/preview.js';

export type ErrorCode =
  | 'unknown-command'
  | 'unknown-option'
  | 'invalid-value'
  | 'missing-value'
  | 'duplicate-value'
  | 'too-many-values'
  | 'syntax'
  | 'forbidden'
  | 'cooldown'
  | 'needs-confirmation'
  | 'cancelled'
  | 'failed'
  | 'limit';

/** Why a run failed. `from` and `to` span the offending text in the line that was run. */
export interface RunError {
  readonly code: ErrorCode;
  readonly message: string;
  readonly from: number;
  readonly to: number;
  readonly usage?: string;
  /** What user code threw. */
  readonly cause?: unknown;
}

/**
 * Fails a command with a message and no stack. Its code is `failed` from a handler and
 * `invalid-value` from a parser, unless you give another.
 *
 *     throw new CommandError('The bag is full.');
 */
export class CommandError extends Error {
  override name = 'CommandError';
  readonly code: ErrorCode | undefined;

  constructor(message: string, options?: { code?: ErrorCode; cause?: unknown }) {
    super(message, options);
    this.code = options?.code;
  }
}

export interface Span {
  from: number;
  to: number;
}

export interface Excerpt extends Span {
  line: string;
}

/** The engine's own throw. Not an `Error`: overloads fail routinely, and stacks are costly. */
export class Failure implements RunError {
  declare usage?: string;
  declare cause?: unknown;
  /** The message says it all, so the cause needs no stack. */
  declare explained?: boolean;
  /** The message names a line of a script. */
  declare located?: boolean;
  /** The text that `from` and `to` count in. */
  readonly #line: string;
  #excerpt: Excerpt | undefined;

  constructor(
    readonly code: ErrorCode,
    public message: string,
    line: string,
    public from: number,
    public to: number,
  ) {
    this.#line = line;
  }

  static is(value: unknown): value is Failure {
    // `#line in value` does not parse before Chrome 91.
    try {
      return typeof (value as Failure).#line === 'string';
    } catch {
      return false;
    }
  }

  /** Where the fault itself is, which may be inside an alias or a script. */
  get excerpt(): Excerpt {
    return this.#excerpt ?? { line: this.#line, from: this.from, to: this.to };
  }

  /** The same failure, seen from the line that contains or ran this one. */
  movedTo(line: string, from: number, to: number): Failure {
    return Object.assign(new Failure(this.code, '', line, 0, 0), this, { from, to });
  }

  /** Moves a nested run's failure to the command that started it, exactly if its text stands there. */
  seenFrom(line: string, command: Span): Failure {
    if (line === this.#line) return this;
    const at = line.slice(command.from, command.to).lastIndexOf(this.#line);
    const exact = at >= 0;
    const start = command.from + at;
    const moved = exact
      ? this.movedTo(line, start + this.from, start + this.to)
      : this.movedTo(line, command.from, command.to);
    moved.#excerpt = exact ? this.#excerpt : this.excerpt;
    return moved;
  }
}

/** `instanceof` throws for a revoked proxy, and anything can be thrown. */
export function isInstance<T>(value: unknown, type: abstract new (...args: never) => T): value is T {
  try {
    return value instanceof type;
  } catch {
    return false;
  }
}

/** Turns what user code threw into a failure. `blame` words the unexpected ones. */
export function failureOf(
  thrown: unknown,
  code: ErrorCode,
  line: string,
  span: Span,
  blame: (error: string) => string,
): Failure {
  if (Failure.is(thrown)) return thrown;
  const failure = isInstance(thrown, CommandError)
    ? new Failure(thrown.code ?? code, thrown.message, line, span.from, span.to)
    : new Failure(code, blame(errorText(thrown)), line, span.from, span.to);
  failure.cause = thrown;
  if (isInstance(thrown, CommandError)) failure.explained = true;
  return failure;
}

export const isDeclarationError = (error: unknown): boolean =>
  isInstance(error, TypeError) && error.message.startsWith('tilde-console:');
