import { inEffect } from '../args/in-effect.js';
import { isObject } from '../base/objects.js';
import { drive, type Steps } from '../base/steps.js';
import { clip } from '../base/wording.js';
import type { Overload } from '../command/overload.js';
import { Line, type Purpose } from '../line/line.js';
import { createAttempt } from '../line/parse.js';
import { preview } from '../log/preview.js';
import type { Arg, CommandContext, Variable } from '../public/engine.js';
import { CommandError } from '../public/errors.js';
import { limits } from '../public/limits.js';
import type { MessageKey } from '../public/messages.js';
import type { Context } from '../run/context.js';
import { Failure } from '../text/failure.js';
import { forceQuote } from '../text/quoting.js';
import { tokenAt } from '../text/tokens.js';
import { Snapshot } from './snapshot.js';

/** Whether the user's own code makes the value, so that its text may say less than it holds. */
const isBuiltByUser = (arg: Arg): boolean => {
  const { kind, options } = inEffect(arg);
  return kind === 'custom' || !!options.map || !!options.parts?.some(isBuiltByUser);
};

/** Tracks the value behind a command that has a `state`. */
export class TrackedVariable implements Variable {
  readonly #initialText: string | undefined;
  /** How it was typed at registration. A type that is defined later changes that. */
  readonly #initialForm: unknown;
  readonly #overload: Overload;
  readonly #purpose: Purpose;
  readonly #onReset: () => void;
  /** Under the registered object, since the value may refer back to it. */
  readonly #snapshots = new WeakMap<object, Snapshot>();
  /** Whose starting value it is. A `@group` field may hold another object by now. */
  readonly #firstOwner = new WeakSet<object>();
  #lastText: string | undefined;

  constructor(overload: Overload, purpose: Purpose, onReset: () => void) {
    this.#overload = overload;
    this.#purpose = purpose;
    this.#onReset = onReset;
    if (this.readonly) return;
    try {
      const value = this.get();
      this.#firstOwner.add(overload.owner.self ?? this);
      this.#snapshots.set(overload.owner.root ?? this, new Snapshot(value));
      this.#initialText = this.#write(value);
      this.#initialForm = this.#form;
    } catch {
      // A getter that is not ready yet leaves nothing to go back to.
    }
  }

  get initialText(): string | undefined {
    return this.#form === this.#initialForm ? this.#initialText : undefined;
  }

