import { settled, type Steps } from '../base/steps.js';
import type { Cursor } from '../line/cursor.js';
import { REACHED_CURSOR } from '../line/input.js';
import type { Arg } from '../public/engine.js';
import { Failure } from '../text/failure.js';
import type { Token } from '../text/tokens.js';
import { callParser } from './custom.js';
import { readJson } from './json.js';
import { defaultOf, readValue } from './read-value.js';
import { writeValue } from './write-value.js';

/** The parts offer their own values; this adds those of the whole. */
export function offerWhole(cursor: Cursor, arg: Arg): void {
  const typing = arg.options.suggest && cursor.typing();
  if (typing) cursor.input.scope.probe!.value(cursor, arg, typing);
}

/** The whole of a tuple, in which each part must be a value that could have been typed for it. */
function readAsJson(cursor: Cursor, { options: { parts = [], gives } }: Arg): unknown {
  const whole = readJson(cursor) as Record<string, unknown>;
  const fits = (part: Arg, index: number) => {
    const value = whole[gives === 'array' ? index : part.name];
    if (value === undefined) return part.options.optional;
    return writeValue(cursor.input.scope.registry, part, value) !== undefined;
  };
  if (!parts.every(fits)) throw cursor.invalid();
  return whole;
}

export function* readTuple(cursor: Cursor, arg: Arg): Steps<unknown> {
  const { parts = [], map, gives, orJson } = arg.options;
  const first = orJson && !cursor.typing() && cursor.next();
  if (first && !first.quoted && /^[[{]/.test(first.text)) return readAsJson(cursor, arg);
  const values: unknown[] = [];
  const taken: Token[] = [];
  offerWhole(cursor, arg);
  for (const part of parts) {
    const next = cursor.typing() ?? cursor.next();
    const optional = part.options.optional || part.options.default !== undefined;
    if (optional && (!next || cursor.isOption(next))) {
      values.push(yield* callParser(cursor, part, () => defaultOf(cursor, part)));
    } else {
      values.push(yield* settled(readValue(cursor, part)));
      taken.push(...cursor.taken);
    }
  }
  cursor.taken = taken;
  if (gives === 'array') return values.slice(0, values.findLastIndex((value) => value !== undefined) + 1);
  if (!map) {
    const entries = parts.map((part, index) => [part.name, values[index]] as const);
    return Object.fromEntries(gives ? entries.filter(([, value]) => value !== undefined) : entries);
  }
  return yield* callParser(cursor, arg, () => (map as (...parts: unknown[]) => unknown)(...values));
}

export function* readEither(cursor: Cursor, arg: Arg): Steps<unknown> {
  const { at, inlineAt } = cursor;
  const failures: Failure[] = [];
  const rewind = () => Object.assign(cursor, { at, inlineAt, arg, taken: [] });
  offerWhole(cursor, arg);
  for (const alternative of arg.options.parts!) {
    try {
      return yield* settled(readValue(cursor, alternative));
    } catch (failure) {
      if (!Failure.is(failure) || failure.code === 'limit') throw failure;
      failures.push(failure);
      rewind();
    }
  }
  if (failures.includes(REACHED_CURSOR)) throw REACHED_CURSOR;
  const first = cursor.take();
  const furthest = failures.reduce((a, b) => (b.from > a.from ? b : a));
  throw furthest.from > first.from ? furthest : cursor.invalid();
}
