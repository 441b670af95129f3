import { Emitter } from '../emitter.js';
import type { Excerpt } from '../errors.js';
import type { Handle } from '../handle.js';
import type { Say } from '../messages.js';

export type LogLevel = 'input' | 'debug' | 'message' | 'warn' | 'error';

/** A line of a listing, such as `ls` and `help` print. */
export interface ListingLine {
  readonly text: string;
  /** The column at which it goes on when it wraps. By default, its indent. */
  readonly hang?: number;
  /** The ranges of the text that name a command or directory, in order. A directory's path ends in a slash. */
  readonly names?: readonly { readonly from: number; readonly to: number; readonly path: string }[];
}

/** The parts of an entry, for views that show more than its text. */
export interface EntryDetail {
  /** The text without the parts below. */
  readonly message: string;
  readonly excerpt?: Excerpt;
  readonly usage?: string;
  /** An error's frames, then its members and causes with theirs. */
  readonly stack?: string;
  /** The objects that were logged. The log keeps only the newest few alive. */
  readonly values?: readonly WeakRef<object>[];
  /** Where `message` describes a value, and is not the game's own words. */
  readonly previews?: readonly (readonly [from: number, to: number])[];
  /** Laid out in columns, so wrapping would garble it. */
  readonly table?: boolean;
  /** How many `console.group`s it is in. */
  readonly depth?: number;
  /** The label of a `console.group`. */
  readonly heading?: boolean;
  /** The message, line by line. */
  readonly listing?: readonly ListingLine[];
}

export interface LogEntry {
  /** Counts up from 0, and is never reused. */
  readonly id: number;
  readonly level: LogLevel;
  /** The whole entry as plain text, as it was when it was logged. */
  readonly text: string;
  /** Milliseconds since the epoch. */
  readonly time: number;
  readonly detail: EntryDetail | undefined;
}

const MAX_TEXT = 20_000;
const HELD_OBJECTS = 16;
/** A terminal's colours and cursor moves, and its links and titles. */
// eslint-disable-next-line no-control-regex -- they begin with the escape character
const ANSI = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b]*(?:\x07|\x1b\\)|\(B)/g;

/** The newest entries, oldest first. A ring, so adding costs the same however full it is. */
export class Log implements Iterable<LogEntry> {
  readonly capacity: number;
  readonly #say: Say;
  readonly #changes = new Emitter<LogEntry | undefined>();
  #ring: LogEntry[] = [];
  #held: object[] = [];
  #clearedAt = 0;
  #end = 0;

  constructor(capacity: number, say: Say) {
    this.capacity = capacity;
    this.#say = say;
  }

  /** The id of the oldest retained entry. */
  get start(): number {
    return Math.max(this.#clearedAt, this.#end - this.capacity);
  }

  /** The id that the next entry will get. */
  get end(): number {
    return this.#end;
  }

  /** How many entries gave way to newer ones since the log was last cleared. */
  get dropped(): number {
    return this.start - this.#clearedAt;
  }

  get(id: number): LogEntry | undefined {
    return id < this.start || id >= this.#end
      ? undefined
      : this.#ring[(id - this.#clearedAt) % this.capacity];
  }

  /** Adds text as it is, less any ANSI codes. `shell.output` formats values first. */
  add(level: LogLevel, text: string, detail?: EntryDetail, time = Date.now()): void {
    if (text.length > MAX_TEXT || text.includes('\x1b')) {
      const tidy = (part: string) => this.#cut(part.replace(ANSI, ''));
      const moved = (at: number) => detail!.message.slice(0, at).replace(ANSI, '').length;
      const previews = detail?.previews?.map(([from, to]) => [moved(from), moved(to)] as const);
      text = tidy(text);
      detail &&= {
        ...detail,
        message: tidy(detail.message),
        stack: detail.stack && tidy(detail.stack),
        previews,
      };
    }
    const entry = { id: this.#end++, level, text, time, detail };
    this.#ring[(entry.id - this.#clearedAt) % this.capacity] = entry;
    this.#changes.emit(entry);
  }

  /** Refers to an object weakly, but keeps it alive while it is among the newest. */
  hold(value: object): WeakRef<object> {
    if (this.#held.push(value) > HELD_OBJECTS) this.#held.shift();
    return new WeakRef(value);
  }

  clear(): void {
    this.#ring = [];
    this.#held = [];
    this.#clearedAt = this.#end;
    this.#changes.emit(undefined);
  }

  /** Hears each new entry, and `undefined` when the log is cleared. */
  subscribe(listener: (entry: LogEntry | undefined) => void): Handle {
    return this.#changes.on(listener);
  }

  *[Symbol.iterator](): Iterator<LogEntry> {
    for (let id = this.start, end = this.#end; id < end; id++) {
      const entry = this.get(id);
      if (entry) yield entry;
    }
  }

  #cut(text: string): string {
    if (text.length <= MAX_TEXT) return text;
    // Joining copies the characters; a bare slice would keep the whole original in memory.
    return [text.slice(0, MAX_TEXT), this.#say('textCut', { count: text.length - MAX_TEXT })].join(' ');
  }
}
