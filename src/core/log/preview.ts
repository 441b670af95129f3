/** One-line descriptions of any value. They never call a getter, and their cost is bounded. */

import { isObject } from '../objects.js';

const MAX_ITEMS = 8;
const MAX_DEPTH = 2;
const MAX_STRING = 80;

/** A data property, own or inherited. */
export function peek(object: object, key: PropertyKey): unknown {
  // The bound is for proxies, whose prototype chain can be endless.
  for (let at: object | null = object, hops = 0; at && hops < 32; hops++) {
    const property = Reflect.getOwnPropertyDescriptor(at, key);
    if (property) return property.value;
    at = Reflect.getPrototypeOf(at);
  }
  return undefined;
}

/** Reads through the platform's own accessor, which a subclass's getter cannot intercept. */
function native<T>(prototype: object, key: string, object: object): T {
  return Reflect.get(prototype, key, object) as T;
}

/** The length of an array or typed array. */
export function listLength(value: object): number | undefined {
  if (Array.isArray(value)) return value.length;
  if (!ArrayBuffer.isView(value) || value instanceof DataView) return undefined;
  return native<number>(Uint8Array.prototype, 'length', value);
}

/** The size and entries of a Map or Set. */
export function collection(
  value: object,
): { size: number; entries: Iterable<[unknown, unknown]> } | undefined {
  const prototype = value instanceof Map ? Map.prototype : value instanceof Set ? Set.prototype : undefined;
  if (!prototype) return undefined;
  try {
    const entries = (prototype.entries as () => Iterable<[unknown, unknown]>).call(value);
    return { size: native<number>(prototype, 'size', value), entries };
  } catch {
    return undefined; // A proxy around a collection has none of its slots.
  }
}

function errorPart(error: Error, key: 'name' | 'message'): string {
  const text = error instanceof DOMException ? native(DOMException.prototype, key, error) : peek(error, key);
  return typeof text === 'string' ? text : '';
}

/** What was thrown, in words. */
export function errorText(thrown: unknown): string {
  return typeof thrown === 'string' ? thrown : preview(thrown).replace(/^Error: /, '');
}

/** An error's stack frames, without the heading that only some engines put first. */
export function stackOf(thrown: unknown): string | undefined {
  try {
    if (!(thrown instanceof Error)) return undefined;
    // Engines expose `stack` as an accessor of their own; one written by the user stays uncalled.
    const own = Reflect.getOwnPropertyDescriptor(thrown, 'stack');
    if (own?.get && own.get !== Reflect.getOwnPropertyDescriptor(new Error(), 'stack')?.get) return undefined;
    const frames = thrown.stack?.split('\n').filter((line) => /^\s+at |@.*:\d+$/.test(line));
    return frames?.map((frame) => frame.trim()).join('\n') || undefined;
  } catch {
    return undefined;
  }
}

export function preview(value: unknown, depth = 0): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > MAX_STRING ? value.slice(0, MAX_STRING) + '…' : value);
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (!isObject(value)) return Object.is(value, -0) ? '-0' : String(value);
  try {
    return previewObject(value, depth);
  } catch {
    return '(unreadable object)';
  }
}

/** For display only, so a minified name does no harm. */
function nameOf(callable: unknown): string {
  const name = isObject(callable) && peek(callable, 'name');
  return typeof name === 'string' ? name : '';
}

function previewObject(value: object, depth: number): string {
  if (typeof value === 'function') return `ƒ ${nameOf(value)}()`;
  if (value instanceof Error) {
    return [errorPart(value, 'name'), errorPart(value, 'message')].filter(Boolean).join(': ');
  }
  if (value instanceof Date) return isNaN(+value) ? 'Invalid Date' : value.toISOString();
  if (value instanceof RegExp) return String(value);

  const name = nameOf(peek(value, 'constructor'));
  const items: string[] = [];
  const room = depth >= MAX_DEPTH ? 0 : depth ? MAX_ITEMS / 2 : MAX_ITEMS;
  const body = (total: number) => [...items, ...(total > items.length ? ['…'] : [])].join(', ');

  const length = listLength(value);
  if (length !== undefined) {
    for (let i = 0; i < Math.min(length, room); i++) items.push(previewProperty(value, i, depth + 1));
    return `${name === 'Array' && length <= room ? '' : `${name}(${length}) `}[${body(length)}]`;
  }
  const members = collection(value);
  if (members) {
    for (const [key, item] of members.entries) {
      if (items.length >= room) break;
      items.push((value instanceof Map ? `${preview(key, depth + 1)} => ` : '') + preview(item, depth + 1));
    }
    return `${name}(${members.size}) {${body(members.size)}}`;
  }
  const keys = room ? Object.keys(value) : [''];
  for (const key of keys.slice(0, room)) items.push(`${key}: ${previewProperty(value, key, depth + 1)}`);
  return `${name && name !== 'Object' ? name + ' ' : ''}{${body(keys.length)}}`;
}

function previewProperty(object: object, key: PropertyKey, depth: number): string {
  const property = Reflect.getOwnPropertyDescriptor(object, key);
  return !property ? '' : 'value' in property ? preview(property.value, depth) : '(…)';
}
