import { remove } from '../base/lists.js';
import { drive } from '../base/steps.js';
import { Access } from '../command/access.js';
import type { Overload } from '../command/overload.js';
import { Input } from '../line/input.js';
import type { Hooks } from '../public/engine.js';
import type { RunOptions, RunResult, Sender } from '../public/running.js';
import { Failure } from '../text/failure.js';
import { logFailure } from '../text/log-failure.js';
import { joinWords } from '../text/tokens.js';
import type { WorkingDirectory } from '../tree/directory.js';
import type { Registry } from '../tree/registry.js';
import { Confirmations } from './confirmations.js';
import { Cooldowns } from './cooldowns.js';
import { ErrorHandlers } from './error-handlers.js';
import { Execution } from './execution.js';
import { Job } from './job.js';

export const CONSOLE: Sender = Object.freeze({ kind: 'console' });

function isWord(word: unknown): boolean {
  try {
    return typeof String(word) === 'string';
  } catch {
    return false;
  }
}

/** Starts runs, and holds what outlasts one: hooks, cooldowns, confirmations and running tasks. */
export class Runner {
  /** Replaced on change, so a run keeps the hooks that it began with. */
  hooks: readonly Hooks[] = [];
  readonly tasks: Job[] = [];
  readonly cooldowns = new Cooldowns();
  readonly confirmations = new Confirmations();
  readonly errorHandlers = new ErrorHandlers();
  /** The run that is on the call stack. A `shell.run` from its handlers, hooks or parsers counts against its limits. */
  active: Execution | undefined;

  constructor(
    readonly registry: Registry,
    readonly directory: WorkingDirectory,
    readonly onTasks: () => void,
    readonly onWrite: (overload: Overload, value: unknown) => void,
  ) {}

  run(source: string | readonly string[], options: RunOptions): Promise<RunResult> {
    const { say, shell, hasPermission } = this.registry;
    const { signal, quiet = false, echo = !quiet } = options;
    if (typeof source !== 'string' && !(Array.isArray(source) && source.every(isWord))) {
      return Promise.resolve(
        this.#finish({ ok: false, error: new Failure('syntax', say('notALine'), '', 0, 0) }, quiet),
      );
    }
    const split = typeof source === 'string' ? undefined : joinWords(source.map(String));
    const line = split?.line ?? (source as string);
    if (echo && line.trim()) shell.log.add('input', line);

    const { active } = this;
    const job = new Job(line, active?.abort.budget ?? { commands: 0 }, quiet, options.unattended);
    const cancel = signal && (() => job.cancel());
    if (signal?.aborted) job.cancel();
    signal?.addEventListener('abort', cancel!);

    const cwd = typeof options.cwd === 'string' ? options.cwd : this.directory.node.path;
    const execution = new Execution(
      this,
      job,
      new Access(options.sender ?? CONSOLE, hasPermission),
      cwd,
      active,
    );
    const result = drive(execution.run(new Input(line, execution, split?.texts), options.source), execution);
    if (!(result instanceof Promise)) {
      signal?.removeEventListener('abort', cancel!);
      return Promise.resolve(this.#finish(result, quiet));
    }
    if (!quiet) {
      this.tasks.push(job);
      this.onTasks();
    }
    return result.then((outcome) => {
      signal?.removeEventListener('abort', cancel!);
      remove(this.tasks, job);
      if (!quiet) this.onTasks();
      return this.#finish(outcome, quiet);
    });
  }

  #finish(result: RunResult, quiet: boolean): RunResult {
    const { say, shell } = this.registry;
    if (!result.ok && !quiet) logFailure(shell.log, say, result.error as Failure);
    return result;
  }
}
