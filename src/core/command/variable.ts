import { writeValue } from '../args/write-value.js';
import { CommandError, Failure } from '../errors.js';
import { Binding } from '../line/bind.js';
import { Input, type Scope } from '../line/input.js';
import { isObject } from '../log/preview.js';
import { drive, type Steps } from '../steps.js';
import type { Overload } from './overload.js';

/** The value behind a `@variable` or `@toggle`. Holding one does not keep its object alive. */
export class Variable {
  /** The value at registration, as it would be typed. */
  readonly initialText: string | undefined;
  readonly #overload: Overload;
  readonly #scope: Scope;
  readonly #onReset: () => void;
  /** Only a primitive: an object may be changed in place, and is restored from its text. */
  readonly #initial: { value: unknown } | undefined;

  /** @internal */
  constructor(overload: Overload, scope: Scope, onReset: () => void) {
    this.#overload = overload;
    this.#scope = scope;
    this.#onReset = onReset;
    if (this.readonly) return;
    try {
      const value = this.get();
      if (!isObject(value)) this.#initial = { value };
      this.initialText = this.text();
    } catch {
      // A getter that is not ready yet leaves nothing to go back to.
    }
  }

  get path(): string {
    return this.#overload.node.path;
  }

  /** Its registration has ended, so it can no longer be read. */
  get gone(): boolean {
    return this.#overload.owner.gone;
  }

  get readonly(): boolean {
    return !this.#overload.spec.state!.set;
  }

  get persist(): boolean {
    return !!this.#overload.spec.state!.persist;
  }

  /** Whether it differs from its value at registration. */
  get changed(): boolean {
    if (this.readonly) return false;
    return this.#initial ? !Object.is(this.get(), this.#initial.value) : this.text() !== this.initialText;
  }

  get(): unknown {
    return this.#overload.spec.state!.get(this.#overload.owner.self);
  }

  /** The value as it would be typed, if its type can be written. */
  text(): string | undefined {
    const [param] = this.#overload.params;
    return param && writeValue(this.#scope.registry, param, this.get());
  }

  /** Sets it from typed text, within its type and range, without running the command. Throws a `CommandError`. */
  assign(text: string): void | Promise<void> {
    return drive(this.#assign(text));
  }

  /** Goes back to the value at registration. Throws a `CommandError` when it cannot. */
  reset(): void | Promise<void> {
    return drive(this.#reset());
  }

  *#reset(): Steps<void> {
    if (this.#initial) this.#set(this.#initial.value);
    else if (this.initialText !== undefined) yield* this.#assign(this.initialText);
    else {
      const key = this.readonly ? 'readOnly' : 'noInitialValue';
      throw new CommandError(this.#scope.registry.say(key, { name: this.#overload.title }));
    }
    this.#onReset();
  }

  *#assign(text: string): Steps<void> {
    const binding = new Binding(new Input(` ${text}`, this.#scope), this.#overload, 0);
    try {
      yield* binding.bind();
      const [param] = this.#overload.params;
      if (param && !binding.has(param) && !param.options.many) throw binding.missing(param);
    } catch (failure) {
      throw Failure.is(failure) ? new CommandError(failure.message, { code: failure.code }) : failure;
    }
    this.#set(0 in binding.values ? binding.values[0] : []);
  }

  #set(value: unknown): void {
    const { spec, owner, title } = this.#overload;
    if (!spec.state!.set) throw new CommandError(this.#scope.registry.say('readOnly', { name: title }));
    spec.state!.set(owner.self, value);
  }
}
