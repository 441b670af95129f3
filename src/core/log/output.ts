import type { Excerpt, Failure } from '../errors.js';
import type { Say } from '../messages.js';
import { isObject } from '../objects.js';
import { format } from './format.js';
import type { Log, LogLevel } from './log.js';
import { stackOf } from './preview.js';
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

export function createOutput(log: Log, say: Say): Output {
  const writer =
    (level: LogLevel) =>
    (...values: unknown[]) => {
      // One string is what a game logs by the hundred in each frame.
      if (values.length === 1 && typeof values[0] === 'string') return log.add(level, values[0]);
      const previews: [number, number][] = [];
      const message = format(values, previews);
      if (!values.some(isObject)) return log.add(level, message, previews[0] && { message, previews });
      const objects = values.filter(isObject);
      const stack = objects.map(stackOf).find(Boolean);
      const detail = { message, previews, stack, values: objects.map((value) => log.hold(value)) };
      log.add(level, stack ? `${message}\n${indent(stack)}` : message, detail);
    };
  const message = writer('message');
  return {
    debug: writer('debug'),
    message,
    warn: writer('warn'),
    error: writer('error'),
    table(data, columns) {
      if (!isObject(data)) return message(data);
      try {
        const text = formatTable(say, data, Array.isArray(columns) ? columns : undefined);
        log.add('message', text, { message: text, table: true, values: [log.hold(data)] });
      } catch {
        message(data); // A proxy refused to be listed.
      }
    },
  };
}

const indent = (text: string) => text.replace(/^/gm, '  ');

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
  const stack = unexpected ? stackOf(cause) : undefined;
  const carets = excerpt && ' '.repeat(excerpt.from) + '^'.repeat(Math.max(1, excerpt.to - excerpt.from));
  const extras = [excerpt?.line, carets, usage, stack].flatMap((part) => (part ? [indent(part)] : []));
  const values = unexpected ? [log.hold(cause)] : undefined;
  log.add('error', [message, ...extras].join('\n'), { message, excerpt, usage, stack, values });
}
