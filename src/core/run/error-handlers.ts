import type { CommandContext } from '../command/options.js';
import { CommandError, type Failure, isInstance } from '../errors.js';
import { addTo, type Handle } from '../handle.js';
import { errorText } from '../log/preview.js';
import type { Say } from '../messages.js';

export type ErrorClass<T> = abstract new (...args: never) => T;

/** Returns the message to show in place of the error and its stack, or nothing to leave it as it is. */
export type ErrorHandler<T> = (error: T, context: CommandContext) => string | void;

/** Handlers by error class. The most specific class wins, then the newest handler. */
export class ErrorHandlers {
  readonly #handlers: { type: ErrorClass<unknown>; handle: ErrorHandler<never> }[] = [];

  add<T>(type: ErrorClass<T>, handle: ErrorHandler<T>): Handle {
    return addTo(this.#handlers, { type, handle });
  }

  apply(failure: Failure, context: () => CommandContext, say: Say): Failure {
    const matching = this.#handlers.filter(({ type }) => isInstance(failure.cause, type));
    if (!matching.length) return failure;
    const { handle } = matching.reduce((a, b) => (isInstance(a.type.prototype, b.type) ? a : b));
    try {
      const message = handle(failure.cause as never, context());
      if (typeof message === 'string') Object.assign(failure, { message, explained: true });
    } catch (thrown) {
      if (isInstance(thrown, CommandError))
        Object.assign(failure, { message: thrown.message, explained: true });
      else
        failure.message +=
          '\n' + say('errorHandlerFailed', { command: context().command.name, error: errorText(thrown) });
    }
    return failure;
  }
}
