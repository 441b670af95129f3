import { drive, type Driver, settled, type Steps } from '../base/steps.js';
import { clip } from '../base/wording.js';
import { Access } from '../command/access.js';
import type { Overload } from '../command/overload.js';
import { expand, inTypedLine } from '../line/alias.js';
import type { Binding } from '../line/bind.js';
import { Input, type Scope } from '../line/input.js';
import { choose } from '../line/read.js';
import { isListing, lookUp, type Route } from '../line/route.js';
import { display } from '../log/format.js';
import type { Hooks } from '../public/engine.js';
import type { Span } from '../public/errors.js';
import { limits } from '../public/limits.js';
import type { NestedRun, NestedRunOptions, RunResult } from '../public/running.js';
import { Failure, failureOf } from '../text/failure.js';
import { logFailure } from '../text/log-failure.js';
import { commandEnd, commandStart, lineEnd } from '../text/tokens.js';
import type { Registry } from '../tree/registry.js';
import type { TreeNode } from '../tree/tree.js';
import { Invocation } from './invocation.js';
import { CANCELLED, type Job } from './job.js';
import type { Runner } from './runner.js';

/** A command to read and run. With `overload`, it was confirmed and must turn out the same. */
interface Target {
  readonly input: Input;
  readonly start: number;
  readonly route: Route;
  readonly overload?: Overload;
  readonly self?: WeakRef<object> | undefined;
}

const targetsOf = (input: Input, start: number, routes: readonly Route[]): Target[] =>
  routes.map((route) => ({ input, start, route }));

const asNestedRun = (result: RunResult | Promise<RunResult>): NestedRun =>
  result instanceof Promise ? result : Object.assign(Promise.resolve(result), { result });

/** Runs one text, command by command. A nested line gets one of its own, within the same job. */
export class Execution implements Scope, Driver {
  readonly draft = false;
  readonly probe = undefined;
  readonly registry: Registry;
  readonly depth: number;
  readonly #parent: Execution | undefined;
  #cwd: TreeNode;
  /** Where the command that ran last ends. */
  #end = 0;
  /** The current command has been counted, and has not set off another yet. */
  #refundable = false;

