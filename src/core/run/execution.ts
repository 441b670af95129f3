import { Access } from '../command/access.js';
import type { Hooks, NestedRunOptions, RunResult } from '../command/options.js';
import type { Overload } from '../command/overload.js';
import { Failure, failureOf, type Span } from '../errors.js';
import { limits } from '../limits.js';
import { Input, type Scope } from '../line/input.js';
import { choose } from '../line/read.js';
import { isListing, lookUp, type Route } from '../line/route.js';
import { commandEnd, commandStart, lineEnd } from '../line/tokens.js';
import { logFailure } from '../log/output.js';
import { clip } from '../messages.js';
import type { Registry } from '../registry.js';
import { drive, isThenable, settled, type Steps } from '../steps.js';
import type { TreeNode } from '../tree/tree.js';
import type { Unconfirmed } from './confirmations.js';
import { Invocation } from './invocation.js';
import { CANCELLED, type Job } from './job.js';
import type { Runner } from './runner.js';

/** A command to read and run. With `overload`, it was confirmed and must turn out the same. */
type Target = Omit<Unconfirmed, 'overload'> & { overload?: Overload };

const targetsOf = (input: Input, start: number, routes: readonly Route[]): Target[] =>
  routes.map((route) => ({ input, start, route }));

/** Runs one text, command by command. A nested line gets one of its own, within the same job. */
export class Execution implements Scope {
  readonly draft = false;
  readonly probe = undefined;
  readonly registry: Registry;
  readonly #start: { cwd: string; moves: number } | undefined;
  /** Where the command that ran last ends. */
  #end = 0;

  constructor(
    readonly runner: Runner,
    readonly abort: Job,
    readonly access: Access,
    readonly depth: number,
    cwd: string | undefined,
  ) {
    this.registry = runner.registry;
    if (cwd !== undefined) this.#start = { cwd, moves: runner.directory.moves };
  }

