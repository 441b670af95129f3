import type { Cursor } from '../line/cursor.js';
import type { Arg } from '../public/engine.js';
import { plainDashes } from '../text/tokens.js';

const DECIMAL = /^(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const PREFIXED = /^0(?:x[\da-f]+|b[01]+)$/i;

/** Most numbers are a few plain digits, and adding those up is quicker than a pattern and `Number`. */
function fewDigits(text: string): number | undefined {
  let value = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9 || at > 8) return undefined;
    value = value * 10 + digit;
  }
  return text ? value : undefined;
}

/** `undefined` unless the whole text is a number. */
function parseNumber(text: string): number | undefined {
  const negative = plainDashes(text)[0] === '-';
  const digits = negative || text[0] === '+' ? text.slice(1) : text;
  let size: number;
  if (DECIMAL.test(digits) || PREFIXED.test(digits)) size = Number(digits);
  else if (/^infinity$/i.test(digits)) size = Infinity;
  else return /^nan$/i.test(digits) ? NaN : undefined;
  return negative ? -size : size;
}

export function inRange(
  value: number | bigint,
  { options: { min = -Infinity, max = Infinity } }: Arg,
): boolean {
  return value >= min && value <= max;
}

/** The hint for `2,8`, which is a decimal in half the world. */
export function commaHint(cursor: Cursor, text: string): string {
  return /\d,\d/.test(text) ? ' ' + cursor.say('decimalComma') : '';
}

function readBigint(cursor: Cursor, arg: Arg): bigint {
  const [, sign, digits] = /^([+-]?)(\d+|0x[\da-f]+|0b[01]+)n?$/i.exec(plainDashes(cursor.read())) ?? [];
  const value = digits === undefined ? undefined : BigInt(digits) * (sign === '-' ? -1n : 1n);
  if (value === undefined || !inRange(value, arg)) throw cursor.invalid();
  return value;
}

export function readNumber(cursor: Cursor, arg: Arg): number | bigint {
  if (arg.options.big) return readBigint(cursor, arg);
  const text = cursor.read();
  const value = fewDigits(text) ?? parseNumber(text);
  if (value === undefined) throw cursor.invalid(commaHint(cursor, text));
  const { allowNaN, allowInfinity } = arg.options;
  if (arg.kind === 'int') {
    // Adding zero turns -0 into 0.
    if (Number.isSafeInteger(value) && !text.includes('.') && inRange(value, arg)) return value + 0;
  } else if (
    Number.isNaN(value) ? allowNaN : inRange(value, arg) && (allowInfinity || Number.isFinite(value))
  ) {
    return value;
  }
  throw cursor.invalid();
}
