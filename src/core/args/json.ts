import type { Cursor } from '../line/cursor.js';
import { lineEnd } from '../line/tokens.js';

const OPENS = /^\s*[[{]/;

/** Just past the bracket that closes the one at `from`, or else the end of the line. */
function bracketEnd(line: string, from: number): number {
  const end = lineEnd(line, from);
  let depth = 0;
  let inString = false;
  for (let at = from; at < end; at++) {
    const char = line[at]!;
    if (char === '"') inString = !inString;
    else if (inString) at += char === '\\' ? 1 : 0;
    else if ('[{'.includes(char)) depth++;
    else if (']}'.includes(char) && !--depth) return at + 1;
  }
  return end;
}

export function readJson(cursor: Cursor): unknown {
  const { line } = cursor.input;
  const first = cursor.next();
  const spread = first && !first.quoted && OPENS.test(first.text) && !cursor.typing();
  const token = spread ? cursor.takeRaw(bracketEnd(line, first.from)) : cursor.take();
  try {
    return JSON.parse(token.text);
  } catch (error) {
    // The quotes of a JSON string were taken for the line's own.
    if (token.quoted && !OPENS.test(token.text)) return token.text;
    throw cursor.invalid(` ${(error as Error).message}`);
  }
}
