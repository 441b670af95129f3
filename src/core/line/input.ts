import type { Arg } from '../args/options.js';
import type { Access } from '../command/access.js';
import type { Hooks } from '../command/options.js';
import type { Literal } from '../command/overload.js';
import { type ErrorCode, Failure, type Span } from '../errors.js';
import { nearHint } from '../messages.js';
import { nearest } from '../names.js';
import type { Registry } from '../registry.js';
import type { Steps } from '../steps.js';
import type { TreeNode } from '../tree/tree.js';
import type { Binding } from './bind.js';
import type { Cursor } from './cursor.js';
import type { Reading } from './read.js';
import { escapeQuoted, isEscape, type Token } from './tokens.js';

/** Told what the parser would accept at the end of the line. This is all that suggesting adds to parsing. */
export interface Probe {
  /** `base` is set for the first word of a command, where a deep name may be meant. */
  names(input: Input, directory: TreeNode, from: number, base: boolean): void;
  literal(input: Input, literal: Literal, token: Token): void;
  options(binding: Binding, token: Token): void;
  value(cursor: Cursor, arg: Arg, token: Token): void;
}

/** Thrown when the parser reaches the text being typed. */
export const REACHED_CURSOR = new Failure('syntax', '', '', 0, 0);

/** Who reads a line, from where, and what for. */
export interface Scope {
  readonly registry: Registry;
  readonly access: Access;
  readonly cwd: TreeNode;
  readonly depth: number;
  /** Behind a getter, because making a signal costs more than a whole run. */
  readonly abort: { readonly signal: AbortSignal };
  /** The line is still being typed: a quote may be open, and errors need no near names. */
  readonly draft: boolean;
  readonly probe: Probe | undefined;
  /** Set when the line is read to be run. Called before an overload that has hooks is tried. */
  beforeParse?(hooks: readonly Hooks[], input: Input, start: number, title: string): Steps<void>;
}

/** A text being parsed. */
export class Input {
  /** `command` arguments already read, so that overloads do not multiply the work at each level. */
  nested: Map<string, Reading[]> | undefined;

  constructor(
    readonly line: string,
    readonly scope: Scope,
    /** Set when the line was made from ready-split words. */
    readonly words?: ReadonlyMap<number, string>,
    /** Set when the line is the content of a quoted token. */
    readonly outer?: { input: Input; token: Token },
  ) {}

  fail(code: ErrorCode, message: string, { from, to }: Span): Failure {
    return new Failure(code, message, this.line, from, to);
  }

  /** " Did you mean …?" for the closest candidate. */
  near(typed: string, candidates: () => Iterable<string>): string {
    const { draft, registry } = this.scope;
    return draft ? '' : nearHint(registry.say, nearest(typed, candidates()));
  }

  /** A position here as a position in the enclosing line. */
  outward(at: number): number {
    if (!this.outer) return at;
    let position = this.outer.token.from + 1;
    while (at-- > 0) position += isEscape(this.outer.input.line, position) ? 2 : 1;
    return position;
  }

  /** A position here as a position in the line that was typed. */
  absolute(at: number): number {
    return this.outer ? this.outer.input.absolute(this.outward(at)) : at;
  }

  /** Text for this line as it must be written in the line that was typed. */
  encode(text: string): string {
    if (!this.outer) return text;
    const { input, token } = this.outer;
    return input.encode(escapeQuoted(text, input.line[token.from]));
  }
}
