import { createRspackPlugin } from 'unplugin';
import { loaders } from '../loaders.js';
import { type BuildOptions, refuseRemote } from '../options.js';

export type TildeOptions = BuildOptions;

/**
 * Reads commands from method signatures and doc comments, and compiles the console's decorators, in Rspack.
 *
 *     export default { plugins: [tilde()] };
 */
export default function tilde(options: TildeOptions = {}): { apply(compiler: unknown): void } {
  refuseRemote(options);
  return createRspackPlugin(loaders)(options) as { apply(compiler: unknown): void };
}
