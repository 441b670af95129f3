import { defaultOf } from '../args/read-value.js';
import { asList } from '../base/lists.js';
import { isThenable, settled, type Steps } from '../base/steps.js';
import { clip } from '../base/wording.js';
import type { Overload } from '../command/overload.js';
import type { Param } from '../command/param.js';
import type { Binding } from '../line/bind.js';
import { refusal } from '../line/read.js';
import type { CommandContext, Hooks } from '../public/engine.js';
import type { ErrorCode, Span } from '../public/errors.js';
import type { engineMessages } from '../public/messages.js';
import { Failure, failureOf } from '../text/failure.js';
import type { Unconfirmed } from './confirmations.js';
import { Context } from './context.js';
import type { Execution } from './execution.js';
import { CANCELLED } from './job.js';

/** The typed command that an invocation is made for. It is what `confirm` would run again. */
export interface Request extends Unconfirmed {
  readonly end: number;
  readonly confirmed: boolean;
}

/** One parsed command on its way to its handler: defaults, conditions, hooks, then the call. */
export class Invocation {
  readonly #execution: Execution;
  readonly #binding: Binding;
  readonly #overload: Overload;
  readonly #span: Span;
  readonly #request: Request;
  readonly #handler: (() => unknown) | undefined;
  #context: CommandContext | undefined;
  /** The handler's own throws, which pass through hooks without being blamed on them. */
  #handlerErrors: unknown[] | undefined;

  /** `handler` runs in the place of the command's own. */
  constructor(execution: Execution, binding: Binding, span: Span, request: Request, handler?: () => unknown) {
    this.#execution = execution;
    this.#binding = binding;
    this.#overload = binding.overload;
    this.#span = span;
    this.#request = request;
    this.#handler = handler;
  }

  get context(): CommandContext {
    return (this.#context ??= new Context(this.#execution, this.#binding, this.#span.from, this.#request));
  }

  *run(): Steps<unknown> {
    const binding = this.#binding;
    const { runner } = this.#execution;
    const { spec, params } = this.#overload;
    // Asked now, since a default would look like a typed value.
    const writes = !this.#handler && spec.state && (spec.state.flips || params.some(binding.has, binding));

    this.#checkOwner();
    if (spec.requires) yield* this.#checkRequirements();
    if (spec.cooldown) this.#checkCooldown();
    if (spec.confirm && !this.#request.confirmed) throw this.#askToConfirm();
    for (const param of params) if (binding.lacks(param)) yield* this.#fill(param);
    const hooks = [...runner.hooks, ...asList(spec.hooks)];
    if (hooks.length) yield* this.#afterParse(hooks);

    let value: unknown;
    try {
      value = hooks.length ? this.#around(hooks, 0) : this.#call();
      if (isThenable(value)) value = yield value;
    } catch (thrown) {
      throw this.#blame(thrown, 'handlerFailed');
    }
    if (writes) runner.onWrite(this.#overload, value);
    return value;
  }

  /** A `@group` field may hold nothing just now. */
  #checkOwner(): void {
    try {
      void this.#overload.owner.self;
    } catch (thrown) {
      const { input, say } = this.#binding;
      throw failureOf(thrown, 'failed', input.line, this.#span, (error) =>
        say('handlerFailed', { command: this.#overload.title, error }),
      );
    }
  }

  #askToConfirm(): Failure {
    const { runner, access, abort } = this.#execution;
    const { say } = this.#binding;
    if (abort.unattended)
      return this.#fail('needs-confirmation', say('unattended', { name: this.#overload.title }));
    const { input, start, end } = this.#request;
    const { self } = this.#request.overload.owner;
    this.#request.self = self && new WeakRef(self);
    runner.confirmations.ask(access.sender, abort.quiet, this.#request);
    return this.#fail(
      'needs-confirmation',
      say('needsConfirmation', { text: clip(input.line.slice(start, end)) }),
    );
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

  /** A supplier may count on what a requirement tests, so its failure gives way to an unmet requirement. */
  *#checkRequirements(): Steps<void> {
    const binding = this.#binding;
    let unfilled: Failure | undefined;
    for (const param of this.#overload.params) {
      try {
        if (binding.lacks(param)) yield* this.#fill(param);
      } catch (failure) {
        if (failure === CANCELLED) throw CANCELLED;
        unfilled ??= failure as Failure;
        binding.values[param.index] = undefined;
      }
    }
    for (const requirement of asList(this.#overload.spec.requires)) {
      let met: unknown;
      try {
        met = yield* settled(requirement.test(this.context));
      } catch (thrown) {
        throw unfilled ?? this.#blame(thrown, 'conditionFailed');
      }
      if (!met) throw this.#fail('forbidden', requirement.message);
    }
    if (unfilled) throw unfilled;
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
    if (!access.mayRun(overload)) throw refusal(this.#binding.input, overload, this.#span);
    if (overload.spec.cooldown) {
      this.#checkCooldown();
      runner.cooldowns.spend(overload, access.sender);
    }
    // A hook may call this later, from outside the run.
    return execution.within(
      this.#handler ?? (() => overload.spec.run.apply(overload.owner.self, this.#binding.values)),
    );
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
