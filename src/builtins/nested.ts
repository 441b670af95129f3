import type { NestedRun, RunResult } from '../core/api.js';

/** Goes on with a value at once, unless it is a promise. So a built-in waits only when it has to. */
export function whenReady<T, R>(value: T | Promise<T>, next: (value: T) => R): R | Promise<R> {
  return value instanceof Promise ? value.then(next) : next(value);
}

function unwrap(result: RunResult): unknown {
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- rethrowing keeps the error's code and span
  if (!result.ok) throw result.error;
  return result.value;
}

/** A nested run's value. Its failure becomes the calling command's. */
export const valueOf = (run: NestedRun): unknown => whenReady(run.result ?? run, unwrap);

/** Takes `count` steps, each after the one before has ended, and gives the last one's value. */
export function inTurn(count: number, step: (index: number) => unknown): unknown {
  const finish = async (pending: unknown, next: number) => {
    let value = await pending;
    while (next < count) value = await step(next++);
    return value;
  };
  let value: unknown;
  for (let index = 0; index < count; index++) {
    value = step(index);
    if (value instanceof Promise) return finish(value, index + 1);
  }
  return value;
}
