import type { CommandContext, NestedRunOptions, RunResult, Sender } from '../command/options.js';
import type { Engine } from '../engine.js';
import type { Binding } from '../line/bind.js';
import { remainingTokens } from '../line/tokens.js';
import type { Output } from '../log/output.js';
import type { Execution } from './execution.js';

/** One parsed command's context. Made only when something asks for it. */
export class Context implements CommandContext {
  readonly sender: Sender;
  readonly shell: Engine;
  readonly output: Output;
  readonly raw: string;
  readonly words: readonly string[];
  readonly self: unknown;
  readonly cwd: string;
  readonly command: CommandContext['command'];
  readonly values: Record<string, unknown> = {};
  readonly #execution: Execution;

  constructor(execution: Execution, binding: Binding, start: number) {
    const { overload, input, values } = binding;
    const line = input.line.slice(0, binding.at);
    this.#execution = execution;
    this.sender = execution.access.sender;
    this.shell = execution.registry.shell;
    this.output = this.shell.output;
    this.raw = line.slice(start);
    this.words = remainingTokens(line, binding.argsStart).map((token) => token.text);
    this.self = overload.owner.self;
    this.cwd = execution.cwd.path;
    this.command = { name: overload.name, path: overload.node.path, meta: overload.spec.meta ?? {} };
    for (const { name, index, kind } of overload.params) {
      if (kind === 'context') continue;
      // Live, so that what a hook writes is what the handler gets.
      Object.defineProperty(this.values, name, {
        enumerable: true,
        get: () => values[index],
        set: (value: unknown) => (values[index] = value),
      });
    }
  }

  get signal(): AbortSignal {
    return this.#execution.abort.signal;
  }

  readonly progress = (fraction: number, note?: string): void => this.#execution.report(fraction, note);

  readonly run = (line: string, options?: NestedRunOptions): Promise<RunResult> =>
    this.#execution.runNested(line, options);

  readonly confirm = (): Promise<RunResult> => this.#execution.confirm();
}
