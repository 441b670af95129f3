import { project } from '../support/projects.js';
import { median } from './measure.js';

/** A game of `count` annotated files, whose types all come through one barrel. Their numbers start at `first`. */
function game(count, first) {
  const ids = Array.from({ length: count }, (_, i) => first + i);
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
  const time = async (folder, options) => {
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
  await time(game(20, 0), {});
  while (added.length < runs) {
    // Each run has files of its own, so that nothing is remembered from the last.
    const folder = game(count, count * (added.length + 1));
    added.push((await time(folder, {})) - (await time(folder, false)));
  }
  return median(added);
}
