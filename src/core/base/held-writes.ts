import type { Steps } from './steps.js';

/** How many of a command's writes are made one by one. */
const DIRECT = 100;

/**
 * Lets a command that sets very many values hand them to an immutable store together, since each hand-over copies
 * whole lists. Nothing is held while the command waits, so the game never runs a frame without them.
 */
export class HeldWrites {
  #command: { writes: number } | undefined;
  readonly #releases = new Set<() => void>();

  /** Whether a write is to be held. If so, `release` is called later. */
  holds(release: () => void): boolean {
    if (!this.#command || ++this.#command.writes <= DIRECT) return false;
    this.#releases.add(release);
    return true;
  }

  gather<T>(work: () => T, command = { writes: 0 }): T {
    const outer = this.#command;
    this.#command = command;
    try {
      return work();
    } finally {
      this.#command = outer;
      this.#release();
    }
  }

  /** Gathers each stretch of work between two waits. */
  *gatherSteps<T>(steps: Steps<T>): Steps<T> {
    const command = { writes: 0 };
    for (let resume = () => steps.next(); ;) {
      const step = this.gather(resume, command);
      if (step.done) return step.value;
      try {
        const value = yield step.value;
        resume = () => steps.next(value);
      } catch (error) {
        resume = () => steps.throw(error);
      }
    }
  }

  /** One store's failure must not keep another's writes held. */
  #release(): void {
    const [release] = this.#releases;
    if (!release) return;
    this.#releases.delete(release);
    try {
      release();
    } finally {
      this.#release();
    }
  }
}
