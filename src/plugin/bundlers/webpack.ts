import { createWebpackPlugin } from 'unplugin';
import { loaders } from '../loaders.js';
import { type BuildOptions, refuseRemote } from '../options.js';

export type TildeOptions = BuildOptions;

/**
 * Reads commands from method signatures and doc comments, and compiles the console's decorators, in webpack.
 *
 *     export default { plugins: [tilde()] };
 */
export default function tilde(options: TildeOptions = {}): { apply(compiler: unknown): void } {
  refuseRemote(options);
  return createWebpackPlugin(loaders)(options) as { apply(compiler: unknown): void };
}
