import { type Entry, letterMask, type Tree } from '../tree/tree.js';
import { Fit, fitOf } from './match.js';

export interface DeepName {
  entry: Entry;
  fit: number;
  score: number;
}

const scoreOf = (fit: number, key: string) => fit * 1024 + Math.min(key.length, 1023);

/** The `count` names anywhere in the tree that fit best, and among equals the shortest. */
export function deepNames(
  tree: Tree,
  query: string,
  count: number,
  accept: (entry: Entry) => boolean,
): DeepName[] {
  const { names, keys, masks } = tree;
  const mask = letterMask(query);
  const first = query.charCodeAt(0);
  const best: DeepName[] = [];
  let worst = Fit.none * 1024;
  for (let i = 0; i < masks.length; i++) {
    if ((masks[i]! & mask) !== mask) continue;
    const key = keys[i]!;
    // Once the list is full, most names can be passed over on their first letter and length.
    const atBest =
      key.charCodeAt(0) !== first ? Fit.wordStarts : key.length > query.length ? Fit.prefix : Fit.exact;
    if (scoreOf(atBest, key) >= worst) continue;
    const entry = names[i]!;
    const fit = fitOf(query, key, entry.name);
    const score = scoreOf(fit, key);
    if (score >= worst || !accept(entry)) continue;
    let at = Math.min(best.length, count - 1);
    for (; at > 0 && best[at - 1]!.score > score; at--) best[at] = best[at - 1]!;
    best[at] = { entry, fit, score };
    if (best.length === count) worst = best[count - 1]!.score;
  }
  return best;
}
