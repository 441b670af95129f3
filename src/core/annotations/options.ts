import type {
  AnyOptions,
  Arg,
  ArgType,
  CommandOptions,
  CommandSpec,
  NumberOptions,
  StringOptions,
} from '../public/engine.js';
import type { ArgKind } from '../public/values.js';

/** With the build plugin: changes to single parameters, by name. `type` may be a kind such as `'text'`. */
export type Refinements = Record<
  string,
  Omit<
    AnyOptions,
    | 'parts'
    | 'map'
    | 'values'
    | 'provide'
    | 'defaultText'
    | 'big'
    | 'gives'
    | 'orJson'
    | 'matches'
    | 'otherwise'
    | 'isDefined'
  >
>;

export interface MethodOptions<Args = readonly Arg[] | Refinements> extends CommandOptions {
  args?: Args;
}

/** Called after each write from the console, with the object as `this`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- it serves members of any class and type
type OnChange = (this: any, value: any) => unknown;

export interface ToggleOptions extends CommandOptions {
  /** The one parameter. Its name is `state` by default. */
  param?: { name?: string; description?: string };
  /** Keep what was set from the console over reloads. */
  persist?: boolean;
  onChange?: OnChange;
}

export interface VariableOptions
  extends
    CommandOptions,
    Pick<NumberOptions, 'min' | 'max' | 'allowNaN' | 'allowInfinity' | 'nullable' | 'suggest'>,
    Pick<StringOptions, 'choices' | 'pattern'> {
  /** A kind such as `'int'` or `'color'`, an `arg`, a custom type or its name. Default: that of the value. */
  type?: ArgKind | (string & {}) | Arg | ArgType;
  readonly?: boolean;
  /** For a colour held as `{ r, g, b }`: what full strength is. Default: what its numbers show. */
  rgbScale?: 1 | 255;
  /** Keep what was set from the console over reloads. */
  persist?: boolean;
  onChange?: OnChange;
}

/** A command as a `defineAnnotation` modifier sees it: a copy that it may change. */
export interface CommandDraft extends Omit<CommandSpec, 'args' | 'run'> {
  syntax: string;
  args: Arg[];
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a modifier serves methods of any signature
  run: (this: any, ...values: any[]) => unknown;
}
