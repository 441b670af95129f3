import type { Excerpt, Failure } from '../errors.js';
import type { Say } from '../messages.js';
import { isObject } from '../objects.js';
import { format } from './format.js';
import { isError } from './kinds.js';
import type { EntryDetail, Log, LogLevel } from './log.js';
import { indent, traceOf } from './stack.js';
import { formatTable } from './table.js';

/** Writes to the console's log. Formats as `console.log` does, and never throws. */
export interface Output {
  debug(this: void, ...values: unknown[]): void;
  message(this: void, ...values: unknown[]): void;
  warn(this: void, ...values: unknown[]): void;
  error(this: void, ...values: unknown[]): void;
  /** Shows an array, Map, Set or object as rows, optionally only some columns. */
  table(this: void, data: unknown, columns?: readonly string[]): void;
}

interface Placement extends Pick<EntryDetail, 'depth' | 'heading'> {
  /** In place of the frames of an error among the values. */
  frames?: string[];
}

/** Deeper groups would leave no room for their text. */
const MAX_DEPTH = 10;

/** Turns values into entries. `Output` is its public face. */
export class Writer {
  readonly #log: Log;
  readonly #say: Say;

  constructor(log: Log, say: Say) {
    this.#log = log;
    this.#say = say;
  }

  write(level: LogLevel, values: readonly unknown[], { frames, depth, heading }: Placement = {}): void {
    const previews: [number, number][] = [];
    const message = format(values, previews);
    if (!frames && !depth && !heading && !values.some(isObject))
      return this.#log.add(level, message, previews[0] && { message, previews });
    const objects = values.filter(isObject);
    const errors = objects.filter(isError);
    const stack = frames
      ? traceOf(this.#say, errors[0], frames)
      : errors.map((error) => traceOf(this.#say, error)).find(Boolean);
    const held = objects.length ? objects.map((value) => this.#log.hold(value)) : undefined;
    this.#add(level, { message, previews, stack, values: held, ...(heading && { heading }) }, depth);
  }

  table(data: unknown, columns: unknown, depth?: number): void {
    if (!isObject(data)) return this.write('message', [data], { depth });
    try {
      const message = formatTable(this.#say, data, Array.isArray(columns) ? columns : undefined);
      this.#add('message', { message, table: true, values: [this.#log.hold(data)] }, depth);
    } catch {
      this.write('message', [data], { depth }); // A proxy refused to be listed.
    }
  }

  #add(level: LogLevel, detail: EntryDetail, groups = 0): void {
    const text = detail.stack ? `${detail.message}\n${indent(detail.stack)}` : detail.message;
    const depth = Math.min(groups, MAX_DEPTH);
    if (depth) this.#log.add(level, indent(text, depth), { ...detail, depth });
    else this.#log.add(level, text, detail);
  }
}

export function createOutput(log: Log, say: Say): Output {
  const writer = new Writer(log, say);
  const at =
    (level: LogLevel) =>
    (...values: unknown[]) => {
      // One string is what a game logs by the hundred in each frame.
      if (values.length === 1 && typeof values[0] === 'string') log.add(level, values[0]);
      else writer.write(level, values);
    };
  return {
    debug: at('debug'),
    message: at('message'),
    warn: at('warn'),
    error: at('error'),
    table: (data, columns) => writer.table(data, columns),
  };
}

const CONTEXT = 60;

/** The part of one line around a span. Nothing when the span is all of it, which would add nothing. */
function narrow({ line, from, to }: Excerpt): Excerpt | undefined {
  const before = line.slice(Math.max(0, from - CONTEXT), from).replace(/.*[\r\n]/s, '');
  const marked = line.slice(from, Math.min(to, from + CONTEXT));
  const after = line.slice(from + marked.length, from + marked.length + CONTEXT).replace(/[\r\n].*/s, '');
  if (line.trim() === marked) return undefined;
  return { line: before + marked + after, from: before.length, to: before.length + marked.length };
}

export function logFailure(log: Log, say: Say, failure: Failure): void {
  const { message, cause } = failure;
  const excerpt = narrow(failure.excerpt);
  const usage = failure.usage && say('usage', { usage: failure.usage });
  const unexpected = isObject(cause) && !failure.explained;
  const stack = unexpected ? traceOf(say, cause) : undefined;
  const carets = excerpt && ' '.repeat(excerpt.from) + '^'.repeat(Math.max(1, excerpt.to - excerpt.from));
  const extras = [excerpt?.line, carets, usage, stack].flatMap((part) => (part ? [indent(part)] : []));
  const values = unexpected ? [log.hold(cause)] : undefined;
  log.add('error', [message, ...extras].join('\n'), { message, excerpt, usage, stack, values });
}
