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
  variable?: Variable;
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
    // Looked up again when gone, so a watch follows an object that was replaced at once.
    if (source.variable?.gone !== false) source.variable = variableAt(this.shell, source.path, source.from);
    if (!source.variable) return void this.sources.delete(source.label);
    try {
      record(source, source.variable.get());
    } catch (error) {
      record(source, error, true);
    }
  }

  async #run(source: Source): Promise<void> {
    source.busy = true;
    const result = await this.shell.run(source.line, {
      ...source.from,
      quiet: true,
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

  const resolve = async (line: string, from: Viewpoint): Promise<Source> => {
    const { command } = await shell.check(line, from);
    const path = command?.path ?? shell.describe({ ...from, path: line, depth: 0 })?.path;
    const variable = path === undefined ? undefined : variableAt(shell, path, from);
    const direct = variable && !/[*;]/.test(line) && !command?.parts.some((part) => part.value !== undefined);
    if (!direct && path && shell.describe({ ...from, path, depth: 0 })?.commands[0]?.state === 'toggle') {
      throw new CommandError(say('watchFlips', { path: line }), { code: 'invalid-value' });
    }
    const label = direct ? variable.path.slice(1) : from.cwd === '/' ? line : `${line} (${from.cwd})`;
    return { label, line, from, path: direct ? path : undefined, text: '…', failed: false, samples: [] };
  };

  return joinHandles([
    watches,
    shell.command('console/watch', {
      description: say('about.watch'),
      args: [arg.command('value', { optional: true, stopAtSemicolon: true }), arg.context()],
      run(line, context) {
        if (line) return resolve(line, viewpoint(context)).then((source) => watches.add(source));
        const lines = [...sources.values()].map(({ label, text }) => `${label}: ${text}`);
        return printLines(context.output, lines.length ? lines : [say('empty')]);
      },
    }),
    shell.command('console/unwatch', {
      description: say('about.unwatch'),
      args: [
        arg.text('value', { optional: true, stopAtSemicolon: true, suggest: () => sources.keys() }),
        arg.context(),
      ],
      run(name, context) {
        const path = name && shell.describe({ ...viewpoint(context), path: name, depth: 0 })?.path;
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
