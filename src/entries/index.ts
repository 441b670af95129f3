export * from './core.js';
export type { Script } from '../builtins/exec.js';
export { mountConsole, type MountOptions } from './mount.js';
export { TildeConsole, type TildeEventMap } from './tilde-console.js';
