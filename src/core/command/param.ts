import { asList } from '../base/lists.js';
import type { Arg } from '../public/engine.js';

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

/** One of the things that follow a command's path. */
export type SyntaxPart = Param | Literal;

/** A parameter's option names: its own, then its aliases. */
export function optionNames(param: Param): string[] {
  return [param.name, ...asList(param.options.alias)];
}
