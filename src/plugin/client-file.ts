import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const withSlashes = (path: string) => path.replaceAll('\\', '/');

const FOLDER = dirname(fileURLToPath(import.meta.url));
const PACKAGE_CODE = `${withSlashes(dirname(FOLDER))}/`;

/** A file that runs in the page. It is TypeScript when the plugin itself runs from source. */
export function clientFile(name: string): string {
  const path = withSlashes(join(FOLDER, 'client', name));
  return existsSync(`${path}.js`) ? `${path}.js` : `${path}.ts`;
}

/** Whether a file is part of this package, which is outside `node_modules` when it is linked. */
export const isOwnFile = (file: string) => withSlashes(file).startsWith(PACKAGE_CODE);
