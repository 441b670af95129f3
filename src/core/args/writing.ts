import { quote } from '../text/quoting.js';

/** A string as one token. No token can hold a line break. */
export function writeString(value: unknown): string | undefined {
  return typeof value === 'string' && !/[\r\n]/.test(value) ? quote(value) : undefined;
}

/** Values in a row, unless one of them cannot be written. */
export function writeRow(texts: (string | undefined)[]): string | undefined {
  return texts.includes(undefined) ? undefined : texts.join(' ');
}
