import { arg, CommandError, type Engine, limits, type RunResult } from '../core/api.js';
import type { BuiltinSay } from './messages.js';

/** A nested run's value. Its failure becomes the calling command's. */
export function unwrap(result: RunResult): unknown {
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- rethrowing keeps the error's code and span
  if (!result.ok) throw result.error;
  return result.value;
}

/** The longest delay that `setTimeout` keeps to. */
const MAX_WAIT_MS = 24 * 86_400_000;

/** How long `repeat` may hold the thread before the game, and Ctrl+C, get a turn. */
const SLICE_MS = 50;

function sleep(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = () => {
      clearTimeout(timer);
      signal.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, ms);
    signal.addEventListener('abort', wake);
  });
}

/** `clear`, `echo`, `confirm`, `wait` and `repeat`. */
export function addBasics(shell: Engine, say: BuiltinSay): void {
  shell.command('console/clear', { description: say('about.clear'), run: () => shell.log.clear() });

  shell.command('console/echo', {
    description: say('about.echo'),
    args: [arg.text('text', { default: '' })],
    run: (text) => text,
  });

  shell.command('console/confirm', {
    description: say('about.confirm'),
    silent: true,
    args: [arg.context()],
    run: (context) => context.confirm().then(unwrap),
  });

  shell.command('console/wait', {
    description: say('about.wait'),
    args: [arg.duration('duration', { max: MAX_WAIT_MS }), arg.context()],
    run: (ms, { signal }) => sleep(ms, signal),
  });

  shell.command('console/repeat', {
    description: say('about.repeat'),
    silent: true,
    args: [arg.int('n', { min: 0 }), arg.command('line'), arg.context()],
    async run(times, line, { run, progress, signal }) {
      if (times > limits.commands) {
        throw new CommandError(say('tooManyRepeats', { limit: limits.commands }), { code: 'limit' });
      }
      let value: unknown;
      let sliceStart = performance.now();
      for (let done = 0; done < times; done++) {
        value = unwrap(await run(line));
        progress((done + 1) / times);
        if (performance.now() - sliceStart < SLICE_MS) continue;
        await sleep(0, signal);
        sliceStart = performance.now();
      }
      return value;
    },
  });
}
