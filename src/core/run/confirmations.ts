import type { Sender } from '../command/options.js';
import type { Overload } from '../command/overload.js';
import type { Input } from '../line/input.js';
import type { Route } from '../line/route.js';
import { senderKey } from './cooldowns.js';

/** Where to read a command again. Its values are not kept: the game may have moved on. */
export interface Unconfirmed {
  readonly input: Input;
  readonly start: number;
  readonly route: Route;
  readonly overload: Overload;
}

/** A `confirm` typed much later is more likely meant for something else. */
const PATIENCE_MS = 60_000;

/** What each sender was last asked to confirm: one command, or all matches of one wildcard. */
export class Confirmations {
  readonly #waiting = new Map<string, { until: number; commands: Unconfirmed[] }>();

  ask(sender: Sender, command: Unconfirmed): void {
    this.#expire();
    const earlier = this.#waiting.get(senderKey(sender))?.commands ?? [];
    const commands = earlier[0]?.input === command.input && earlier[0].start === command.start ? earlier : [];
    commands.push(command);
    this.#waiting.set(senderKey(sender), { until: performance.now() + PATIENCE_MS, commands });
  }

  take(sender: Sender): Unconfirmed[] {
    this.#expire();
    const commands = this.#waiting.get(senderKey(sender))?.commands ?? [];
    this.#waiting.delete(senderKey(sender));
    return commands;
  }

  #expire(): void {
    for (const [key, { until }] of this.#waiting) if (until < performance.now()) this.#waiting.delete(key);
  }
}
