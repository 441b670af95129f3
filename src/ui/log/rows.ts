import { fold, type Log, type LogEntry, type LogLevel } from '../../core/api.js';
import type { Branch } from './branch.js';

/** An entry as the view shows it, standing for its identical predecessors too. */
export interface Row {
  entry: LogEntry;
  count: number;
  /** The inspector, once it was opened. */
  branches?: Branch[];
  /** The entry's text and stack after source maps, once they were asked for and read. */
  source?: { text: string; stack: string };
}

export interface Filter {
  hidden: Set<LogLevel>;
  text: string;
}

const BATCH = 2000;

/** The log after filtering and collapsing. Rows keep their numbers when older ones are dropped. */
export class Rows {
  readonly filter: Filter = { hidden: new Set(), text: '' };
  /** The number of the first row. */
  start = 0;
  readonly #log: Log;
  #rows: Row[] = [];
  /** The number of `#rows[0]`. Dropped rows are cut off in batches, since cutting moves all the others. */
  #base = 0;
  /** The id of the next entry to look at. */
  #next = 0;

  constructor(log: Log) {
    this.#log = log;
  }

  get end(): number {
    return this.#base + this.#rows.length;
  }

  at(number: number): Row {
    return this.#rows[number - this.#base]!;
  }

  all(): readonly Row[] {
    return this.#rows.slice(this.start - this.#base);
  }

  /** Starts over, after the filter changed. */
  reset(): void {
    this.start = this.#base = this.end;
    this.#rows = [];
    this.#next = 0;
  }

  /** Takes in what was logged since the last call, and lets go of what the log has dropped. */
  catchUp(): void {
    const log = this.#log;
    const rows = this.#rows;
    const { hidden } = this.filter;
    const text = fold(this.filter.text);
    const oldest = log.start;
    while (this.start < this.end && this.at(this.start).entry.id < oldest) this.start++;
    if (this.start === this.end || this.start - this.#base > BATCH) {
      rows.splice(0, this.start - this.#base);
      this.#base = this.start;
    }

    let last = rows.at(-1);
    for (let id = Math.max(this.#next, oldest); id < log.end; id++) {
      const entry = log.get(id)!;
      const { level } = entry;
      if (hidden.has(level === 'input' ? 'message' : level) || (text && !fold(entry.text).includes(text)))
        continue;
      if (last?.entry.id === id - 1 && last.entry.level === level && last.entry.text === entry.text) {
        last.entry = entry;
        last.count++;
      } else rows.push((last = { entry, count: 1 }));
    }
    this.#next = log.end;
  }
}
