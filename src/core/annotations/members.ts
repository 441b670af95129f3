import type { Arg, ArgKind, ArgType } from '../args/options.js';
import { SELF } from './annotate.js';
import { type Accessor, lineageOf, type Member } from './store.js';

/** A member's name as a command: without the `#` of a private one. */
export function nameOf({ key }: Pick<Member, 'key'>): string {
  return typeof key === 'symbol' ? (key.description ?? '') : key.replace(/^#/, '');
}

export function propertyOf(target: object, key: string | symbol): PropertyDescriptor | undefined {
  const holder = lineageOf(target).find((object) => Object.hasOwn(object, key));
  return holder && Reflect.getOwnPropertyDescriptor(holder, key);
}

/** Reads and writes a member of whichever object it is given, and so holds on to none. */
export function accessorOf({ key, access }: Pick<Member, 'key' | 'access'>, writable: boolean): Accessor {
  if (access) return access;
  if (key === SELF) return { get: (self) => self };
  const get = (self: object) => (self as Record<string | symbol, unknown>)[key];
  const set = (self: object, value: unknown) =>
    void ((self as Record<string | symbol, unknown>)[key] = value);
  return writable ? { get, set } : { get };
}

export function isWritable(target: object, key: string | symbol): boolean {
  const property = propertyOf(target, key);
  return !property || !!property.set || !!property.writable;
}

/** What a `type` option stands for: a kind such as `'int'`, an `arg`, a custom type or its name. */
export function argOfType(name: string, type: string | Arg | ArgType): Arg {
  if (typeof type === 'object' && 'kind' in type) return type;
  const isKind =
    typeof type === 'string' &&
    /^(string|text|int|number|boolean|flag|duration|color|json|command)$/.test(type);
  return isKind ? { kind: type as ArgKind, name, options: {} } : { kind: 'custom', name, options: { type } };
}
