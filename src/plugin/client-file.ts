import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A file that runs in the page. It is TypeScript when the plugin itself runs from source. */
export function clientFile(name: string): string {
  const path = join(dirname(fileURLToPath(import.meta.url)), 'client', name).replaceAll('\\', '/');
  return existsSync(`${path}.js`) ? `${path}.js` : `${path}.ts`;
}
