import type { ArgType, Suggest } from './args/options.js';
import type { HasPermission } from './command/access.js';
import type { Engine } from './engine.js';
import { createHandle, type Handle, remove } from './handle.js';
import type { Say } from './messages.js';
import type { Tree } from './tree/tree.js';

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

/** What a shell knows, as the parser, the runner and the suggester see it. */
export interface Registry {
  readonly shell: Engine;
  readonly tree: Tree;
  readonly types: Named<ArgType>;
  readonly providers: Named<Exclude<Suggest, string>>;
  readonly hasPermission: HasPermission | undefined;
  readonly say: Say;
}
