import { isObject } from '../objects.js';
import { preview } from './preview.js';

/** A value as a log line shows it: a string as itself, anything else as a preview. */
export function display(value: unknown): string {
  return typeof value === 'string' ? value : preview(value);
}

function numeric(value: unknown, parse: (text: string) => number): string {
  if (typeof value === 'bigint') return preview(value);
  return String(isObject(value) ? NaN : parse(String(value)));
}

/** Joins arguments as `console.log` does, with `%s %d %i %f %o %O %c %%`. */
export function format(args: readonly unknown[]): string {
  const [first] = args;
  if (args.length < 2) return args.length ? display(first) : '';
  let next = 1;
  let text = display(first);
  if (typeof first === 'string' && first.includes('%')) {
    text = first.replace(/%[sdifoOc%]/g, (mark) => {
      if (mark === '%%') return '%';
      if (next >= args.length) return mark;
      const value = args[next++];
      if (mark === '%c') return '';
      if (mark === '%s') return display(value);
      if (mark === '%f') return numeric(value, parseFloat);
      if (mark === '%d' || mark === '%i') {
        return typeof value === 'number' ? String(Math.trunc(value)) : numeric(value, (s) => parseInt(s, 10));
      }
      return preview(value);
    });
  }
  while (next < args.length) text += ' ' + display(args[next++]);
  return text;
}
