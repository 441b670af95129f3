import type { MountOptions } from '../entries/mount.js';
import type { TildeConsole } from '../entries/tilde-console.js';
import type { Backlog } from './backlog.js';

/** Mounts the real console, tells `onMounted`, and works through the backlog. Its events are repeated on `events`. */
export type Arrive = (
  options: MountOptions,
  backlog: Backlog,
  events: EventTarget,
  onMounted: (element: TildeConsole) => void,
) => TildeConsole;

/** Where the loaded half leaves its entrance. A bundler renames exports, so a retry by address could not find one. */
export const handover: { arrive?: Arrive } = {};
