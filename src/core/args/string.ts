import { drive, settled, type Steps } from '../base/steps.js';
import { listOf } from '../base/wording.js';
import type { Cursor } from '../line/cursor.js';
import type { Arg, Supplier } from '../public/engine.js';
import type { MaybePromise } from '../public/running.js';
import type { Offer } from '../public/values.js';
import { failureOf } from '../text/failure.js';
import { choicesOf, enumEntries, indexOfChoice, offerText } from './choices.js';

function pick(cursor: Cursor, names: readonly string[], text: string): number {
  const index = indexOfChoice(names, text);
  if (index >= 0) return index;
  throw cursor.invalid(
    cursor.input.near(text, () => names),
    listOf(cursor.say, names),
  );
}

function accept(
  cursor: Cursor,
  { options: { pattern } }: Arg,
  text: string,
  choices?: readonly string[],
): string {
  if (choices?.length) text = choices[pick(cursor, choices, text)]!;
  // A fresh copy is anchored, and has no `lastIndex` left from an earlier use.
  if (pattern && !new RegExp(`^(?:${pattern.source})$`, pattern.flags).test(text)) throw cursor.invalid();
  return text;
}

function* readSupplied(cursor: Cursor, arg: Arg, supplier: Supplier<Iterable<Offer>>): Steps<string> {
  const context = cursor.context(arg);
  const token = cursor.take();
  let choices: string[];
  try {
    choices = Array.from(yield* settled(supplier(context)), offerText);
  } catch (thrown) {
    throw failureOf(thrown, 'failed', cursor.input.line, token, (error) =>
      cursor.say('providerFailed', { name: arg.name, command: cursor.overload.title, error }),
    );
  }
  return accept(cursor, arg, token.text, choices);
}

export function readString(cursor: Cursor, arg: Arg): MaybePromise<string> {
  const { choices } = arg.options;
  if (typeof choices === 'function') return drive(readSupplied(cursor, arg, choices));
  return accept(cursor, arg, cursor.read(), choicesOf(arg));
}

export function readEnum(cursor: Cursor, arg: Arg): unknown {
  const entries = enumEntries(arg);
  const names = entries.map(([name]) => name);
  return entries[pick(cursor, names, cursor.read())]![1];
}
