import { fold } from '../base/names.js';
import type { Arg } from '../public/engine.js';
import type { Offer } from '../public/values.js';

export const BOOLEANS = new Map([
  ...['true', 'on', 'yes', '1'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', '0'].map((word) => [word, false] as const),
]);

export const offerText = (offer: Offer): string => String(typeof offer === 'object' ? offer.text : offer);

/** An enum argument's names and values. */
export function enumEntries({ options }: Arg): [string, unknown][] {
  const values = options.values!;
  if (Array.isArray(values)) return values.map((value) => [String(value), value]);
  const object = values as Record<string, unknown>;
  // A numeric TypeScript enum also maps each number back to its name.
  const isReverse = ([key, name]: [string, unknown]) =>
    typeof name === 'string' && typeof object[name] === 'number' && String(object[name]) === key;
  return Object.entries(object).filter((entry) => !isReverse(entry));
}

/** The values that an argument is restricted to, when they are known without asking a supplier. */
export function choicesOf(arg: Arg): string[] | undefined {
  if (arg.kind === 'enum') return enumEntries(arg).map(([name]) => name);
  const { choices } = arg.options;
  return typeof choices === 'object' && choices.length ? choices.map(offerText) : undefined;
}

/** Where `text` is among `names`. An exact match wins over one that ignores case. */
export function indexOfChoice(names: readonly string[], text: string): number {
  const exact = names.indexOf(text);
  if (exact >= 0) return exact;
  const key = fold(text);
  return names.findIndex((name) => fold(name) === key);
}
