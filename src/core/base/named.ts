import type { Handle } from '../public/handle.js';
import { createHandle } from './handle.js';
import { remove } from './lists.js';

/** Definitions by name. A later one covers an earlier one until it is disposed. */
export class Named<T> {
  readonly #stacks = new Map<string, { value: T }[]>();

  get(name: string): T | undefined {
    return this.#stacks.get(name)?.at(-1)?.value;
  }

  add(name: string, value: T): Handle {
    const stack = this.#stacks.get(name) ?? [];
    const entry = { value };
    this.#stacks.set(name, stack);
    stack.push(entry);
    return createHandle(() => {
      remove(stack, entry);
      if (!stack.length) this.#stacks.delete(name);
    });
  }
}
