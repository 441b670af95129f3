import { isObject, isPlain } from '../base/objects.js';
import { listLength } from '../log/members.js';
import type { Arg } from '../public/engine.js';
import { quote } from '../text/tokens.js';
import type { Registry } from '../tree/registry.js';
import { choicesOf, enumEntries } from './choices.js';
import { COLOR_NAMES } from './color-names.js';
import { customType } from './custom.js';
import { formatDuration } from './duration.js';
import { inEffect } from './in-effect.js';
import { inRange } from './number.js';

/** A value the way it is typed, or `undefined` when its type has no text for it. It may be out of range. */
export function writeValue(registry: Registry, arg: Arg, value: unknown): string | undefined {
  if (!arg.options.many || arg.kind === 'flag') return writeOne(registry, arg, value);
  return Array.isArray(value) ? joined(value.map((item) => writeOne(registry, arg, item))) : undefined;
}

const joined = (parts: (string | undefined)[]) => (parts.includes(undefined) ? undefined : parts.join(' '));

/** Stops at whatever JSON would drop or change: a function, a class, `undefined`, `Infinity`. */
function exactly(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const original = this[key];
  const isExact = isObject(original)
    ? original === value && isPlain(original)
    : original === null || /^(string|boolean)$/.test(typeof original) || Number.isFinite(original);
  if (!isExact) throw new TypeError('not JSON');
  return value;
}

function writeTuple(registry: Registry, parts: readonly Arg[], value: object): string | undefined {
  const isList = listLength(value) !== undefined;
  const values = parts.map((part, index) => (value as Record<string, unknown>)[isList ? index : part.name]);
  while (values.length > 1 && values.at(-1) === undefined && parts[values.length - 1]!.options.optional)
    values.pop();
  return joined(values.map((part, index) => writeOne(registry, parts[index]!, part)));
}

/** Whether the value is one that this alternative could have given, as far as its options tell. */
function admits(arg: Arg, value: unknown): boolean {
  if (typeof value === 'number') return Number.isNaN(value) || inRange(value, arg);
  return arg.kind !== 'string' || (choicesOf(arg)?.includes(value as string) ?? true);
}

function writeEither(registry: Registry, parts: readonly Arg[], value: unknown): string | undefined {
  // A type of the user's own may format anything that it is given, so it is asked last.
  const inOrder = [
    ...parts.filter((part) => part.kind !== 'custom' && admits(part, value)),
    ...parts.filter((part) => part.kind === 'custom' || !admits(part, value)),
  ];
  for (const part of inOrder) {
    const text = writeOne(registry, part, value);
    // Without a sign, 0 and 1 would be read as booleans.
    const signed =
      /^[01]$/.test(text ?? '') && typeof value === 'number' && parts.some(({ kind }) => kind === 'boolean');
    if (text !== undefined) return signed ? `+${text}` : text;
  }
  return undefined;
}

function writeOne(registry: Registry, declared: Arg, value: unknown): string | undefined {
  const arg = inEffect(declared);
  const { kind, options } = arg;
  if (value === undefined) return undefined;
  if (value === null && options.nullable) return 'null';
  try {
    switch (kind) {
      case 'json':
        // A string is quoted twice, so that "12" does not come back as a number.
        return typeof value === 'string' ? quote(JSON.stringify(value)) : JSON.stringify(value, exactly);
      case 'enum': {
        const name = enumEntries(arg).find(([, other]) => Object.is(other, value))?.[0];
        return name === undefined ? name : quote(name);
      }
      case 'int':
      case 'number':
        if (typeof value === 'bigint') return String(value);
        if (typeof value !== 'number' || (kind === 'int' && !Number.isInteger(value))) return undefined;
        return kind === 'number' && Object.is(value, -0) ? '-0' : String(value);
      case 'duration':
        return typeof value === 'number' && value >= 0 ? formatDuration(value) : undefined;
      case 'tuple':
        return isObject(value) ? writeTuple(registry, options.parts!, value) : undefined;
      case 'either':
        return writeEither(registry, options.parts!, value);
      case 'custom':
        return value === null ? undefined : customType(registry, arg)?.format?.(value);
      case 'boolean':
      case 'flag':
      case 'literal':
        return typeof value === 'boolean' || (options.many && typeof value === 'number')
          ? String(value)
          : undefined;
    }
  } catch {
    return undefined; // Not JSON, or a formatter that threw.
  }
  if (typeof value !== 'string' || /[\r\n]/.test(value)) return undefined;
  return quote(kind === 'color' && COLOR_NAMES.includes(value.toLowerCase()) ? value.toLowerCase() : value);
}
