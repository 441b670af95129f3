import {
  arg,
  CommandError,
  type Engine,
  formatValue,
  type Handle,
  joinHandles,
  type Variable,
  type Viewpoint,
} from '../core/api.js';
import { printLines } from './listing.js';
import type { BuiltinSay } from './messages.js';
import { viewpoint } from './paths.js';

const INTERVAL_MS = 100;
const SAMPLES = 60;
const MAX_TEXT = 200;

/** A pinned value. Holds text and numbers only, so it keeps nothing of the game alive. */
export interface Watch {
  readonly label: string;
  text: string;
  failed: boolean;
  /** The latest values, oldest first, while they are numbers. */
  samples: number[];
}

interface Source extends Watch {
  readonly line: string;
  readonly from: Viewpoint;
  /** Set for a variable, which is read directly: running a toggle would flip it. */
  readonly path: string | undefined;
  busy?: boolean;
}

function record(watch: Watch, value: unknown, failed = false): void {
  const isNumber = typeof value === 'number' && Number.isFinite(value);
  watch.samples = isNumber ? [...watch.samples.slice(1 - SAMPLES), value] : [];
  watch.text = formatValue(isNumber ? Number(value.toFixed(3)) || value : value).slice(0, MAX_TEXT);
  watch.failed = failed;
}

/** Samples what is being watched. It has a timer only while there is something. */
class Watches {
  readonly sources = new Map<string, Source>();
  readonly #stop = new AbortController();
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(
    readonly shell: Engine,
    readonly show: (watches: Watch[]) => void,
  ) {}

  add(source: Source): void {
    this.sources.set(source.label, source);
    this.#sample(source);
    this.publish();
  }

  publish(): void {
    if (this.sources.size) this.#timer ??= setInterval(() => this.#tick(), INTERVAL_MS);
    else this.#timer = void clearInterval(this.#timer);
    this.show([...this.sources.values()]);
  }

  dispose(): void {
    this.#stop.abort();
    this.sources.clear();
    this.publish();
  }

  #tick(): void {
    for (const source of this.sources.values()) this.#sample(source);
    this.publish();
  }

  #sample(source: Source): void {
    if (source.path === undefined) return void (source.busy || this.#run(source));
    // Looked up each time, so a watch follows an object that was replaced, and a permission that was taken away.
    const variable = variableAt(this.shell, source.path, source.from);
    if (!variable) return void this.sources.delete(source.label);
    try {
      record(source, variable.get());
    } catch (error) {
      record(source, error, true);
    }
  }

  async #run(source: Source): Promise<void> {
    source.busy = true;
    const result = await this.shell.run(source.line, {
      ...source.from,
      quiet: true,
      unattended: true,
      signal: this.#stop.signal,
    });
    source.busy = false;
    if (result.error?.code === 'unknown-command') this.sources.delete(source.label);
    else record(source, result.ok ? result.value : result.error.message, !result.ok);
  }
}

function variableAt(shell: Engine, path: string, from: Viewpoint): Variable | undefined {
  return shell.variables({ ...from, path }).find((variable) => variable.path === path);
}

/** `watch` and `unwatch`. */
export function addWatches(shell: Engine, say: BuiltinSay, show: (watches: Watch[]) => void): Handle {
  const watches = new Watches(shell, show);
  const { sources } = watches;

  const describe = (path: string, from: Viewpoint) =>
    shell.describe({ ...from, path, depth: 0, hidden: true });

  /** Refuses a line that is sure to do what a watch must not. The run itself sees to the others. */
  const vet = async (line: string, from: Viewpoint): Promise<void> => {
    const { command } = await shell.check(line, from);
    const commands = describe(command?.path ?? line, from)?.commands ?? [];
    const sets = line.includes('*') || command?.parts.some((part) => part.value !== undefined);
    const refuse = (key: 'watchFlips' | 'watchConfirms') =>
      new CommandError(say(key, { path: line }), { code: 'invalid-value' });
    if (sets && commands[0]?.state === 'toggle') throw refuse('watchFlips');
    if (commands.length && commands.every(({ confirm }) => confirm)) throw refuse('watchConfirms');
  };

  const watch = (line: string, from: Viewpoint): void | Promise<void> => {
    const add = (label: string, path?: string) =>
      watches.add({ label, line, from, path, text: '…', failed: false, samples: [] });
    const path = describe(line, from)?.path;
    if (path && variableAt(shell, path, from)) return add(path.slice(1), path);
    return vet(line, from).then(() => add(from.cwd === '/' ? line : `${line} (${from.cwd})`));
  };

  return joinHandles([
    watches,
    shell.command('console/watch', {
      description: say('about.watch'),
      args: [arg.command('value', { optional: true, stopAtSemicolon: true }), arg.context()],
      run(line, context) {
        if (line) return watch(line, viewpoint(context));
        const lines = [...sources.values()].map(({ label, text }) => `${label}: ${text}`);
        return printLines(context, lines.length ? lines : [say('empty')]);
      },
    }),
    shell.command('console/unwatch', {
      description: say('about.unwatch'),
      args: [
        arg.text('value', { optional: true, stopAtSemicolon: true, suggest: () => sources.keys() }),
        arg.context(),
      ],
      run(name, context) {
        const path = name && describe(name, viewpoint(context))?.path;
        const isMeant = (source: Source) =>
          name === undefined ||
          source.label === name ||
          source.line === name ||
          (path && source.path === path);
        const meant = [...sources.values()].filter(isMeant);
        if (name !== undefined && !meant.length) {
          throw new CommandError(say('noWatch', { name }), { code: 'invalid-value' });
        }
        for (const { label } of meant) sources.delete(label);
        watches.publish();
      },
    }),
  ]);
}
