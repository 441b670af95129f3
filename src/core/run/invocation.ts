import { defaultOf } from '../args/read-value.js';
import type { CommandContext, Hooks } from '../command/options.js';
import { asList, type Overload, type Param } from '../command/overload.js';
import { type ErrorCode, Failure, failureOf, type Span } from '../errors.js';
import type { Binding } from '../line/bind.js';
import { refusal } from '../line/read.js';
import type { Route } from '../line/route.js';
import { clip, type engineMessages } from '../messages.js';
import { isThenable, settled, type Steps } from '../steps.js';
import { Context } from './context.js';
import type { Execution } from './execution.js';
import { CANCELLED } from './job.js';

const NO_HOOKS: readonly Hooks[] = [];

/** One parsed command on its way to its handler: defaults, conditions, hooks, then the call. */
export class Invocation {
  readonly #execution: Execution;
  readonly #binding: Binding;
  readonly #overload: Overload;
  readonly #span: Span;
  /** It sets a variable. Known before the defaults are filled in. */
  readonly #writes: boolean;
  #hooks: readonly Hooks[] = NO_HOOKS;
  #context: CommandContext | undefined;
  /** The handler's own throws, which pass through hooks without being blamed on them. */
  #handlerErrors: unknown[] | undefined;

  constructor(execution: Execution, binding: Binding, span: Span) {
    this.#execution = execution;
    this.#binding = binding;
    this.#overload = binding.overload;
    this.#span = span;
    const { state } = binding.overload.spec;
    this.#writes = !!state && (!!state.flips || binding.overload.params.some(binding.has, binding));
  }

  get context(): CommandContext {
    return (this.#context ??= new Context(this.#execution, this.#binding, this.#span.from));
  }

  /** Whether `prepare` has nothing to do, which spares most commands a generator. */
  get ready(): boolean {
    const { spec, params } = this.#overload;
    if (spec.requires || spec.cooldown || spec.confirm || spec.hooks) return false;
    return !this.#execution.runner.hooks.length && !params.some(this.#binding.lacks, this.#binding);
  }

  /** Everything before the call: conditions, defaults and hooks. */
  *prepare(route: Route, confirmed: boolean): Steps<void> {
    const binding = this.#binding;
    const { runner, access } = this.#execution;
    const { spec, params } = this.#overload;

    if (spec.requires) yield* this.#checkRequirements();
    if (spec.cooldown) this.#checkCooldown();
    if (spec.confirm && !confirmed) {
      runner.confirmations.ask(access.sender, {
        input: binding.input,
        start: this.#span.from,
        route,
        overload: this.#overload,
      });
      throw this.#fail(
        'needs-confirmation',
        binding.say('needsConfirmation', { text: clip(this.context.raw) }),
      );
    }
    for (const param of params) if (binding.lacks(param)) yield* this.#fill(param);
    this.#hooks = [...runner.hooks, ...asList(spec.hooks)];
    yield* this.#afterParse(this.#hooks);
  }

  /** Calls the handler, through its hooks. If that gives a promise, hand it to `await`. */
  perform(): unknown {
    let value: unknown;
    try {
      value = this.#hooks.length ? this.#around(this.#hooks, 0) : this.#call();
    } catch (thrown) {
      throw this.#blame(thrown, 'handlerFailed');
    }
    return isThenable(value) ? value : this.#done(value);
  }

  *await(pending: PromiseLike<unknown>): Steps<unknown> {
    try {
      return this.#done(yield pending);
    } catch (thrown) {
      throw this.#blame(thrown, 'handlerFailed');
    }
  }

  #done(value: unknown): unknown {
    if (this.#writes) this.#execution.runner.onWrite(this.#overload);
    return value;
  }

  *#fill(param: Param): Steps<void> {
    const binding = this.#binding;
    const opposite = binding.has(param);
    try {
      const value = param.kind === 'context' ? this.context : yield* settled(defaultOf(binding, param));
      binding.values[param.index] = opposite ? !value : value;
    } catch (thrown) {
      throw this.#blame(thrown, param.kind === 'inject' ? 'injectorFailed' : 'providerFailed', param.name);
    }
  }

  *#checkRequirements(): Steps<void> {
    for (const requirement of asList(this.#overload.spec.requires)) {
      let met: unknown;
      try {
        met = yield* settled(requirement.test(this.context));
      } catch (thrown) {
        throw this.#blame(thrown, 'conditionFailed');
      }
      if (!met) throw this.#fail('forbidden', requirement.message);
    }
  }

  #checkCooldown(): void {
    const { runner, access } = this.#execution;
    const remaining = runner.cooldowns.remaining(this.#overload, access.sender);
    if (!remaining) return;
    const seconds = Math.ceil(remaining / 100) / 10;
    throw this.#fail('cooldown', this.#binding.say('cooldown', { name: this.#overload.title, seconds }));
  }

  *#afterParse(hooks: readonly Hooks[]): Steps<void> {
    for (const hook of hooks) {
      let verdict: unknown;
      try {
        verdict = yield* settled(hook.afterParse?.(this.context));
      } catch (thrown) {
        throw this.#blame(thrown, 'hookFailed', 'afterParse');
      }
      if (verdict === false)
        throw this.#fail('cancelled', this.#binding.say('stopped', { name: this.#overload.title }));
    }
  }

  #around(hooks: readonly Hooks[], index: number): unknown {
    const hook = hooks[index];
    if (hook && !hook.around) return this.#around(hooks, index + 1);
    const rethrow = (thrown: unknown) => {
      const errors = (this.#handlerErrors ??= []);
      if (!hook) errors.push(thrown);
      throw errors.includes(thrown) ? thrown : this.#blame(thrown, 'hookFailed', 'around');
    };
    try {
      const value = hook ? hook.around!(this.context, () => this.#around(hooks, index + 1)) : this.#call();
      return isThenable(value) ? Promise.resolve(value).catch(rethrow) : value;
    } catch (thrown) {
      return rethrow(thrown);
    }
  }

  #call(): unknown {
    const execution = this.#execution;
    const { runner, access } = execution;
    const overload = this.#overload;
    // A parser or a hook may have waited, and the game has gone on meanwhile.
    if (execution.abort.cancelled) throw CANCELLED;
    if (overload.owner.gone) throw refusal(this.#binding.input, overload, this.#span);
    if (overload.spec.cooldown) {
      this.#checkCooldown();
      runner.cooldowns.spend(overload, access.sender);
    }
    const outer = runner.active;
    runner.active = execution;
    try {
      return overload.spec.run.apply(overload.owner.self, this.#binding.values);
    } finally {
      runner.active = outer;
    }
  }

  #fail(code: ErrorCode, message: string): Failure {
    return this.#binding.input.fail(code, message, this.#span);
  }

  #blame(thrown: unknown, key: keyof typeof engineMessages, name = ''): Failure {
    const { input, say } = this.#binding;
    if (this.#execution.abort.cancelled) return CANCELLED;
    if (Failure.is(thrown)) return thrown.seenFrom(input.line, this.#span);
    const command = this.#overload.title;
    const failure = failureOf(thrown, 'failed', input.line, this.#span, (error) =>
      say(key, { name, command, error }),
    );
    return this.#execution.runner.errorHandlers.apply(failure, () => this.context, say);
  }
}
