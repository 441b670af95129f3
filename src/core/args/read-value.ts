import { fold } from '../base/names.js';
import { drive } from '../base/steps.js';
import type { Cursor } from '../line/cursor.js';
import { REACHED_CURSOR } from '../line/input.js';
import type { Arg, Supplier } from '../public/engine.js';
import type { MaybePromise } from '../public/running.js';
import { argumentsEnd, commandEnd } from '../text/tokens.js';
import { BOOLEANS, enumEntries } from './choices.js';
import { readColor } from './color.js';
import { readCommand } from './command.js';
import { readEither, readTuple } from './composite.js';
import { readCustom } from './custom.js';
import { readDuration } from './duration.js';
import { inEffect } from './in-effect.js';
import { readJson } from './json.js';
import { readNumber } from './number.js';
import { readEnum, readString } from './string.js';

function readBoolean(cursor: Cursor): boolean {
  const text = cursor.read();
  const value = BOOLEANS.get(fold(text));
  if (value === undefined) throw cursor.invalid(cursor.input.near(text, () => ['true', 'false']));
  return value;
}

function readVerbatim(cursor: Cursor): string {
  const endOf = cursor.overload.spec.expandsTo ? argumentsEnd : commandEnd;
  const token = cursor.takeRaw(endOf(cursor.input.line, cursor.at));
  if (cursor.input.scope.probe && !cursor.input.line.slice(token.to).trim()) throw REACHED_CURSOR;
  return token.text;
}

function takeNull(cursor: Cursor, { kind, options }: Arg): boolean {
  const token = kind === 'text' || kind === 'command' ? cursor.peekRest(options) : cursor.next();
  if (!token || token.quoted || token.text !== 'null' || cursor.typing()) return false;
  cursor.consume(token);
  return true;
}

/** Reads one value at the cursor. Throws a `Failure` when it does not fit. */
export function readValue(cursor: Cursor, declared: Arg): MaybePromise<unknown> {
  const arg = inEffect(declared);
  cursor.arg = arg;
  cursor.last = undefined;
  if (arg.options.nullable && takeNull(cursor, arg)) return null;
  switch (arg.kind) {
    case 'string':
      return readString(cursor, arg);
    case 'int':
    case 'number':
      return readNumber(cursor, arg);
    case 'text':
      return arg.options.verbatim ? readVerbatim(cursor) : cursor.rest(arg.options);
    case 'enum':
      return readEnum(cursor, arg);
    case 'duration':
      return readDuration(cursor, arg);
    case 'color':
      return readColor(cursor);
    case 'json':
      return readJson(cursor);
    case 'tuple':
      return drive(readTuple(cursor, arg));
    case 'either':
      return drive(readEither(cursor, arg));
    case 'command':
      return drive(readCommand(cursor, arg));
    case 'custom':
      return drive(readCustom(cursor, arg));
    default:
      return readBoolean(cursor);
  }
}

/** The value of an argument that was not typed. */
export function defaultOf(cursor: Cursor, arg: Arg): MaybePromise<unknown> {
  const { kind, options } = arg;
  const fallback = kind === 'inject' ? options.provide : options.default;
  if (typeof fallback === 'function') return (fallback as Supplier<unknown>)(cursor.context(arg, ''));
  if (kind === 'flag' || kind === 'literal') return options.many ? 0 : false;
  if (fallback === undefined && options.defaultText !== undefined) return undefined;
  // A list is copied, so that a handler cannot change the next run's default.
  if (options.many) return fallback === undefined ? [] : fallback === null ? null : [fallback].flat();
  if (kind !== 'enum' || typeof fallback !== 'string') return fallback;
  const entries = enumEntries(arg);
  const isValue = entries.some(([, value]) => value === fallback);
  return isValue ? fallback : (entries.find(([name]) => name === fallback)?.[1] ?? fallback);
}
