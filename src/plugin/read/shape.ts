import type { AnyOptions, Arg, ArgKind } from '../../core/args/options.js';

/** One of the things that a type allows. A type is a list of these. */
export type Alternative =
  | { kind: 'string' | 'number' | 'int' | 'boolean' | 'context' | 'null' | 'undefined' }
  | { kind: 'choice'; name: string; value: string | number | boolean }
  | { kind: 'named'; name: string }
  | { kind: 'array'; of: Alternative[] };

/** A type that no console argument can stand for. The message says why, and what to do. */
export class Unreadable extends Error {}

function scalarArgs(name: string, alternatives: readonly Alternative[]): Arg[] {
  const has = (kind: Alternative['kind']) => alternatives.some((one) => one.kind === kind);
  const make = (kind: ArgKind, options: AnyOptions = {}): Arg => ({ kind, name, options });
  const literals = new Map(
    alternatives.flatMap((one) => (one.kind === 'choice' ? [[one.name, one.value] as const] : [])),
  );
  const isBoolean = has('boolean') || (literals.get('true') === true && literals.get('false') === false);
  const choices = [...literals].filter(([, value]) => !isBoolean || typeof value !== 'boolean');
  const isList = choices.every(([key, value]) => typeof value !== 'boolean' && key === String(value));
  const values = isList ? choices.map(([, value]) => value as string | number) : Object.fromEntries(choices);
  const types = new Set(alternatives.flatMap((one) => (one.kind === 'named' ? one.name : [])));

  // The most particular first, since the first that fits wins.
  return [
    choices.length > 0 && !(isList && has('string')) && make('enum', { values }),
    (has('number') || has('int')) && make(has('number') ? 'number' : 'int'),
    isBoolean && make('boolean'),
    ...[...types].map((type) => make('custom', { type })),
    has('string') && make('string', isList && choices.length ? { suggest: values as string[] } : {}),
  ].filter((arg) => arg !== false);
}

/** The argument that takes what a type allows. */
export function argOf(name: string, alternatives: readonly Alternative[]): Arg {
  if (alternatives.some(({ kind }) => kind === 'context')) return { kind: 'context', name, options: {} };
  const options: AnyOptions = {};
  if (alternatives.some(({ kind }) => kind === 'undefined')) options.optional = true;
  let values = alternatives.filter(({ kind }) => kind !== 'undefined');
  const list = values.find((one) => one.kind === 'array');
  if (list) {
    if (
      values.some((one) => one !== list && one.kind !== 'null') ||
      list.of.some(({ kind }) => kind === 'array')
    ) {
      throw new Unreadable('mixes arrays with other values or nests them. Make it one flat array');
    }
    options.many = true;
    values = list.of;
  }
  if (values.some(({ kind }) => kind === 'null')) options.nullable = true;
  const parts = scalarArgs(name, values);
  if (!parts.length)
    throw new Unreadable('has no value that can be typed. Give it a type such as string or number');
  const [only] = parts;
  return parts.length > 1
    ? { kind: 'either', name, options: { ...options, parts } }
    : { ...only!, options: { ...only!.options, ...options } };
}
