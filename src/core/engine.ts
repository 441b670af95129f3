import { annotationsOf } from './annotations/lineage.js';
import { Plan, planObject } from './annotations/plan.js';
import type { Arg, ArgType, Suggest } from './args/options.js';
import { Access, type HasPermission } from './command/access.js';
import { compile } from './command/compile.js';
import type { CommandSpec, Hooks, RunResult, Sender } from './command/options.js';
import { type Overload, Registration } from './command/overload.js';
import { Variable } from './command/variable.js';
import { describeNode, type NodeInfo } from './describe/describe.js';
import { findNode, searchCommands, type SearchHit } from './describe/find.js';
import { Emitter } from './emitter.js';
import { createHandle, type Handle } from './handle.js';
import type { Scope } from './line/input.js';
import { Log } from './log/log.js';
import { createOutput, type Output } from './log/output.js';
import { errorText } from './log/preview.js';
import { engineMessages, type Messages, type Say, translator } from './messages.js';
import { isObject } from './objects.js';
import { Named, type Registry } from './registry.js';
import { reject } from './reject.js';
import type { ErrorClass, ErrorHandler } from './run/error-handlers.js';
import { Job, type Task } from './run/job.js';
import { CONSOLE, Runner, type RunOptions } from './run/runner.js';
import { check, type LineReport } from './suggest/check.js';
import type { Suggestions } from './suggest/list.js';
import { suggest } from './suggest/suggest.js';
import { WorkingDirectory } from './tree/directory.js';
import { limitLifetime, mount } from './tree/mount.js';
import { Tree } from './tree/tree.js';

export interface ShellOptions {
  /** Answers for named permissions, on each use. Without it, every name is granted. */
  hasPermission?: HasPermission;
  /** Replaces messages by key. */
  messages?: Messages;
  /** How many entries the log keeps. Default 10,000. */
  logSize?: number;
}

export interface RegisterOptions {
  /** Replaces the path of the object's `@group`. */
  path?: string;
  /** Removes the commands when it aborts. */
  signal?: AbortSignal;
  /** Does not keep the object alive, and removes its commands when it is collected. */
  weak?: boolean;
  /** Exposes every public method. */
  all?: boolean;
}

/** Whose view of the tree, and from which directory. By default the console's, from the working directory. */
export interface Viewpoint {
  sender?: Sender;
  cwd?: string;
}

export interface DescribeOptions extends Viewpoint {
  path?: string;
  /** How many levels of children to include. Default: all. */
  depth?: number;
  /** The most children to include for each directory. Default: all. */
  limit?: number;
  /** Include hidden commands. */
  hidden?: boolean;
}

export interface DraftOptions extends Viewpoint {
  /** Default: the end of the line. */
  cursor?: number;
  signal?: AbortSignal;
}

export interface SuggestOptions extends DraftOptions {
  /** Hears each partial list while slow providers are still at work. */
  onUpdate?: (suggestions: Suggestions) => void;
  /** The most items to return. Default 1,000. */
  limit?: number;
}

export interface ShellEvents {
  /** Commands came or went, or the working directory changed. */
  tree: void;
  /** A task began, ended or reported progress. */
  tasks: void;
  /** A variable was registered, or set or reset from the console. */
  variable: { type: 'added' | 'set' | 'reset'; variable: Variable };
}

/** A shell without built-ins: the command tree and everything that can be done with it. */
export class Engine {
  readonly log: Log;
  readonly output: Output;
  readonly #messages: Messages;
  readonly #registry: Registry;
  readonly #directory: WorkingDirectory;
  readonly #runner: Runner;
  readonly #events: { [Name in keyof ShellEvents]: Emitter<ShellEvents[Name]> };
  readonly #variables = new WeakMap<Overload, Variable>();
  #serial = 0;
  #warnedUntyped = false;

