import type { Overload } from '../command/overload.js';
import type { Line } from '../line/line.js';
import type { Route } from '../line/walk.js';
import type { Sender } from '../public/running.js';
import { senderKey } from './cooldowns.js';

/** A command in a line, at one of the places that its path names. */
export interface Target {
  readonly line: Line;
  readonly start: number;
  readonly route: Route;
}

/** Where to read a command again. Its values are not kept: the game may have moved on. */
export interface Unconfirmed extends Target {
  readonly overload: Overload;
  readonly cwd: string;
  /** The object that it was meant for. A `@group` field may hold another by the time of the answer. */
  self?: WeakRef<object> | undefined;
}

/** A `confirm` typed much later is more likely meant for something else. */
const PATIENCE_MS = 60_000;

const keyOf = (sender: Sender, quiet: boolean) => `${quiet} ${senderKey(sender)}`;

/**
 * What each sender was last asked to confirm: one command, or all matches of one wildcard.
 * A quiet run's question is never shown, so it is kept apart, and only a quiet `confirm` answers it.
 */
export class Confirmations {
  readonly #waiting = new Map<string, { until: number; commands: Unconfirmed[] }>();

  ask(sender: Sender, quiet: boolean, command: Unconfirmed): void {
    this.#expire();
    const earlier = this.#waiting.get(keyOf(sender, quiet))?.commands ?? [];
    const commands = earlier[0]?.line === command.line && earlier[0].start === command.start ? earlier : [];
    if (commands.at(-1) !== command) commands.push(command);
    this.#waiting.delete(keyOf(sender, true));
    this.#waiting.set(keyOf(sender, quiet), { until: performance.now() + PATIENCE_MS, commands });
  }

  take(sender: Sender, quiet: boolean): Unconfirmed[] {
    this.#expire();
    const key = keyOf(sender, quiet && this.#waiting.has(keyOf(sender, true)));
    const commands = this.#waiting.get(key)?.commands ?? [];
    this.#waiting.delete(key);
    return commands;
  }

  #expire(): void {
    for (const [key, { until }] of this.#waiting) if (until < performance.now()) this.#waiting.delete(key);
  }
}
