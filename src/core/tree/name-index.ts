import type { Entry } from './tree.js';

export const LENGTHS = 1024;

/** Which letters a key has, which it has twice, and its first letter with its length. */
export type Sketch = [letters: number, doubles: number, outline: number];

export function sketchOf(key: string): Sketch {
  let letters = 0;
  let doubles = 0;
  for (let i = 0; i < key.length; i++) {
    const code = key.charCodeAt(i);
    const bit = 1 << (code >= 97 && code <= 122 ? code - 97 : 26 + (code & 3));
    doubles |= letters & bit;
    letters |= bit;
  }
  return [letters, doubles, key.charCodeAt(0) * LENGTHS + Math.min(key.length, LENGTHS - 1)];
}

/** Every name in the tree, unordered. A search rules most out by their sketches, without touching the names. */
export class NameIndex {
  readonly entries: Entry[] = [];
  /** Three numbers for each entry. */
  sketches = new Int32Array(3 * 64);

  add(entry: Entry): void {
    entry.slot = this.entries.push(entry) - 1;
    if (this.sketches.length < this.entries.length * 3) {
      const full = this.sketches;
      (this.sketches = new Int32Array(full.length * 2)).set(full);
    }
    const at = entry.slot * 3;
    [this.sketches[at], this.sketches[at + 1], this.sketches[at + 2]] = sketchOf(entry.key);
  }

  /** The last entry takes its place. */
  remove(entry: Entry): void {
    const last = this.entries.pop()!;
    this.sketches.copyWithin(entry.slot * 3, last.slot * 3, last.slot * 3 + 3);
    if (last !== entry) this.entries[(last.slot = entry.slot)] = last;
    entry.slot = -1;
  }
}