  get #form(): unknown {
    const [param] = this.#overload.params;
    return param && inEffect(param).kind;
  }

  get path(): string {
    return this.#overload.location;
  }

  get gone(): boolean {
    return this.#overload.owner.gone;
  }

  get readonly(): boolean {
    return !this.#overload.spec.state!.set;
  }

  get persist(): boolean {
    return !!this.#overload.spec.state!.persist;
  }

  get confirm(): boolean {
    return !!this.#overload.spec.confirm;
  }

  get guarded(): boolean {
    const { requires, cooldown, confirm } = this.#overload.spec;
    return [requires, cooldown, confirm].some(Boolean);
  }

  get changed(): boolean {
    if (this.readonly || this.gone) return false;
    const initial = this.#initial;
    return initial && !this.#goesByText(initial)
      ? !initial.matches(this.get())
      : this.text() !== this.initialText;
  }

  get typable(): boolean {
    const text = this.text();
    if (text === undefined || this.path.length + text.length >= limits.line) return false;
    if (this.gone) return true;
    try {
      const parsed = drive(this.#parse(text));
      // A parser that has to wait is taken at its word.
      if (parsed instanceof Promise) {
        parsed.catch(() => {});
        return true;
      }
      const value = this.#typed(this.get());
      const alike = typeof parsed === typeof value || typeof value === 'bigint';
      return Object.is(parsed, value) || (alike && this.#writeTyped(parsed) === text);
    } catch {
      return false;
    }
  }

  get(): unknown {
    if (this.gone) throw this.#refusal('removed');
    return this.#overload.spec.state!.get(this.#overload.owner.self);
  }

  text(): string | undefined {
    return this.gone ? this.#lastText : this.#write(this.get());
  }

  assign(text: string): void | Promise<void> {
    return drive(this.#assign(text));
  }

  reset(context?: CommandContext): void | Promise<void> {
    return drive(this.#reset(context as Context | undefined));
  }

  /** A setter may end the registration, and listeners still want to know what was set. */
  noteWritten(value: unknown): void {
    if (this.gone) this.#lastText = this.#write(value);
  }

  get #initial(): Snapshot | undefined {
    return this.#snapshots.get(this.#overload.owner.root ?? this);
  }

  /** An object whose type can write it is what its text says, and no more: an enemy's name, not its health. */
  #goesByText({ value }: Snapshot): boolean {
    return (
      isObject(value) && this.initialText !== undefined && inEffect(this.#overload.params[0]!).kind !== 'json'
    );
  }

  *#reset(context: Context | undefined): Steps<void> {
    if (this.gone || this.readonly) throw this.#refusal(this.gone ? 'removed' : 'readOnly');
    const initial = this.#initial;
    if (!initial) throw this.#refusal('noInitialValue');
    if (!this.changed) return this.#onReset();

    const [value, restore] = yield* this.#wayBack(initial);
    const write = (given: unknown) => {
      // A hook may have put another value in its place.
      if (Object.is(given, value)) restore();
      else this.#setTyped(given);
      this.#onReset();
    };
    if (context) yield* context.write(this.#overload, this.initialText ?? '', value, write);
    else write(value);
  }

  /** The value that a reset gives it, and how. Throws if nothing would be exact. */
  *#wayBack(initial: Snapshot): Steps<[value: unknown, restore: () => void]> {
    const { value } = initial;
    const refusal = (object: unknown) => this.#refusal('cannotRestore', clip(preview(object)));
    // One owner's object must never end up in another.
    const isOwn = !isObject(value) || this.#firstOwner.has(this.#overload.owner.self ?? this);
    const byText = this.#goesByText(initial);
    const obstacle = !isOwn ? value : byText || !isObject(value) ? undefined : initial.obstacle(this.get());
    if (!obstacle && !byText) {
      const restore = () => {
        initial.restore();
        this.#set(value);
        // A setter that copies into the object it was given may have emptied it.
        initial.restore();
      };
      return [value, restore];
    }
    if (!obstacle && this.#write(value) === this.initialText) return [value, () => this.#set(value)];

    // What is left is a copy, read from the starting text.
    if (this.initialText === undefined) throw refusal(obstacle);
    const parsed = yield* this.#parse(this.initialText);
    if (isBuiltByUser(this.#overload.params[0]!) && !initial.matches(parsed, true)) throw refusal(value);
    return [parsed, () => this.#setTyped(parsed)];
  }

  *#assign(text: string): Steps<void> {
    this.#setTyped(yield* this.#parse(text));
  }

  *#parse(text: string): Steps<unknown> {
    const attempt = createAttempt(new Line(` ${text}`, this.#purpose), this.#overload, 0);
    try {
      yield* attempt.fit();
      const [param] = this.#overload.params;
      if (param && !attempt.has(param) && !param.options.many) throw attempt.missing(param);
    } catch (failure) {
      throw Failure.is(failure) ? new CommandError(failure.message, { code: failure.code }) : failure;
    }
    return 0 in attempt.values ? attempt.values[0] : [];
  }

  #typed(held: unknown): unknown {
    const { holding } = this.#overload.spec.state!;
    return holding ? holding.toTyped(held) : held;
  }

  #write(held: unknown): string | undefined {
    return this.#writeTyped(this.#typed(held));
  }

  #writeTyped(value: unknown): string | undefined {
    const { params, location } = this.#overload;
    const text = params[0] && this.#purpose.registry.kinds.write(params[0], value);
    const first = text && tokenAt(text, 0);
    // Unquoted, a word that names a subcommand would run that.
    if (
      !first ||
      first.quoted ||
      !this.#purpose.registry.tree.closest(location).child(first.text.split('/')[0]!)
    )
      return text;
    return forceQuote(first.text) + text.slice(first.to);
  }

  #setTyped(value: unknown): void {
    const { holding } = this.#overload.spec.state!;
    this.#set(holding && value !== null ? holding.fromTyped(value, this.get()) : value);
  }

  #set(value: unknown): void {
    const { spec, owner } = this.#overload;
    if (this.gone || !spec.state!.set) throw this.#refusal(this.gone ? 'removed' : 'readOnly');
    spec.state!.set(owner.self, value);
    this.noteWritten(value);
  }

  #refusal(key: MessageKey, value = ''): CommandError {
    return new CommandError(this.#purpose.registry.say(key, { name: this.#overload.title, value }));
  }
}
