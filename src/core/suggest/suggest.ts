import { drive } from '../base/steps.js';
import { Input, type Scope } from '../line/input.js';
import { readAll } from '../line/read.js';
import { errorText } from '../log/preview.js';
import { limits } from '../public/limits.js';
import type { Suggestions } from '../public/reports.js';
import { Collector } from './collector.js';
import { mergeBatches } from './list.js';

export interface SuggestRequest {
  cursor: number;
  limit: number;
  signal: AbortSignal | undefined;
  onUpdate: ((suggestions: Suggestions) => void) | undefined;
}

/** Settles when `work` does or the signal aborts, whichever is first. Never rejects. */
function untilAborted(work: PromiseLike<unknown>, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const done = () => {
      signal?.removeEventListener('abort', done);
      resolve();
    };
    if (signal?.aborted) done();
    else signal?.addEventListener('abort', done);
    work.then(done, done);
  });
}

export async function suggest(line: string, scope: Scope, request: SuggestRequest): Promise<Suggestions> {
  const { cursor, limit, signal, onUpdate } = request;
  const list = () => mergeBatches(line, cursor, collector.batches, limit);
  const update = () => {
    try {
      if (!signal?.aborted) onUpdate?.(list());
    } catch (error) {
      const { shell, say } = scope.registry;
      shell.log.add('error', say('listenerFailed', { error: errorText(error) }));
    }
  };
  const collector = new Collector(line, cursor, update);
  if (line.length > limits.line) return list();

  let parsing: unknown;
  try {
    parsing = drive(readAll(new Input(line.slice(0, cursor), { ...scope, probe: collector }), 0));
  } catch {
    // Past a limit. What was collected before it still holds.
  }
  if (parsing instanceof Promise) {
    update();
    await untilAborted(parsing, signal);
  }
  if (collector.pending.size) {
    update();
    await untilAborted(Promise.all([...collector.pending]), signal);
  }
  return list();
}
