import { resolve } from 'node:path';
import type { BuildResult, PluginBuild } from 'esbuild';
import { type Compiler, fileOf, textOnDisk } from './compiler.js';
import { isInstalled, SCRIPT } from './read/resolver.js';
import type { Problem } from './problem.js';
import type { Mode } from './transform.js';

/** esbuild gives each file to one plugin only, so what we missed shows only in the list of inputs. */
export async function problemsIn(
  { metafile, outputFiles }: BuildResult,
  { initialOptions: { absWorkingDir = process.cwd(), stdin } }: PluginBuild,
  compiler: Compiler,
  mode: Mode,
  seen: ReadonlySet<string>,
): Promise<Problem[]> {
  // An input may start with a plugin's namespace.
  const pathOf = (input: string) => resolve(absWorkingDir, input.replace(/^[\w-]{2,}:/, ''));
  const missed = new Map<string, string | undefined>();
  for (const [input, { format }] of Object.entries(metafile?.inputs ?? {})) {
    const id = pathOf(input);
    // Without a format it was loaded as text or as an asset.
    if (format && SCRIPT.test(fileOf(id)) && !isInstalled(id) && !seen.has(id))
      missed.set(id, textOnDisk(fileOf(id)));
  }
  if (stdin) missed.set(resolve(stdin.resolveDir ?? '', 'stdin.ts'), Buffer.from(stdin.contents).toString());

  const problems: (Problem | undefined)[] = [];
  for (const [id, code] of missed) {
    if (code === undefined) continue;
    const result = await compiler.compile(id, code, mode, {
      resolve: () => Promise.resolve(null),
      watch() {},
      warn() {},
      error: (problem) => problems.push(problem),
    });
    if (result) problems.push(compiler.lost(fileOf(id)));
  }
  for (const [name, { inputs }] of Object.entries(metafile?.outputs ?? {})) {
    const file = resolve(absWorkingDir, name);
    const text = () =>
      (outputFiles?.find(({ path }) => path === file) ?? outputFiles?.[0])?.text ?? textOnDisk(file) ?? '';
    if (SCRIPT.test(name)) problems.push(compiler.checkOutput(Object.keys(inputs).map(pathOf), text));
  }
  return problems.filter((problem) => problem !== undefined);
}
