export type MaybePromise<T> = T | PromiseLike<T>;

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

/** Can end a wait early, by rejecting. */
export interface Interrupter {
  race(pending: PromiseLike<unknown>): PromiseLike<unknown>;
}

/** Runs steps to their end, and returns a promise only if they had to wait. */
export function drive<T>(steps: Steps<T>, interrupter?: Interrupter): T | Promise<T> {
  const first = steps.next();
  return first.done ? first.value : resume(steps, first.value, interrupter);
}

async function resume<T>(steps: Steps<T>, pending: PromiseLike<unknown>, interrupter?: Interrupter) {
  for (;;) {
    const next = await Promise.resolve(interrupter?.race(pending) ?? pending).then(
      (value) => steps.next(value),
      (error: unknown) => steps.throw(error),
    );
    if (next.done) return next.value;
    pending = next.value;
  }
}
