import type { Span } from '../public/errors.js';
import { escapeQuoted } from './quoting.js';
import { commandEnd, isEscape, lineEnd, type Token } from './tokens.js';

/** A text that was the content of a quoted token. */
interface Quotation {
  readonly source: Source;
  readonly token: Token;
}

/** An alias's line. From `typedFrom` on it holds what was typed after the alias, `shift` characters further along. */
interface Expansion {
  readonly source: Source;
  readonly typedFrom: number;
  readonly shift: number;
}

/** A text to be parsed, and how its positions relate to those of the line that was typed. */
export class Source {
  #row: Span = { from: 0, to: -1 };

  constructor(
    readonly text: string,
    /** For a line made of ready-split words: the words that had to be quoted, by position. */
    readonly words?: ReadonlyMap<number, string>,
    readonly outer?: Quotation | Expansion,
  ) {}

  /** Whether it stands inside quotes in the line that was typed. */
  get quoted(): boolean {
    return !!this.outer && ('token' in this.outer || this.outer.source.quoted);
  }

  /** Whether it is, or is part of, the line of an alias. */
  get expanded(): boolean {
    return !!this.outer && ('shift' in this.outer || this.outer.source.expanded);
  }

  /** The answer is remembered, or each command of a long line would search all of it. */
  lineEnd(at: number): number {
    if (at < this.#row.from || at > this.#row.to) this.#row = { from: at, to: lineEnd(this.text, at) };
    return this.#row.to;
  }

  /** The command that starts at `from`, as far as that can be told without knowing its parameters. */
  commandAt(from: number): Span {
    return { from, to: commandEnd(this.text, from) };
  }

  slice({ from, to }: Span): string {
    return this.text.slice(from, to);
  }

  /** A position here as a position in the enclosing text. It is negative in the part that an alias supplied. */
  outward(at: number): number {
    if (!this.outer || at < 0) return at;
    if ('shift' in this.outer) return at < this.outer.typedFrom ? -1 : at + this.outer.shift;
    let position = this.outer.token.from + 1;
    while (at-- > 0) position += isEscape(this.outer.source.text, position) ? 2 : 1;
    return position;
  }

  /** A position here as a position in the line that was typed. */
  absolute(at: number): number {
    return this.outer ? this.outer.source.absolute(this.outward(at)) : at;
  }

  /** Text for this source, as it must be written in the line that was typed. */
  encode(text: string): string {
    const { outer } = this;
    if (!outer) return text;
    return outer.source.encode(
      'token' in outer ? escapeQuoted(text, outer.source.text[outer.token.from]) : text,
    );
  }
}
