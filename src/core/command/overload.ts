import type { CommandSpec } from '../public/engine.js';
import type { Param, SyntaxPart } from './param.js';
import type { Registration } from './registration.js';

/** A checked command description, ready to be parsed against. */
export class Overload {
  /** Its absolute path as the tree spells it. This is set when it is mounted. */
  location!: string;
  /** What its cooldown is kept under. The overloads that are made anew for one live member share one. */
  identity: object = this;

  constructor(
    readonly spec: CommandSpec,
    readonly owner: Registration,
    /** Its syntax up to the first parameter. */
    private readonly head: string,
    readonly path: readonly string[],
    readonly aliases: readonly Alias[],
    /** What follows the path, in order. */
    readonly parts: readonly SyntaxPart[],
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
