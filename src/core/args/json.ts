import type { Cursor } from '../line/cursor.js';
import { scanJson } from '../text/tokens.js';

const OPENS = /^\s*[[{]/;

export function readJson(cursor: Cursor): unknown {
  const { line } = cursor.input;
  const first = cursor.next();
  const spread = first && !first.quoted && OPENS.test(first.text) && !cursor.typing();
  const token = spread ? cursor.takeRaw(scanJson(line, first.from).to) : cursor.take();
  try {
    return JSON.parse(token.text);
  } catch (error) {
    // The quotes of a JSON string were taken for the line's own.
    if (token.quoted && !OPENS.test(token.text)) return token.text;
    throw cursor.invalid(` ${(error as Error).message}`);
  }
}
