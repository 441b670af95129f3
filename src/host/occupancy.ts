import { createHandle, type Handle } from '../core/api.js';

// On the document and under a registered symbol, so that two copies of the library share it.
const QUEUE = Symbol.for('tilde-console.queue');

interface Occupant {
  element: HTMLElement;
  start(): void;
}

const page = () => document as { [QUEUE]?: Occupant[] };

/** The console that is in charge of this page. */
export function currentConsole(): HTMLElement | undefined {
  return page()[QUEUE]?.[0]?.element;
}

/** A page has one console. A second waits, and `start` is called once it is its turn. */
export function queueConsole(occupant: Occupant): Handle {
  const queue = (page()[QUEUE] ??= []);
  queue.push(occupant);
  return createHandle(() => {
    const index = queue.indexOf(occupant);
    queue.splice(index, 1);
    if (!queue.length) delete page()[QUEUE];
    else if (!index) queue[0]!.start();
  });
}