  /** The directory given for this run, until something changes the shell's own. */
  get cwd(): TreeNode {
    const { directory } = this.runner;
    return this.#start?.moves === directory.moves
      ? this.registry.tree.closest(this.#start.cwd)
      : directory.node;
  }

  /** Never throws: every failure becomes the result. */
  *run(input: Input, source?: string): Steps<RunResult> {
    const { line } = input;
    let value: unknown;
    let start = 0;
    try {
      this.#checkSize(input);
      // A nested line with no command in it costs one too, or repeating it would be free.
      if (this.depth && commandStart(line, 0) >= line.length) this.#spend(input, 0);
      for (this.#end = 0; (start = commandStart(line, this.#end)) < line.length;) {
        this.#spend(input, start);
        if (this.runner.hooks.length) yield* this.beforeParse(this.runner.hooks, input, start);
        const { routes, wildcard, failure } = lookUp(input, start);
        if (failure) throw failure;
        value = wildcard
          ? yield* this.#runEach(targetsOf(input, start, routes))
          : yield* this.#runOne({ input, start, route: routes[0]! });
      }
      return { ok: true, value };
    } catch (thrown) {
      return { ok: false, error: this.#explain(thrown, input, start, source) };
    }
  }

  runNested(line: string, { sender, cwd, source }: NestedRunOptions = {}): Promise<RunResult> {
    const access = sender ? new Access(sender, this.registry.hasPermission) : this.access;
    const nested = new Execution(this.runner, this.abort, access, this.depth + 1, cwd ?? this.cwd.path);
    return Promise.resolve(drive(nested.run(new Input(String(line), nested), source), this.abort));
  }

  confirm(): Promise<RunResult> {
    return Promise.resolve(drive(this.#confirm(), this.abort));
  }

  report(fraction: number, note: string | undefined): void {
    this.abort.progress = Math.min(1, Math.max(0, fraction)) || 0;
    this.abort.note = note;
    this.runner.onTasks();
  }

  *#confirm(): Steps<RunResult> {
    const targets = this.runner.confirmations.take(this.access.sender).map((waiting) => {
      const { line, scope, words } = waiting.input;
      const again = new Execution(this.runner, this.abort, this.access, this.depth + 1, scope.cwd.path);
      return { ...waiting, input: new Input(line, again, words) };
    });
    const [first] = targets;
    if (!first)
      return { ok: false, error: new Failure('failed', this.registry.say('nothingToConfirm'), '', 0, 0) };
    const again = first.input.scope as Execution;
    try {
      return { ok: true, value: yield* targets.length > 1 ? again.#runEach(targets) : again.#runOne(first) };
    } catch (thrown) {
      return { ok: false, error: this.#explain(thrown, first.input, first.start) };
    }
  }

  *#runOne({ input, start, route, overload: confirmed }: Target): Steps<unknown> {
    if (isListing(input, route)) {
      this.#end = route.end;
      const listed = yield* settled(this.runNested(`/console/ls ${route.node.path}`));
      if (!listed.ok) throw (listed.error as Failure).seenFrom(input.line, { from: start, to: route.end });
      return undefined;
    }
    const reading = yield* choose(input, start, route);
    this.#end = reading.to;
    if (reading.failure) throw reading.failure;
    const binding = reading.binding!;
    if (confirmed && binding.overload !== confirmed) {
      throw input.fail('cancelled', this.registry.say('removed', { name: confirmed.title }), reading);
    }
    const invocation = new Invocation(this, binding, reading);
    if (!invocation.ready) yield* invocation.prepare(route, !!confirmed);
    let value = invocation.perform();
    if (isThenable(value)) value = yield* invocation.await(value);
    if (value !== undefined && !binding.overload.spec.silent && !this.abort.quiet) {
      this.registry.shell.output.message(value);
    }
    return value;
  }

  /** Runs every match of a wildcard. One failure is reported and does not stop the others. */
  *#runEach(targets: readonly Target[]): Steps<unknown[]> {
    const { say, shell } = this.registry;
    const { input, start } = targets[0]!;
    const values: unknown[] = [];
    const failures: Failure[] = [];
    for (const target of targets) {
      try {
        this.#spend(input, start);
        values.push(yield* this.#runOne(target));
      } catch (failure) {
        if (!Failure.is(failure) || failure.code === 'limit' || this.abort.cancelled) throw failure;
        failures.push(failure);
        if (failure.code === 'needs-confirmation' || this.abort.quiet) continue;
        failure.message = `${target.route.node.path.slice(1)}: ${failure.message}`;
        logFailure(shell.log, say, failure);
      }
    }
    if (!failures.length) return values;
    const summary = say('someFailed', { failed: failures.length, count: targets.length });
    throw (
      failures.find((failure) => failure.code === 'needs-confirmation') ??
      input.fail(failures[0]!.code, summary, this.#spanAt(input, start))
    );
  }

  *beforeParse(hooks: readonly Hooks[], input: Input, start: number, title?: string): Steps<void> {
    const { say, shell } = this.registry;
    const span = this.#spanAt(input, start);
    const raw = input.line.slice(span.from, span.to);
    const command = title ?? clip(raw);
    for (const hook of [...hooks]) {
      let verdict: unknown;
      try {
        verdict = yield* settled(hook.beforeParse?.({ sender: this.access.sender, raw, shell }));
      } catch (thrown) {
        throw failureOf(thrown, 'failed', input.line, span, (error) =>
          say('hookFailed', { name: 'beforeParse', command, error }),
        );
      }
      if (verdict === false) throw input.fail('cancelled', say('stopped', { name: command }), span);
    }
  }

  #checkSize(input: Input): void {
    const { line } = input;
    const { say } = this.registry;
    if (this.depth > limits.depth) {
      throw input.fail('limit', say('tooDeep', { limit: limits.depth }), { from: 0, to: line.length });
    }
    if (line.length <= limits.line) return;
    if (line.length > limits.script) throw input.fail('limit', say('scriptTooLong'), { from: 0, to: 0 });
    for (let from = 0, to; from < line.length; from = to + 1) {
      to = lineEnd(line, from);
      if (to - from > limits.line)
        throw input.fail('limit', say('lineTooLong', { limit: limits.line }), { from, to });
    }
  }

  #spend(input: Input, start: number): void {
    if (this.abort.cancelled) throw CANCELLED;
    if (++this.abort.budget.commands <= limits.commands) return;
    const message = this.registry.say('tooManyCommands', { limit: limits.commands });
    throw input.fail('limit', message, this.#spanAt(input, start));
  }

  #spanAt(input: Input, start: number): Span {
    return { from: start, to: commandEnd(input.line, start) };
  }

  #explain(thrown: unknown, input: Input, start: number, source?: string): Failure {
    const { say } = this.registry;
    const { line } = input;
    const span = this.#spanAt(input, start);
    const failure = this.abort.cancelled
      ? input.fail('cancelled', say('cancelled'), span)
      : failureOf(thrown, 'failed', line, span, (error) =>
          say('handlerFailed', { command: clip(line.slice(span.from, span.to)), error }),
        );
    // A runaway would otherwise name its script once for each of its 64 levels.
    const named = failure.code === 'limit' && failure.located;
    if (!named && (source !== undefined || /[\r\n]/.test(line.trimEnd()))) {
      const values = { source: source ?? '', line: line.slice(0, failure.from).split(/\r\n?|\n/).length };
      failure.message = say(source === undefined ? 'atLine' : 'atSourceLine', {
        ...values,
        message: failure.message,
      });
      failure.located = true;
    }
    return failure;
  }
}
