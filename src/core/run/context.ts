import { asList } from '../base/lists.js';
import type { Steps } from '../base/steps.js';
import type { Overload } from '../command/overload.js';
import { Binding } from '../line/bind.js';
import { Input } from '../line/input.js';
import { refusal } from '../line/read.js';
import type { CommandContext, Engine } from '../public/engine.js';
import type { Output } from '../public/log.js';
import type { NestedRun, NestedRunOptions, Sender } from '../public/running.js';
import { remainingTokens } from '../text/tokens.js';
import type { Execution } from './execution.js';
import { Invocation, type Request } from './invocation.js';

/** One parsed command's context. Made only when something asks for it. */
export class Context implements CommandContext {
  readonly sender: Sender;
  readonly shell: Engine;
  readonly output: Output;
  readonly raw: string;
  readonly words: readonly string[];
  readonly quiet: boolean;
  readonly self: unknown;
  readonly cwd: string;
  readonly command: CommandContext['command'];
  readonly values: Record<string, unknown> = {};
  readonly #execution: Execution;
  readonly #request: Request;

  constructor(execution: Execution, binding: Binding, start: number, request: Request) {
    const { overload, input, values } = binding;
    const line = input.line.slice(0, binding.at);
    this.#execution = execution;
    this.sender = execution.access.sender;
    this.shell = execution.registry.shell;
    this.output = this.shell.output;
    this.raw = line.slice(start);
    this.words = remainingTokens(line, binding.argsStart).map((token) => token.text);
    this.self = overload.owner.self;
    this.#request = request;
    this.quiet = execution.abort.quiet;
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

  get commandsLeft(): number {
    return this.#execution.commandsLeft;
  }

  readonly progress = (fraction: number, note?: string): void => this.#execution.report(fraction, note);

  readonly run = (line: string, options?: NestedRunOptions): NestedRun =>
    this.#execution.runNested(line, options);

  readonly confirm = (): NestedRun => this.#execution.confirm();

  /** Lets this command write a variable, under all the conditions and hooks of typing `text` after its path. */
  *write(variable: Overload, text: string, value: unknown, set: (value: unknown) => unknown): Steps<void> {
    const execution = this.#execution;
    const { node, params, spec, title } = variable;
    const input = new Input(`${node.path} ${text}`, execution);
    const span = { from: 0, to: input.line.length };
    const binding = new Binding(input, variable, node.path.length);
    if (!execution.access.mayRun(variable)) throw refusal(input, variable, span);
    if (params[0] && !binding.mayUse(params[0])) {
      throw input.fail('forbidden', binding.say('forbiddenArgument', { name: title }), span);
    }
    yield* execution.beforeParse(asList(spec.hooks), input, 0, title);
    binding.at = span.to;
    binding.values[0] = value;
    yield* new Invocation(execution, binding, span, this.#request, () => set(binding.values[0])).run();
  }
}
