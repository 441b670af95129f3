import { Emitter } from '../core/emitter.js';
import type { Handle } from '../core/handle.js';
import { listen } from './listen.js';
import { decode, emptyData, type StoredData } from './storage-format.js';

export type StorageProblem = 'blocked' | 'full' | 'damaged' | 'newer';

type Change = (data: StoredData) => void;
type Section = 'aliases' | 'binds' | 'variables' | 'panel';

const REMEMBERED_TABS = 8;
/** Far longer than a write takes to reach another tab. */
const RACE_MS = 3000;

/**
 * What outlasts a reload, in localStorage. Each change is applied to what is stored at that moment, so tabs
 * add to each other's entries. After any problem it works in memory alone, and writes nothing more.
 */
export class Store {
  #data = emptyData();
  /** Unset when there is nowhere to write. */
  #key: string | undefined;
  readonly #onProblem: (problem: StorageProblem) => void;
  readonly #changes = new Emitter();
  readonly #listener: Handle;
  readonly #tab = 't' + Math.random().toString(36).slice(2, 8);
  #count = 0;
  #recent: { count: number; time: number; change: Change }[] = [];

  constructor(key: string | undefined, onProblem: (problem: StorageProblem) => void) {
    this.#key = key;
    this.#onProblem = onProblem;
    this.#read();
    this.#listener = listen<StorageEvent>(window, 'storage', (event) => {
      if (!this.#key || (event.key !== this.#key && event.key !== null)) return;
      this.#sync();
      this.#changes.emit();
    });
  }

  get data(): Readonly<StoredData> {
    return this.#data;
  }

  update(change: Change): void {
    this.#sync(change);
  }

  section<Name extends Section>(name: Name) {
    type Value = StoredData[Name][string];
    const entries = (data = this.#data) => new Map(Object.entries(data[name]) as [string, Value][]);
    return {
      entries,
      set: (key: string, value: Value | undefined) =>
        this.update((data) => {
          const changed = entries(data);
          if (value === undefined) changed.delete(key);
          else changed.set(key, value);
          data[name] = Object.fromEntries(changed) as StoredData[Name];
        }),
      subscribe: (listener: () => void) => this.#changes.on(listener),
    };
  }

  dispose(): void {
    this.#listener.dispose();
  }

  /** Reads, applies those of our changes that the data lacks, and writes. Two tabs can write at once. */
  #sync(change?: Change): void {
    const time = Date.now();
    this.#recent = this.#recent.filter((recent) => time - recent.time < RACE_MS);
    if (change) this.#recent.push({ count: ++this.#count, time, change });
    this.#read();
    const { writes } = this.#data;
    const missing = this.#recent.filter(({ count }) => count > (writes[this.#tab] ?? 0));
    if (!missing.length) return;
    for (const recent of missing) recent.change(this.#data);
    delete writes[this.#tab];
    this.#data.writes = Object.fromEntries([
      ...Object.entries(writes).slice(1 - REMEMBERED_TABS),
      [this.#tab, this.#count],
    ]);
    try {
      if (this.#key) localStorage.setItem(this.#key, JSON.stringify(this.#data));
    } catch {
      this.#giveUp('full');
    }
  }

  #read(): void {
    if (!this.#key) return;
    try {
      const data = decode(localStorage.getItem(this.#key));
      if (typeof data === 'string') this.#giveUp(data);
      else this.#data = data;
    } catch {
      this.#giveUp('blocked');
    }
  }

  #giveUp(problem: StorageProblem): void {
    this.#key = undefined;
    this.#onProblem(problem);
  }
}
