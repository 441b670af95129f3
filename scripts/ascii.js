// A page with no charset reads a script as Windows-1252, so nothing that we ship may rely on UTF-8.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Escapes work in strings, templates, patterns, names and JSON alike, and are harmless in comments. */
export function escapeFolder(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) escapeFolder(path);
    else writeFileSync(path, readFileSync(path, 'utf8').replace(/[\u0080-\uffff]/g, escape));
  }
}
