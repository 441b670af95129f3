import { fold, foldsTo } from '../base/names.js';
import { listOf } from '../base/wording.js';
import type { Offer } from '../public/values.js';
import type { ArgReader } from './kind.js';

export const offerText = (offer: Offer): string =>
  typeof offer === 'string' ? offer : String(typeof offer === 'object' ? offer.text : offer);

/** Where `text` is among `names`. An exact match wins over one that ignores case. Throws if it is not there. */
export function pickChoice(reader: ArgReader, names: readonly string[], text: string): number {
  const key = fold(text);
  const exact = names.indexOf(text);
  const index = exact >= 0 ? exact : names.findIndex((name) => foldsTo(name, key));
  if (index < 0) throw reader.invalid(reader.near(text, names), listOf(reader.kinds.say, names));
  return index;
}
