import type { AnyOptions, Arg } from '../args/options.js';
import type { TreeNode } from '../tree/tree.js';
import type { CommandSpec } from './options.js';

/** An argument in its place in one command. */
export interface Param {
  readonly arg: Arg;
  readonly name: string;
  readonly options: AnyOptions;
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
  ) {
    if (self && weak) this.#weak = new WeakRef(self);
    else this.#strong = self;
  }

  get self(): object | undefined {
    return this.#strong ?? this.#weak?.deref();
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
export interface Overload {
  readonly spec: CommandSpec;
  readonly owner: Registration;
  /** The last name of its path. */
  readonly name: string;
  /** Its path as declared, without the leading slash. */
  readonly title: string;
  readonly path: readonly string[];
  readonly aliases: readonly Alias[];
  /** What follows the path, in order. */
  readonly steps: readonly Step[];
  readonly params: readonly Param[];
  /** Set when it is mounted. */
  node: TreeNode;
}

/** Another name, at `path`, for the node at `target`. */
export interface Alias {
  readonly path: readonly string[];
  readonly target: readonly string[];
}

export function asList<T>(value: T | readonly T[] | undefined): readonly T[] {
  return value === undefined ? [] : Array.isArray(value) ? (value as readonly T[]) : [value as T];
}

/** A parameter's option names: its own, then its aliases. */
export function optionNames(param: Param): string[] {
  return [param.name, ...asList(param.options.alias)];
}
