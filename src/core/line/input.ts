import { nearest } from '../base/names.js';
import type { Steps } from '../base/steps.js';
import { nearHint } from '../base/wording.js';
import type { Access } from '../command/access.js';
import type { Literal } from '../command/param.js';
import type { Arg, Hooks } from '../public/engine.js';
import type { ErrorCode, Span } from '../public/errors.js';
import { Failure } from '../text/failure.js';
import { escapeQuoted, isEscape, lineEnd, type Token } from '../text/tokens.js';
import type { Registry } from '../tree/registry.js';
import type { TreeNode } from '../tree/tree.js';
import type { Binding } from './bind.js';
import type { Cursor } from './cursor.js';
import type { Reading } from './read.js';

/** Told what the parser would accept at the end of the line. This is all that suggesting adds to parsing. */
export interface Probe {
  /** `base` is set for the first word of a command, where a deep name may be meant. */
  names(input: Input, directory: TreeNode, from: number, base: boolean): void;
  literal(input: Input, literal: Literal, token: Token): void;
  /** `reading` is a parameter that is taken, though it has no value yet. */
  options(binding: Binding, token: Token, reading?: Arg): void;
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
  /** A draft's aliases are not followed into their lines. */
  readonly shallow?: boolean;
  /** Set when the line is read to be run. Called before an overload that has hooks is tried. */
  beforeParse?(hooks: readonly Hooks[], input: Input, start: number, title: string): Steps<void>;
}

/** Where a text comes from: a quoted token, or an alias whose typed arguments follow its line from `typedFrom` on. */
export type Origin = { input: Input; token: Token } | { input: Input; typedFrom: number; shift: number };

/** Characters that look like a dash or like nothing, and come with text that was copied from a page. */
const DECEPTIVE = /[\u00ad\u200b-\u2015\u2060\u2212]/;

/** A text being parsed. */
export class Input {
  /** `command` arguments already read, so that overloads do not multiply the work at each level. */
  nested: Map<string, Reading[]> | undefined;
  #row: Span = { from: 0, to: -1 };

  constructor(
    readonly line: string,
    readonly scope: Scope,
    /** Set when the line was made from ready-split words. */
    readonly words?: ReadonlyMap<number, string>,
    readonly outer?: Origin,
  ) {}

  /** Whether it stands inside quotes in the line that was typed. */
  get quoted(): boolean {
    return !!this.outer && ('token' in this.outer || this.outer.input.quoted);
  }

  /** Whether it is, or is part of, the line of an alias. */
  get expanded(): boolean {
    return !!this.outer && ('shift' in this.outer || this.outer.input.expanded);
  }

  /** Remembered, or each command of a long line would search all of it. */
  lineEnd(at: number): number {
    if (at < this.#row.from || at > this.#row.to) this.#row = { from: at, to: lineEnd(this.line, at) };
    return this.#row.to;
  }

  fail(code: ErrorCode, message: string, { from, to }: Span): Failure {
    return new Failure(code, message, this.line, from, to);
  }

  /** " Did you mean …?" for the closest candidate. */
  near(typed: string, candidates: () => Iterable<string>): string {
    const { draft, registry } = this.scope;
    return draft ? '' : nearHint(registry.say, nearest(typed, candidates()));
  }

  /** Names a character in a refused text that the eye cannot tell from the right one. */
  deceptive(typed: string): string {
    const code = DECEPTIVE.exec(typed)?.[0].charCodeAt(0);
    if (code === undefined) return '';
    const key = code >= 0x2010 && code !== 0x2060 ? 'longDash' : 'invisible';
    return ' ' + this.scope.registry.say(key, { code: code.toString(16).toUpperCase().padStart(4, '0') });
  }

  /** A position here as a position in the enclosing line. Negative in the part that an alias supplied. */
  outward(at: number): number {
    if (!this.outer || at < 0) return at;
    if ('shift' in this.outer) return at < this.outer.typedFrom ? -1 : at + this.outer.shift;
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
    const { outer } = this;
    return outer.input.encode(
      'token' in outer ? escapeQuoted(text, outer.input.line[outer.token.from]) : text,
    );
  }
}
