import type { HeldKeys } from './held-keys.js';

// Under a registered symbol, so that the lazy script and the one-file build share it.
export const FRONT = Symbol.for('tilde-console.front');

/** The place ahead of the game's listeners that `tilde-console/lazy` keeps on the window, for code that comes later. */
export interface Front {
  /** By type of event. */
  readonly listeners: Record<string, Set<(event: Event) => void> | undefined>;
  readonly held: HeldKeys;
  readonly lazy: { load(): Promise<unknown> };
}

export const front = () => (globalThis as { [FRONT]?: Front })[FRONT];
