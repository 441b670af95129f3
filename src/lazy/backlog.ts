import type { Earlier } from '../core/base/earlier.js';
import type { TildeConsole } from '../entries/tilde-console.js';

/** Something that belongs in the log: a call of `output` or of `console`, or what the browser reported. */
export type Report =
  | [source: 'output' | 'console', method: string, values: unknown[], site?: Error]
  | [source: 'page', event: Event | PerformanceEntry];

/** What the loaded half can do for a step. */
export interface Tools {
  /** Has the console hear a key or a paste that was kept from the game. `open` is whether it was meant to be open. */
  hear: (event: Event | string, open: boolean) => void;
  asEarlier: <T>(earlier: Earlier, register: () => T) => T;
}

export type Step = (element: TildeConsole, tools: Tools) => void;

/** All that happened before the console had loaded. */
export interface Backlog {
  readonly steps: Set<Step>;
  readonly reports: { report: Report; date: number; now: number }[];
  /** How many reports gave way to newer ones. */
  dropped: number;
}
