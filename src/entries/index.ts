export * from './core.js';
export type { Script } from '../builtins/exec.js';
export type { Adapter, Bounds } from '../host/adapter.js';
export type { Clock } from '../host/time/clock.js';
export { mountConsole, type MountOptions } from './mount.js';
export { TildeConsole } from './console-or-inert.js';
export type { TildeEventMap } from './tilde-console.js';
