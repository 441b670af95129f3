import type { Output } from '../core/api.js';

const LINES_PER_ENTRY = 50;
const MAX_NAME_WIDTH = 28;

/** Names with their notes lined up beside them. */
export function columns(rows: readonly (readonly [name: string, note: string | undefined])[]): string[] {
  const width = rows.reduce((widest, [name]) => Math.max(widest, Math.min(name.length, MAX_NAME_WIDTH)), 0);
  return rows.map(([name, note]) => (note ? `${name.padEnd(width)}  ${note}` : name));
}

/** In several entries, since one would be cut short and one per line would flush the log. */
export function printLines(output: Output, lines: readonly string[]): void {
  for (let at = 0; at < lines.length; at += LINES_PER_ENTRY) {
    output.message(lines.slice(at, at + LINES_PER_ENTRY).join('\n'));
  }
}
