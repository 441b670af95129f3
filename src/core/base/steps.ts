import type { MaybePromise } from '../public/running.js';

/**
 * Work that yields a promise only when it has to wait. Written this way, one parser and one runner
 * stay synchronous for synchronous commands and still await the others.
 */
export type Steps<T> = Generator<PromiseLike<unknown>, T, unknown>;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  try {
    return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
  } catch {
    return false; // A revoked proxy is a value like any other.
  }
}

/** `await` for steps. */
export function* settled<T>(value: MaybePromise<T>): Steps<T> {
  return (isThenable(value) ? yield value : value) as T;
}

/** What steps run under. */
export interface Driver {
  /** Can end a wait early, by rejecting. */
  race(pending: PromiseLike<unknown>): PromiseLike<unknown>;
  /** Wraps each stretch of work between two waits. */
  within<T>(work: () => T): T;
}

const PLAIN: Driver = { race: (pending) => pending, within: (work) => work() };

/** Runs steps to their end, and returns a promise only if they had to wait. */
export function drive<T>(steps: Steps<T>, driver = PLAIN): T | Promise<T> {
  const first = driver.within(() => steps.next());
  return first.done ? first.value : resume(steps, first.value, driver);
}

async function resume<T>(steps: Steps<T>, pending: PromiseLike<unknown>, driver: Driver) {
  for (;;) {
    const next = await Promise.resolve(driver.race(pending)).then(
      (value) => driver.within(() => steps.next(value)),
      (error: unknown) => driver.within(() => steps.throw(error)),
    );
    if (next.done) return next.value;
    pending = next.value;
  }
}
