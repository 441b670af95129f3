import { expectation } from '../args/expectation.js';
import { clip } from '../base/wording.js';
import type { Overload } from '../command/overload.js';
import type { Arg, ArgContext, TextOptions } from '../public/engine.js';
import type { Span } from '../public/errors.js';
import type { Say } from '../public/messages.js';
import type { Reader } from '../public/values.js';
import type { Failure } from '../text/failure.js';
import {
  commandEnd,
  endsCommand,
  isBoundary,
  looksLikeOption,
  plainDashes,
  remainingTokens,
  skipSpace,
  type Token,
  tokenAt,
} from '../text/tokens.js';
import { type Input, REACHED_CURSOR } from './input.js';
import type { Reading } from './read.js';

type Stops = Pick<TextOptions, 'stopAtOption' | 'stopAtSemicolon'>;

/** A chain, because most values are one token, and an array reserves room for seventeen. */
interface Taken {
  readonly token: Token;
  readonly previous: Taken | undefined;
}

const plainToken = (line: string, from: number, to: number): Token => ({
  from,
  to,
  text: line.slice(from, to),
  quoted: false,
  open: false,
});

/** A position in one attempt to read a command's arguments. Argument types take their tokens from it. */
export abstract class Cursor implements Reader {
  /** The argument being read, and the last of its tokens so far. */
  arg!: Arg;
  last: Taken | undefined;
  /** Where a value follows `--name=`, and so is never an option or a comment. */
  inlineAt = -1;
  /** `--` was seen. */
  optionsEnded = false;
  /** What a `command` argument holds. */
  inner: Reading[] | undefined;
  #next: Token | undefined;

  constructor(
    readonly input: Input,
    readonly overload: Overload,
    public at: number,
  ) {}

  /** The values parsed so far, by name. */
  abstract get named(): Record<string, unknown>;
  /** Whether the next unnamed token would start a text. */
  abstract get expectsProse(): boolean;
  abstract knowsOption(token: Token): boolean;
  /** While suggesting: the last word of this text may be the start of an option that ends it. */
  abstract offerOptionsAfter(text: Token): void;

  get say(): Say {
    return this.input.scope.registry.say;
  }

  /** The tokens of the current value. */
  get taken(): Token[] {
    const tokens: Token[] = [];
    for (let at = this.last; at; at = at.previous) tokens.push(at.token);
    return tokens.reverse();
  }

  set taken(tokens: readonly Token[]) {
    this.last = tokens.reduce<Taken | undefined>((previous, token) => ({ token, previous }), undefined);
  }

