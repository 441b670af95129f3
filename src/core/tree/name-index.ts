import type { Entry } from './node.js';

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
  #sketches = new Int32Array();
  /** How many entries have their sketch. The rest get it at the next search, so registering does not pay. */
  #sketched = 0;

  /** Three numbers for each entry. */
  get sketches(): Int32Array {
    const { length } = this.entries;
    const old = this.#sketches;
    if (old.length < length * 3) (this.#sketches = new Int32Array(length * 6)).set(old);
    while (this.#sketched < length) this.#sketch(this.#sketched++);
    return this.#sketches;
  }

  add(entry: Entry): void {
    entry.slot = this.entries.push(entry) - 1;
  }

  /** The last entry takes its place. */
  remove(entry: Entry): void {
    const { slot } = entry;
    const last = this.entries.pop()!;
    if (last !== entry) this.entries[(last.slot = slot)] = last;
    entry.slot = -1;
    this.#sketched = Math.min(this.#sketched, this.entries.length);
    if (slot < this.#sketched) this.#sketch(slot);
  }

  #sketch(slot: number): void {
    this.#sketches.set(sketchOf(this.entries[slot]!.key), slot * 3);
  }
}