  constructor(
    readonly runner: Runner,
    readonly abort: Job,
    readonly access: Access,
    cwd: string,
    parent: Execution | undefined,
  ) {
    this.registry = runner.registry;
    this.depth = parent ? parent.depth + 1 : 0;
    this.#parent = parent;
    this.#cwd = this.registry.tree.directoryAt(cwd);
    // The limit is on what a typed command sets off, so `repeat` itself is not among them.
    if (parent && parent.#refundable) abort.budget.commands--;
    if (parent) parent.#refundable = false;
  }

  /** Its own directory. Only a `cd` in this line, or in one that it runs, changes it. */
  get cwd(): TreeNode {
    if (this.#cwd.removed) this.#cwd = this.registry.tree.directoryAt(this.#cwd.path);
    return this.#cwd;
  }

  moveTo(path: string): void {
    this.#cwd = this.registry.tree.directoryAt(path);
    this.#parent?.moveTo(path);
  }

  race(pending: PromiseLike<unknown>): Promise<unknown> {
    return this.abort.race(pending);
  }

  within<T>(work: () => T): T {
    const outer = this.runner.active;
    this.runner.active = this;
    try {
      return work();
    } finally {
      this.runner.active = outer;
    }
  }

  /** Never throws: every failure becomes the result. */
  *run(input: Input, source?: string): Steps<RunResult> {
    const { line } = input;
    let value: unknown;
    let start = 0;
    try {
      this.#checkSize(input);
      // A nested line with no command in it costs one too, or repeating it would be free.
      if (this.depth && commandStart(line, 0) >= line.length) yield* this.#spend(input, 0);
      for (this.#end = 0; (start = commandStart(line, this.#end)) < line.length;) {
        yield* this.#spend(input, start);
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

  runNested(line: string, { sender, cwd, source }: NestedRunOptions = {}): NestedRun {
    const nested = this.#nest(cwd, sender && new Access(sender, this.registry.hasPermission));
    return asNestedRun(drive(nested.run(new Input(String(line), nested), source), nested));
  }

  confirm(): NestedRun {
    return asNestedRun(drive(this.#confirm(), this));
  }

  /** How many more commands the line may set off. */
  get commandsLeft(): number {
    return Math.max(0, limits.commands - this.abort.budget.commands + Number(this.#refundable));
  }

  report(fraction: number, note: string | undefined): void {
    this.abort.progress = Math.min(1, Math.max(0, fraction)) || 0;
    this.abort.note = note;
    this.runner.onTasks();
  }

  #nest(cwd = this.cwd.path, access = this.access): Execution {
    return new Execution(this.runner, this.abort, access, cwd, this);
  }

  *#confirm(): Steps<RunResult> {
    const { quiet, unattended } = this.abort;
    const waiting = unattended ? [] : this.runner.confirmations.take(this.access.sender, quiet);
    const [first] = waiting;
    if (!first)
      return { ok: false, error: new Failure('failed', this.registry.say('nothingToConfirm'), '', 0, 0) };
    const again = this.#nest(first.cwd);
    const input = new Input(first.input.line, again, first.input.words);
    const targets = waiting.map((target) => ({ ...target, input }));
    try {
      return {
        ok: true,
        value: yield* targets.length > 1 ? again.#runEach(targets) : again.#runOne(targets[0]!),
      };
    } catch (thrown) {
      return { ok: false, error: this.#explain(thrown, input, first.start) };
    }
  }

  *#runOne({ input, start, route, overload: confirmed, self }: Target): Steps<unknown> {
    if (isListing(input, route)) {
      this.#end = Math.max(this.#end, route.end);
      const listing = this.runNested(`/console/ls ${route.node.path}`);
      const listed = listing.result ?? (yield* settled(listing));
      if (!listed.ok) throw (listed.error as Failure).seenFrom(input.line, { from: start, to: route.end });
      return undefined;
    }
    const reading = yield* choose(input, start, route);
    // The matches of a wildcard may take different lengths of the line. What any took is no command.
    this.#end = Math.max(this.#end, reading.to);
    if (reading.failure) throw reading.failure;
    const binding = reading.binding!;
    const { overload } = binding;
    const { state, silent, expandsTo } = overload.spec;
    if (confirmed && (overload !== confirmed || self?.deref() !== overload.owner.self)) {
      throw input.fail('cancelled', this.registry.say('removed', { name: confirmed.title }), reading);
    }
    if (this.abort.unattended && state && !overload.params.some(binding.has, binding)) {
      return state.get(overload.owner.self);
    }
    const request = {
      input,
      start,
      end: reading.to,
      route,
      overload,
      cwd: this.cwd.path,
      confirmed: !!confirmed,
    };
    const handler = expandsTo && (() => drive(this.#runAlias(binding, reading), this));
    const value = yield* new Invocation(this, binding, reading, request, handler).run();
    if (value !== undefined && !silent && !this.abort.quiet) {
      const { shell, say } = this.registry;
      const label = state?.label;
      shell.output.message(label ? say('toggled', { name: label, value: display(value) }) : value);
    }
    return value;
  }

  *#runAlias(binding: Binding, command: Span): Steps<unknown> {
    const nested = this.#nest(binding.overload.spec.expandsTo!.cwd);
    const expansion = yield* expand(binding, binding.values[0] as string | undefined, nested);
    const result = yield* settled(drive(nested.run(expansion), nested));
    if (!result.ok) throw inTypedLine(result.error as Failure, expansion, command);
    return result.value as unknown;
  }

  /** Runs every match of a wildcard. One failure is reported and does not stop the others. */
  *#runEach(targets: readonly Target[]): Steps<unknown[]> {
    const { say, shell } = this.registry;
    const { input, start } = targets[0]!;
    const values: unknown[] = [];
    const failures: Failure[] = [];
    for (const target of targets) {
      try {
        if (target !== targets[0]) yield* this.#spend(input, start);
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

  /** Comes before each command: gives the game a turn if one is due, and counts the command. */
  *#spend(input: Input, start: number): Steps<void> {
    const turn = this.abort.turn();
    if (turn) yield turn;
    if (this.abort.cancelled) throw CANCELLED;
    this.#refundable = !this.depth;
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
