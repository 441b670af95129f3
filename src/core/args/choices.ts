import { fold, foldsTo } from '../base/names.js';
import type { Steps } from '../base/steps.js';
import { listOf } from '../base/wording.js';
import type { Offer } from '../public/values.js';
import type { ArgReader } from './kind.js';

export const offerText = (offer: Offer): string =>
  typeof offer === 'string' ? offer : String(typeof offer === 'object' ? offer.text : offer);

/** Where `text` is among `names`. An exact match wins over one that ignores case. Throws if it is not there. */
export function* pickChoice(reader: ArgReader, names: readonly string[], text: string): Steps<number> {
  const key = fold(text);
  let found = -1;
  yield* reader.scan(names, (name, index) => {
    if (name === text || (found < 0 && foldsTo(name, key))) found = index;
    return name === text;
  });
  if (found < 0) throw reader.invalid(reader.near(text, names), listOf(reader.kinds.say, names));
  return found;
}
