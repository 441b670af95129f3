import { peek } from '../log/preview.js';
import { quote } from '../line/tokens.js';
import type { Registry } from '../registry.js';
import { enumEntries } from './choices.js';
import { customType } from './custom.js';
import { formatDuration } from './duration.js';
import type { Arg } from './options.js';

/** A value the way it is typed, or `undefined` when no text would read back as it. */
export function writeValue(registry: Registry, arg: Arg, value: unknown): string | undefined {
  if (!arg.options.many || arg.kind === 'flag') return writeOne(registry, arg, value);
  return Array.isArray(value) ? joined(value.map((item) => writeOne(registry, arg, item))) : undefined;
}

const joined = (parts: (string | undefined)[]) => (parts.includes(undefined) ? undefined : parts.join(' '));

function writeOne(registry: Registry, arg: Arg, value: unknown): string | undefined {
  const { kind, options } = arg;
  if (value === undefined) return undefined;
  if (value === null) return options.nullable || kind === 'json' ? 'null' : undefined;
  try {
    switch (kind) {
      case 'json':
        // A string is quoted twice, so that "12" does not come back as a number.
        return typeof value === 'string' ? quote(JSON.stringify(value)) : JSON.stringify(value);
      case 'enum': {
        const name = enumEntries(arg).find(([, other]) => other === value)?.[0];
        return name && quote(name);
      }
      case 'duration':
        return typeof value === 'number' ? formatDuration(value) : undefined;
      case 'tuple':
        return joined(
          options.parts!.map((part, index) =>
            writeOne(
              registry,
              part,
              Array.isArray(value) ? value[index] : peek(Object(value) as object, part.name),
            ),
          ),
        );
      case 'custom':
        return customType(registry, arg)?.format?.(value);
    }
  } catch {
    return undefined; // Circular JSON, or a formatter that threw.
  }
  if (typeof value === 'string') return /[\r\n]/.test(value) ? undefined : quote(value);
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : undefined;
}
