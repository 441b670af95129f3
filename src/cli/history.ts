/** The prompt's history, newest first. It is a convenience, so a file that cannot be used is not an error. */

import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { printableLine } from './printable.js';

export const HISTORY_SIZE = 500;

const file = () =>
  join(process.env.XDG_STATE_HOME || join(homedir(), '.local/state'), 'tilde-console/history');

export function loadHistory(): string[] {
  try {
    const all = readFileSync(file(), 'utf8').split('\n');
    const kept = all
      .filter((line, at) => line && line !== all[at - 1] && line === printableLine(line))
      .slice(-HISTORY_SIZE);
    if (all.length > 2 * HISTORY_SIZE) writeFileSync(file(), `${kept.join('\n')}\n`);
    return kept.reverse();
  } catch {
    return [];
  }
}

/** It appends, so that two prompts do not overwrite each other. */
export function remember(line: string): void {
  try {
    mkdirSync(dirname(file()), { recursive: true });
    appendFileSync(file(), `${line}\n`, { mode: 0o600 });
  } catch {
    // The line stays in this prompt's own history.
  }
}
