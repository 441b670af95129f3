import { project } from '../support/projects.js';
import { median } from './measure.js';

/** A game of `count` annotated files, whose types all come through one barrel. */
function game(count) {
  const ids = Array.from({ length: count }, (_, i) => i);
  const files = ids.flatMap((i) => [
    [`kind${i}.ts`, `export enum Kind${i} { A, B, C }`],
    [
      `thing${i}.ts`,
      `import { command, group, variable } from 'tilde-console/core';
      import type { Kind${i} } from './kinds';
      @group('thing${i}') export class Thing${i} {
        /** Hit points */ @variable({ min: 0 }) health = 100;
        /** Spawn some. @param count How many */ @command() spawn(kind: Kind${i}, count = 1) { return [kind, count]; }
        /** Move it */ @command() move(x: number, y: number) { return x + y; }
      }`,
    ],
  ]);
  return project({
    ...Object.fromEntries(files),
    'kinds.ts': ids.map((i) => `export * from './kind${i}';`).join('\n'),
    'main.ts': ids.map((i) => `export { Thing${i} } from './thing${i}';`).join('\n'),
    // So that it also builds without the plugin.
    'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
  });
}

/** Milliseconds that the plugin adds to `vite build`, by the clock. */
export async function addedBuildTime(count, runs) {
  const folder = game(count);
  const time = async (options) => {
    const start = performance.now();
    const [{ output }] = await folder.build(options, {
      write: false,
      lib: { entry: 'main.ts', formats: ['es'] },
    });
    if (output[0].code.includes('How many') !== (options !== false))
      throw new Error('The work was not done: descriptions');
    return performance.now() - start;
  };
  const added = [];
  await time({});
  while (added.length < runs) added.push((await time({})) - (await time(false)));
  return median(added);
}
