import { BOOLEANS } from '../args/choices.js';
import { readValue } from '../args/read-value.js';
import { fold } from '../base/names.js';
import { isThenable, settled, type Steps } from '../base/steps.js';
import { clip, listOf } from '../base/wording.js';
import type { Overload } from '../command/overload.js';
import { type Literal, optionNames, type Param, type Step } from '../command/param.js';
import type { Span } from '../public/errors.js';
import type { Failure } from '../text/failure.js';
import { commandEnd, plainDashes, remainingTokens, type Token } from '../text/tokens.js';
import { Cursor } from './cursor.js';
import { type Input, REACHED_CURSOR } from './input.js';

/** Stands for the opposite of a boolean's default, which may not be known until the command runs. */
export const OPPOSITE = Symbol();

/** One attempt to fit the rest of a command to one overload. */
export class Binding extends Cursor {
  /** By parameter index, with holes for the unbound. */
  readonly values: unknown[];
  /** Where each step was typed. Kept for drafts only. */
  readonly spans: (Span & { step: Step })[] = [];
  /** The words that would have fitted, when a literal did not. */
  expectedWords: readonly string[] | undefined;
  readonly argsStart: number;
  #step = 0;
  /** The parameter that unnamed values last went to, which keeps them coming if it is `many`. */
  #filling: Param | undefined;

  constructor(input: Input, overload: Overload, at: number) {
    super(input, overload, at);
    this.argsStart = at;
    this.values = new Array<unknown>(overload.params.length);
  }

  get named(): Record<string, unknown> {
    const bound = this.overload.params.filter((param) => this.has(param));
    return Object.fromEntries(
      bound.map(({ name, index, options }) => {
        const value = this.values[index];
        return [name, value === OPPOSITE ? !options.default : value];
      }),
    );
  }

  has(param: Param): boolean {
    return param.index in this.values;
  }

  /** Whether its value depends on its default. */
  lacks(param: Param): boolean {
    return !this.has(param) || this.values[param.index] === OPPOSITE;
  }

  mayUse(param: Param): boolean {
    return this.input.scope.access.mayUse(param, this.overload);
  }

  /** What the next unnamed token would fill. */
  get step(): Step | undefined {
    const { steps } = this.overload;
    for (; this.#step < steps.length; this.#step++) {
      const step = steps[this.#step]!;
      if (step.words || !this.has(step)) return step;
      if (step.options.many && (this.#filling === step || this.#step === steps.length - 1)) return step;
    }
    return undefined;
  }

  /** Reads to the end of the command. Throws a `Failure` when it does not fit. */
  *bind(): Steps<void> {
    for (let steps; (steps = this.advance());) yield* steps;
  }

  /** Reads as far as it can without waiting. If it returns steps, run them and call it again. */
  advance(): Steps<void> | undefined {
    const { probe } = this.input.scope;
    for (;;) {
      const typing = probe && this.typing();
      const token = typing ?? this.next();
      const { step } = this;
      const param = step?.words ? undefined : step;
      const option = token && this.isOption(token) && !param?.options.verbatim;
      if (typing && !(option && typing.text.includes('='))) {
        const dashed = typing.text[0] === '-' && !typing.quoted && !param?.options.verbatim;
        if (!this.optionsEnded && (dashed || (!step && !typing.text))) probe.options(this, typing);
        if (!step || option || (param && !this.mayUse(param))) throw REACHED_CURSOR;
      }

      if (!token && !(param && this.#takesSemicolon(param))) break;
      if (option) return this.#bindOption(token);
      if (!step) throw this.#tooMany(token!);
      if (step.words) this.#bindLiteral(step, token!, !!typing);
      else {
        this.#filling = step;
        const from = token?.from ?? this.at;
        this.#admit(step, token ?? { from, to: from });
        const value = readValue(this, step);
        if (isThenable(value)) return this.#fillLater(step, value, from);
        this.#fill(step, value, from);
      }
    }
    this.#checkComplete();
    return undefined;
  }

  #fill(param: Param, value: unknown, from: number): void {
    this.#store(param, value, from);
    // A type that took no token would otherwise fill a list for ever.
    if (this.at <= from) this.#step++;
  }

  *#fillLater(param: Param, value: PromiseLike<unknown>, from: number): Steps<void> {
    this.#fill(param, yield value, from);
  }

  #takesSemicolon(param: Param): boolean {
    const { verbatim, stopAtSemicolon } = param.options;
    const isText = param.kind === 'text' && !verbatim && !stopAtSemicolon;
    return isText && !this.has(param) && this.startsWithSemicolon(!param.optional);
  }

  knowsOption(token: Token): boolean {
    return this.#findOptions(token.text.split('=')[0]!) !== undefined;
  }

  get expectsProse(): boolean {
    const { step } = this;
    return !!step && !step.words && step.kind === 'text';
  }

  offerOptionsAfter(text: Token): void {
    const last = remainingTokens(this.input.line, text.from).at(-1);
    if (this.optionsEnded || !last || last.quoted || last.from === text.from) return;
    if (last.to === text.to && last.text[0] === '-') this.input.scope.probe!.options(this, last, this.arg);
  }

  #findOption(name: string): Param | undefined {
    const params = this.overload.params.filter((param) => param.nameable);
    const key = fold(name);
    return params.find((param) => optionNames(param).some((other) => fold(other) === key));
  }

  /** An exact name wins; otherwise `-abc` is `-a -b -c`. */
  #findOptions(typed: string): Param[] | undefined {
    const option = plainDashes(typed);
    const long = option[1] === '-';
    const name = option.slice(long ? 2 : 1);
    const exact = this.#findOption(name);
    if (exact || long) return exact && [exact];
    const params: Param[] = [];
    for (const letter of name) {
      const param = this.#findOption(letter);
      if (!param) return undefined;
      params.push(param);
    }
    return params;
  }