  /** The next token of the command, whatever it is. */
  next(): Token | undefined {
    const { line, words } = this.input;
    const inline = this.at === this.inlineAt;
    const from = inline ? this.at : skipSpace(line, this.at);
    if (this.#next?.from === from) return this.#next;
    if (!inline && endsCommand(line, from)) return undefined;
    const token = (this.#next = tokenAt(line, from));
    if (words && token.quoted) token.text = words.get(from) ?? token.text;
    return token;
  }

  isOption(token: Token): boolean {
    if (token.quoted || this.optionsEnded || token.from === this.inlineAt) return false;
    const plain = plainDashes(token.text);
    if (plain === token.text) return looksLikeOption(plain);
    // Prose may start with a long dash. Anywhere else it is an option that an editor has changed.
    return plain !== '--' && looksLikeOption(plain) && (!this.expectsProse || this.knowsOption(token));
  }

  /** While suggesting: the token being typed if it comes next, even when it is still empty. */
  typing(): Token | undefined {
    const { line, scope } = this.input;
    if (!scope.probe) return undefined;
    const token = this.next() ?? plainToken(line, skipSpace(line, this.at), skipSpace(line, this.at));
    return token.to === line.length ? token : undefined;
  }

  /** While suggesting, offers the current argument's values for `token` and ends the attempt. */
  offer(token: Token): never {
    this.input.scope.probe!.value(this, this.arg, token);
    throw REACHED_CURSOR;
  }

  take(): Token {
    const typing = this.typing();
    if (typing) this.offer(typing);
    const token = this.next();
    if (!token || this.isOption(token)) throw this.missing(this.arg);
    return this.consume(token);
  }

  consume(token: Token): Token {
    const { input } = this;
    if (token.open && !input.scope.draft) throw input.fail('syntax', this.say('unclosedQuote'), token);
    if (token.quoted && !isBoundary(input.line, token.to)) {
      throw input.fail('syntax', this.say('textAfterQuote'), { from: token.from, to: token.to + 1 });
    }
    this.at = token.to;
    this.inlineAt = -1;
    this.#next = undefined;
    this.last = { token, previous: this.last };
    return token;
  }

  /** Takes the text up to `to` as one value, whatever it holds. */
  takeRaw(to: number): Token {
    const from = this.next()?.from ?? skipSpace(this.input.line, this.at);
    return this.consume(plainToken(this.input.line, from, to));
  }

  /** Whether a `;` comes next that reads as the start of a text, as in `say ;)`. */
  startsWithSemicolon(required: boolean): boolean {
    const { line } = this.input;
    const at = skipSpace(line, this.at);
    return at > this.at && line[at] === ';' && (required || !isBoundary(line, at + 1));
  }

  /** The rest of the line as one token: a lone quoted token, or else the text as typed. Takes nothing. */
  peekRest({ stopAtOption, stopAtSemicolon }: Stops = {}): Token | undefined {
    const { line, scope } = this.input;
    const first = this.next();
    if (!first && (stopAtSemicolon || !this.startsWithSemicolon(true))) return this.typing();
    if (first && this.isOption(first) && first !== this.typing()) return undefined;
    const from = first?.from ?? skipSpace(line, this.at);
    let to = this.input.lineEnd(from);
    const end = stopAtSemicolon ? commandEnd(line, from) : to;
    if (skipSpace(line, end) < to) to = end;
    if (stopAtOption && !this.optionsEnded) {
      const later = remainingTokens(line, first?.to ?? from);
      to = later.find((token) => this.isOption(token) && this.knowsOption(token))?.from ?? to;
    }
    if (first?.quoted) {
      const after = skipSpace(line, first.to);
      if (first.open ? scope.draft : after >= to || endsCommand(line, after)) return first;
    }
    // While suggesting, trailing space shows that a new word has begun.
    if (!scope.probe || to < line.length) to = from + line.slice(from, to).trimEnd().length;
    return plainToken(line, from, to);
  }

  read(): string {
    return this.take().text;
  }

  peek(): string | undefined {
    const typing = this.typing();
    if (typing) this.input.scope.probe!.value(this, this.arg, typing);
    const token = this.next();
    return token && !this.isOption(token) ? token.text : undefined;
  }

  rest(stops?: Stops): string {
    const { line, scope, words } = this.input;
    const token = this.peekRest(stops);
    if (!token) throw this.missing(this.arg);
    if (scope.probe && token.to === line.length) {
      if (stops?.stopAtOption && !token.quoted) this.offerOptionsAfter(token);
      this.offer(token);
    }
    this.consume(token);
    if (!words || token.quoted) return token.text;
    // The quotes between ready-split words are ours, not the caller's.
    const parts = remainingTokens(line.slice(0, token.to), token.from);
    return parts.map(({ from, text }) => words.get(from) ?? text).join(' ');
  }

  fail(message: string): never {
    throw this.input.fail('invalid-value', message, this.last?.token ?? this.valueSpan);
  }

  /** The tokens of the current value, or else the one it would start with. */
  get valueSpan(): Span {
    const { from = this.at, to = this.at } = this.taken[0] ?? this.next() ?? {};
    return { from, to: this.last?.token.to ?? to };
  }

  /** The current value is wrong. `expected` replaces the type's own words for what it takes. */
  invalid(hint = '', expected = expectation(this.say, this.arg)): Failure {
    const span = this.valueSpan;
    const text = clip(
      this.taken.length === 1 ? this.taken[0]!.text : this.input.line.slice(span.from, span.to),
    );
    return this.input.fail(
      'invalid-value',
      this.say('invalidValue', { name: this.arg.name, expected, text }) + this.input.deceptive(text) + hint,
      span,
    );
  }

  missing(arg: Arg): Failure {
    const message = this.say('missingValue', { name: arg.name, expected: expectation(this.say, arg) });
    return this.input.fail('missing-value', message, { from: this.at, to: this.at });
  }

  /** What user code is told about `arg` at this point. */
  context(arg: Arg, text = this.next()?.text ?? ''): ArgContext {
    const { abort, access, cwd, registry } = this.input.scope;
    const { owner } = this.overload;
    return {
      get self() {
        return owner.self;
      },
      sender: access.sender,
      values: this.named,
      text,
      words: this.taken.map((token) => token.text),
      options: arg.options,
      cwd: cwd.path,
      shell: registry.shell,
      get signal() {
        return abort.signal;
      },
    };
  }
}
