import type { Arg } from '../public/engine.js';
import type { Registry } from '../tree/registry.js';

/** Completes an argument that the plugin wrote as plain data. A variable's row of values may be JSON too. */
export function revived(registry: Registry, arg: Arg, isVariable: boolean): Arg {
  const { parts, otherwise, matches, type, gives } = arg.options;
  const options = { ...arg.options };
  if (parts) options.parts = parts.map((part) => revived(registry, part, isVariable));
  if (matches) options.pattern = new RegExp(matches);
  if (gives && isVariable) options.orJson = true;
  if (otherwise) options.otherwise = revived(registry, otherwise, isVariable);
  if (typeof type === 'string') options.isDefined = () => registry.kinds.types.get(type) !== undefined;
  return { ...arg, options };
}