  *#bindOption(token: Token): Steps<void> {
    this.at = token.to;
    if (token.text === '--') {
      this.optionsEnded = true;
      return;
    }
    const option = token.text.split('=')[0]!;
    const span = { from: token.from, to: token.from + option.length };
    const params = this.#findOptions(option);
    if (!params) throw this.#unknownOption(option, span);

    for (const [index, param] of params.entries()) {
      this.#admit(param, span);
      const inline = option !== token.text && index === params.length - 1;
      if (inline) this.at = this.inlineAt = span.to + 1;
      const { kind } = param;
      const bare =
        !inline &&
        (kind === 'flag' || (kind === 'boolean' && param.optional && !this.#booleanFollows(param)));
      const value = !bare ? yield* settled(readValue(this, param)) : kind === 'flag' || OPPOSITE;
      this.#store(param, value, token.from);
    }
  }

  #booleanFollows(param: Param): boolean {
    const typing = this.typing();
    if (typing) {
      this.input.scope.probe!.value(this, param, typing);
      return false;
    }
    const token = this.next();
    if (!token) return false;
    if (param.options.nullable && !token.quoted && token.text === 'null') return true;
    return token.text.length > 1 && BOOLEANS.has(fold(token.text));
  }

  #bindLiteral(literal: Literal, token: Token, typing: boolean): void {
    const key = fold(token.text);
    this.#step++;
    if (typing) this.input.scope.probe!.literal(this.input, literal, token);
    if (!typing && !token.quoted && literal.words.some((word) => fold(word) === key)) {
      this.at = token.to;
      if (literal.param) this.values[literal.param.index] = true;
      this.#mark(literal, token.from);
    } else if (!literal.optional) {
      if (typing) throw REACHED_CURSOR;
      this.#step--;
      this.expectedWords = literal.words.slice(0, 1);
      throw this.wrongWord(this.expectedWords, token);
    }
  }

  /** None of `words` stands at `span`. */
  wrongWord(words: readonly string[], span: Span): Failure {
    const expected = listOf(this.say, words);
    const text = this.input.line.slice(span.from, span.to);
    if (!text) return this.input.fail('missing-value', this.say('missingWord', { expected }), span);
    const message =
      this.say('expectedWord', { expected, text: clip(text) }) + this.input.near(text, () => words);
    return this.input.fail('unknown-command', message, span);
  }

  #admit(param: Param, span: Span): void {
    const { name } = param;
    if (!this.mayUse(param))
      throw this.input.fail('forbidden', this.say('forbiddenArgument', { name }), span);
    if (this.has(param) && !param.options.many) {
      throw this.input.fail('duplicate-value', this.say('duplicateValue', { name }), span);
    }
  }

  #store(param: Param, value: unknown, from: number): void {
    const { values } = this;
    const { index } = param;
    if (!param.options.many) values[index] = value;
    else if (param.kind === 'flag')
      values[index] = ((values[index] as number | undefined) ?? 0) + Number(value);
    else ((values[index] ??= []) as unknown[]).push(value === OPPOSITE || value);
    this.#mark(param, from);
  }

  #mark(step: Step, from: number): void {
    if (this.input.scope.draft) this.spans.push({ step, from, to: this.at });
  }

  #checkComplete(): void {
    const { steps, params } = this.overload;
    const here = { from: this.at, to: this.at };
    for (let i = this.#step; i < steps.length; i++) {
      const step = steps[i]!;
      if (step.optional) continue;
      if (step.words) throw this.wrongWord((this.expectedWords = step.words.slice(0, 1)), here);
      if (!this.has(step)) throw this.#missing(step, here);
    }
    for (const param of params) if (!param.optional && !this.has(param)) throw this.#missing(param, here);
  }

  #missing(param: Param, span: Span): Failure {
    this.#admit(param, span);
    return this.missing(param);
  }

  #tooMany(token: Token): Failure {
    const { input } = this;
    if (token.open && !input.scope.draft) return input.fail('syntax', this.say('unclosedQuote'), token);
    const span = { from: token.from, to: commandEnd(input.line, token.from) };
    const { spec, title } = this.overload;
    const key = spec.state && !spec.state.set ? 'readOnly' : 'tooManyValues';
    return input.fail('too-many-values', this.say(key, { name: title, text: clip(token.text) }), span);
  }

  #unknownOption(option: string, span: Span): Failure {
    const plain = plainDashes(option);
    const dashes = plain[1] === '-' ? '--' : '-';
    const usable = this.overload.params.filter((param) => param.nameable && this.mayUse(param));
    const near = this.input.near(plain, () => usable.map((param) => dashes + param.name));
    const { step } = this;
    const textual = step && !step.words && /^(text|string)$/.test(step.kind);
    const hint = this.input.deceptive(option) + (near || (textual ? ' ' + this.say('quoteHint') : ''));
    return this.input.fail('unknown-option', this.say('unknownOption', { text: clip(option) }) + hint, span);
  }
}
