import type { Arg } from '../args/options.js';
import type { TreeNode } from '../tree/tree.js';
import type { CommandSpec } from './options.js';

/** An argument in its place in one command. */
export interface Param extends Arg {
  /** Its place in the handler's parameters. */
  readonly index: number;
  /** Can be filled by an unnamed value. */
  readonly positional: boolean;
  /** Can be given as an option. */
  readonly nameable: boolean;
  optional: boolean;
  readonly words?: undefined;
}

/** A fixed word among the arguments. */
export interface Literal {
  /** The word and its aliases. */
  readonly words: readonly string[];
  readonly optional: boolean;
  /** The `arg.literal` that is told whether it was typed. */
  readonly param: Param | undefined;
}

export type Step = Param | Literal;

/** One call of `command` or `register`. Its commands never cover each other. */
export class Registration {
  #strong: object | undefined;
  readonly #weak: WeakRef<object> | undefined;
  disposed = false;

  constructor(
    readonly serial: number,
    self?: object,
    weak = false,
    /** For a `@group` field: finds, from the registered object, the one that the field holds now. */
    private readonly locate?: (root: object) => object,
  ) {
    if (self && weak) this.#weak = new WeakRef(self);
    else this.#strong = self;
  }

  /** The object that was registered. */
  get root(): object | undefined {
    return this.#strong ?? this.#weak?.deref();
  }

  /** The object whose member a command is. Throws a `CommandError` if a field on the way holds none. */
  get self(): object | undefined {
    const { root, locate } = this;
    return root && locate ? locate(root) : root;
  }

  /** A weak object can be collected a while before its finalizer runs. */
  get gone(): boolean {
    return this.disposed || (this.#weak !== undefined && !this.#weak.deref());
  }

  release(): void {
    this.disposed = true;
    this.#strong = undefined;
  }
}

/** A checked command description, ready to be parsed against. */
export class Overload {
  /** Set when it is mounted. */
  node!: TreeNode;

  constructor(
    readonly spec: CommandSpec,
    readonly owner: Registration,
    /** Its syntax up to the first parameter. */
    private readonly head: string,
    readonly path: readonly string[],
    readonly aliases: readonly Alias[] | undefined,
    /** What follows the path, in order. */
    readonly steps: readonly Step[],
    readonly params: readonly Param[],
  ) {}

  get name(): string {
    return this.path.at(-1)!;
  }

  /** Its path without the leading slash. Words that were declared apart stay apart: "list modules". */
  get title(): string {
    const { path } = this;
    const joined = Math.max(1, path.length + 1 - this.head.trim().split(/\s+/).length);
    return [path.slice(0, joined).join('/'), ...path.slice(joined)].join(' ');
  }
}

/** Another name, at `path`, for the node at `target`. */
export interface Alias {
  readonly path: readonly string[];
  readonly target: readonly string[];
}

/** A parameter's option names: its own, then its aliases. */
export function optionNames(param: Param): string[] {
  return [param.name].concat(param.options.alias ?? []);
}
