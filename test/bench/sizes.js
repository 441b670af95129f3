import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { ROOT } from '../support/pages.js';

const file = (path) => readFileSync(join(ROOT, path));
const peer = (path) => file(`test/bench/node_modules/${path}`);
const bundled = (path) =>
  buildSync({ entryPoints: [join(ROOT, path)], bundle: true, minify: true, format: 'esm', write: false })
    .outputFiles[0].contents;

/** The name of each build, with its bytes after gzip. */
export const sizes = () =>
  Object.entries({
    '`tilde-console.lazy.js`, all that loads before first use': file('dist/tilde-console.lazy.js'),
    '`tilde-console.global.js`, the one-file build': file('dist/tilde-console.global.js'),
    '`tilde-console.engines.js`, every adapter': file('dist/tilde-console.engines.js'),
    '`tilde-console/link` with all that it imports, minified': bundled('dist/link.js'),
    'luna-console': peer('luna-console/luna-console.js'),
    vConsole: peer('vconsole/dist/vconsole.min.js'),
    Eruda: peer('eruda/eruda.js'),
  }).map(([name, bytes]) => [name, gzipSync(bytes, { level: 9 }).length]);
