import type { Arg } from '../public/engine.js';

/** What an argument takes now. A named type from a signature is read by its own shape until it is defined. */
export function inEffect(arg: Arg): Arg {
  if (!arg.options.otherwise || arg.options.isDefined?.()) return arg;
  const { otherwise, ...options } = arg.options;
  return { ...otherwise, name: arg.name, options: { ...otherwise.options, ...options, type: undefined } };
}