  constructor({ hasPermission, messages = {}, logSize = 10_000 }: ShellOptions = {}) {
    if (!(Number.isInteger(logSize) && logSize > 0)) reject('logSize', 'must be a whole number above 0.');
    const say = translator(engineMessages, messages);
    const tree = new Tree();
    const report = (error: unknown) =>
      this.log.add('error', say('listenerFailed', { error: errorText(error) }));
    this.log = new Log(logSize, say);
    this.output = createOutput(this.log, say);
    this.#messages = messages;
    this.#registry = { shell: this, tree, types: new Named(), providers: new Named(), hasPermission, say };
    this.#events = { tree: new Emitter(report), tasks: new Emitter(report), variable: new Emitter(report) };
    this.#directory = new WorkingDirectory(tree);
    this.#runner = new Runner(
      this.#registry,
      this.#directory,
      () => this.#events.tasks.emit(),
      (overload, value) => {
        this.#variables.get(overload)!.noteWritten(value);
        this.#announce('set', overload);
      },
    );
  }

  /**
   * Adds a command. Throws on a wrong declaration.
   *
   *     shell.command('give <item> [count]', { args: [arg.string('item'), arg.int('count', { default: 1 })], run });
   */
  command<const Args extends readonly Arg[] = []>(syntax: string, spec: CommandSpec<Args>): Handle {
    const owner = new Registration(++this.#serial);
    const overload = compile(`command "${syntax}"`, [], syntax, { ...spec } as CommandSpec, owner);
    const remove = this.#registry.tree.addCommand(overload);
    this.#track([overload]);
    return this.#added(() => {
      remove();
      owner.release();
    });
  }

  /** Adds an annotated object, or a class for its statics. Throws on a wrong declaration. */
  register(target: object, { path, signal, weak = false, all }: RegisterOptions = {}): Handle {
    if (!isObject(target))
      reject('register', `expected an annotated object or class, not ${String(target)}.`);
    const plan = new Plan(this.#registry, ++this.#serial, weak);
    planObject(plan, target, { path, options: { all } });
    if (plan.empty) {
      const { group } = annotationsOf(target);
      if (all ?? group?.options.all) this.log.add('warn', this.#registry.say('nothingFound'));
      else if (!group) {
        reject(
          'register',
          'the object has no annotations. Add some, register an instance, or pass { all: true }.',
        );
      }
    }
    const handle = this.#mount(plan);
    return signal || weak ? limitLifetime(handle, signal, weak ? target : undefined) : handle;
  }

  /** Adds what each module exports that is annotated: objects, classes (their statics) and functions. */
  registerModules(modules: Record<string, unknown> | readonly unknown[]): Handle {
    const plan = new Plan(this.#registry, ++this.#serial);
    const seen = new Set<unknown>();
    for (const [file, module] of Object.entries(modules)) {
      if (typeof module !== 'object' || !module) {
        reject(
          `registerModules, "${file}"`,
          'expected a loaded module. Pass { eager: true } to import.meta.glob.',
        );
      }
      for (const [exported, value] of Object.entries(module) as [string, unknown][]) {
        if (!isObject(value) || seen.has(value)) continue;
        seen.add(value);
        const { group, members } = annotationsOf(value);
        const name = exported === 'default' ? /([^/]+?)(\.\w+)?$/.exec(file)?.[1] : exported;
        if (group || members.length) planObject(plan, value, { name });
      }
    }
    return this.#mount(plan);
  }

  /**
   * Adds a name at the root that behaves as `line` does in `cwd`, with whatever is typed after the name.
   * A command of the same name wins for as long as it is registered.
   */
  defineAlias(name: string, { line, cwd = '/' }: { line: string; cwd?: string }): Handle {
    return this.command(name, {
      description: line,
      silent: true,
      expandsTo: { line, cwd },
      args: [{ kind: 'text', name: 'arguments', options: { optional: true, verbatim: true } }],
      run() {},
    });
  }

  /** Adds an argument type that `arg.custom` and method signatures can name. */
  defineType<T>(name: string, type: ArgType<T>): Handle {
    if (typeof type?.parse !== 'function') reject(`type "${name}"`, 'needs a parse function.');
    return this.#registry.types.add(name, type);
  }

  /** Adds a provider that the `suggest` option can name. */
  defineSuggestions(name: string, provider: Exclude<Suggest, string>): Handle {
    return this.#registry.providers.add(name, provider);
  }

  /** Adds hooks for every command. They run in the order they were added, outside a command's own. */
  hook(hooks: Hooks): Handle {
    const runner = this.#runner;
    runner.hooks = [...runner.hooks, hooks];
    return createHandle(() => (runner.hooks = runner.hooks.toSpliced(runner.hooks.lastIndexOf(hooks), 1)));
  }

  /** Handles one class of error thrown while a command runs. */
  onError<T>(type: ErrorClass<T>, handler: ErrorHandler<T>): Handle {
    return this.#runner.errorHandlers.add(type, handler);
  }

  on<Name extends keyof ShellEvents>(name: Name, listener: (event: ShellEvents[Name]) => void): Handle {
    return this.#events[name].on(listener);
  }

  /** Runs a line, a script or ready-split words. Never rejects. Synchronous commands have run when it returns. */
  run(line: string | readonly string[], options: RunOptions = {}): Promise<RunResult> {
    return this.#runner.run(line, options ?? {});
  }

  /** What could be typed at the cursor. Never rejects. */
  async suggest(line: string, options: SuggestOptions = {}): Promise<Suggestions> {
    try {
      const { limit = 1000, signal, onUpdate } = options ?? {};
      const cursor = clampCursor(line, options ?? {});
      return await suggest(line, this.#scope(options ?? {}, true), { cursor, limit, signal, onUpdate });
    } catch {
      return { from: 0, to: 0, items: [] }; // Not a line, or options of the wrong types.
    }
  }

  /** Reads a line without running it: the usage at the cursor, the values so far and the first error. Never rejects. */
  async check(line: string, options: DraftOptions = {}): Promise<LineReport> {
    try {
      return await check(line, this.#scope(options ?? {}, true), clampCursor(line, options ?? {}));
    } catch {
      return { error: { code: 'syntax', message: this.#registry.say('notALine'), from: 0, to: 0 } };
    }
  }

  /** The tree, or the part at `path`, as JSON. Holds only what the sender may see. */
  describe(options?: DescribeOptions & { path?: undefined }): NodeInfo;
  describe(options: DescribeOptions): NodeInfo | undefined;
  describe(options: DescribeOptions = {}): NodeInfo | undefined {
    const scope = this.#scope(options);
    const node = findNode(scope, options.path ?? '/');
    const access = options.hidden ? scope.access.withHidden : scope.access;
    if (!node || (node.parent && !access.sees(node))) return undefined;
    return describeNode({ ...scope, access }, node, options.depth ?? Infinity, options.limit ?? Infinity);
  }

  /** Commands whose path or description holds every word. */
  search(words: string, options: Viewpoint & { limit?: number } = {}): SearchHit[] {
    return searchCommands(this.#scope(options), words, options.limit ?? 100);
  }

  /** The variables and toggles at or below `path` that the sender may use. */
  variables(options: Viewpoint & { path?: string } = {}): Variable[] {
    const scope = this.#scope(options);
    const nodes = [findNode(scope, options.path ?? '/') ?? []].flat();
    for (const node of nodes) {
      node.refresh();
      for (const child of node.children?.values() ?? []) nodes.push(child);
    }
    return nodes.flatMap((node) =>
      node.overloads.flatMap(
        (overload) => (scope.access.mayRun(overload) && this.#variables.get(overload)) || [],
      ),
    );
  }

  /** The working directory. Setting it to a path that does not exist goes as far as it can. */
  get cwd(): string {
    return this.#directory.node.path;
  }

  set cwd(path: string) {
    this.#directory.node = findNode(this.#scope({}), path) ?? this.#registry.tree.closest(path);
    this.#runner.active?.moveTo(this.cwd);
    this.#events.tree.emit();
  }

  /** The lines that are still running, oldest first. */
  get tasks(): readonly Task[] {
    return this.#runner.tasks;
  }

  /** Words the messages of your own catalogue, letting the shell's `messages` replace them. */
  translator<Catalogue extends Record<string, string>>(catalogue: Catalogue): Say<Catalogue> {
    return translator(catalogue, this.#messages);
  }

  #scope({ sender = CONSOLE, cwd, signal }: DraftOptions, draft = false): Scope {
    const registry = this.#registry;
    return {
      registry,
      access: new Access(sender, registry.hasPermission),
      cwd: cwd === undefined ? this.#directory.node : registry.tree.directoryAt(cwd),
      depth: 0,
      abort: signal ? { signal } : new Job('', { commands: 0 }, true),
      draft,
      probe: undefined,
    };
  }

  #mount(plan: Plan): Handle {
    const overloadsOf = ({ all }: Plan) => all.flatMap(({ overloads }) => overloads);
    // Looking at a field is what finds its new object, so listeners that would write to it are not told.
    const undo = mount(plan, (replacement) => {
      this.#track(overloadsOf(replacement), false);
      queueMicrotask(() => this.#events.tree.emit());
    });
    const member = plan.all.find(({ untyped }) => untyped)?.untyped;
    if (member && !this.#warnedUntyped) {
      this.#warnedUntyped = true;
      this.log.add('warn', this.#registry.say('untyped', { member }));
    }
    this.#track(overloadsOf(plan));
    return this.#added(undo);
  }

  /** Makes the commands that stand for a value known as variables. */
  #track(overloads: readonly Overload[], announce = true): void {
    const states = overloads.filter(({ spec }) => spec.state);
    // All starting values are noted before a listener can change any.
    for (const overload of states) this.#variables.set(overload, this.#variableOf(overload));
    if (announce) for (const overload of states) this.#announce('added', overload);
  }

  #variableOf(overload: Overload): Variable {
    return new Variable(overload, this.#scope({ cwd: '/' }), () => this.#announce('reset', overload));
  }

  /** Tells listeners of an addition now, and of its removal through the handle. */
  #added(undo: () => void): Handle {
    this.#events.tree.emit();
    return createHandle(() => {
      undo();
      this.#events.tree.emit();
    });
  }

  #announce(type: ShellEvents['variable']['type'], overload: Overload): void {
    this.#events.variable.emit({ type, variable: this.#variables.get(overload)! });
  }
}

function clampCursor(line: string, { cursor = line.length }: DraftOptions): number {
  return Math.min(line.length, Math.max(0, Math.trunc(cursor) || 0));
}
