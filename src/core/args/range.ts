import type { Arg } from '../public/engine.js';
import type { Say } from '../public/messages.js';

export function inRange(
  value: number | bigint,
  { options: { min = -Infinity, max = Infinity } }: Arg,
): boolean {
  return value >= min && value <= max;
}

/** Adds an argument's bounds to the words for its type. */
export function withRange(
  say: Say,
  type: string,
  { options }: Arg,
  write: (bound: number) => string,
): string {
  const [min = '', max = ''] = [options.min, options.max].map((bound) =>
    Number.isFinite(bound) ? write(bound!) : '',
  );
  return min || max ? say(min && max ? 'between' : min ? 'atLeast' : 'atMost', { type, min, max }) : type;
}

/** The hint for `2,8`, which is a decimal in half the world. */
export function commaHint(say: Say, text: string): string {
  return /\d,\d/.test(text) ? ' ' + say('decimalComma') : '';
}
