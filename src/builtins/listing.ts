import type { CommandContext } from '../core/api.js';

const LINES_PER_ENTRY = 50;
/** Below the length at which the log cuts an entry. */
const CHARACTERS_PER_ENTRY = 16_000;
const MAX_NAME_WIDTH = 28;

/** Names with their notes lined up beside them. */
export function columns(rows: readonly (readonly [name: string, note: string | undefined])[]): string[] {
  const width = rows.reduce((widest, [name]) => Math.max(widest, Math.min(name.length, MAX_NAME_WIDTH)), 0);
  return rows.map(([name, note]) => (note ? `${name.padEnd(width)}  ${note}` : name));
}

/** Prints a built-in's answer. In several entries, since one would be cut short and one per line would flush the log. */
export function printLines({ output, quiet }: CommandContext, lines: readonly string[]): void {
  if (quiet) return;
  let entry: string[] = [];
  let length = 0;
  for (const line of lines) {
    if (entry.length === LINES_PER_ENTRY || (entry.length && length + line.length > CHARACTERS_PER_ENTRY)) {
      output.message(entry.join('\n'));
      [entry, length] = [[], 0];
    }
    entry.push(line);
    length += line.length;
  }
  if (entry.length) output.message(entry.join('\n'));
}
