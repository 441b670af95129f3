import { createHandle } from '../core/base/handle.js';
import { reject } from '../core/base/reject.js';
import type { ExposeOptions, Handle, Output, RegisterOptions, RunOptions, RunResult } from '../core/types.js';
import type { MountOptions } from '../entries/mount.js';
import type { TildeConsole, TildeEventMap } from '../entries/tilde-console.js';
import { tooOld } from '../entries/too-old.js';
import type { Adapter } from '../host/adapter.js';
import { type Front, front } from '../host/front.js';
import type { Clock } from '../host/time/clock.js';
import type { Backlog, Report, Step, Tools } from './backlog.js';
import { copy } from './copy.js';
import { earlyConsole } from './early-console.js';
import { earlyKeys } from './early-keys.js';
import { fetchConsole } from './fetch-console.js';
import { keepFront } from './keep-front.js';
import { showLauncher } from './launcher.js';
import { FAILED } from './messages.js';
import { noteMembers } from './note-members.js';
import { stored } from './stored.js';

const MAX_REPORTS = 1000;

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- it only types an inherited method */
export interface LazyConsole {
  addEventListener<Type extends keyof TildeEventMap>(
    type: Type,
    listener: (event: TildeEventMap[Type]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...args: Parameters<EventTarget['addEventListener']>): void;
}

/** Stands for the console until it is needed, and passes everything on afterwards. `mountConsole` makes it. */
export class LazyConsole extends EventTarget {
  /** Writes to the log. */
  readonly output = Object.fromEntries(
    (['debug', 'message', 'warn', 'error', 'table'] as const).map((method) => [
      method,
      (...values: [unknown]) =>
        this.#element
          ? this.#element.shell.output[method](...values)
          : this.#report(['output', method, values]),
    ]),
  ) as unknown as Output;

  readonly #options: MountOptions = {};
  readonly #backlog: Backlog = { steps: new Set(), reports: [], dropped: 0 };
  /** The steps that are the user's input or a call of `toggle`, which a failed load takes back. */
  readonly #input: Step[] = [];
  readonly #button = document.createElement('button');
  readonly #collected = tooOld ? undefined : new FinalizationRegistry<Handle>((handle) => handle.dispose());
  #front: Front | undefined;
  #element: TildeConsole | undefined;
  #loading: Promise<TildeConsole> | undefined;
  #stopConsole: (() => void) | undefined;
  #observer: PerformanceObserver | undefined;
  #open = false;
  #errors = false;
  #failed = false;

  /** Whether the panel is shown, or will be as soon as it has loaded. */
  get open(): boolean {
    return this.#element?.open ?? this.#open;
  }

  /** Adds an annotated object, or a class for its statics, to the shell. */
  register(target: object, options?: RegisterOptions): Handle {
    if (this.#element) return this.#element.register(target, options);
    if (Object(target) !== target)
      reject('register', `expected an annotated object or class, not ${String(target as unknown)}.`);
    const earlier = noteMembers(target, this.output, (word) => {
      if (
        Object.keys(this.#stored().variables ?? {})
          .join()
          .toLowerCase()
          .includes(word.toLowerCase())
      )
        this.#want();
    });
    const weak = options?.weak && !tooOld;
    const held = weak ? new WeakRef(target) : strongly(target);
    const handle = this.#add((element, tools) => {
      const object = held.deref();
      return object && tools!.asEarlier(earlier, () => element.register(object, options));
    }, options?.signal);
    if (weak) this.#collected!.register(target, handle);
    return handle;
  }

  /** Makes all of an object reachable under a name. A function is asked for it on each use. */
  expose(name: string, target: object | (() => unknown), options?: ExposeOptions): Handle {
    return this.#add((element) => element.expose(name, target, options), options?.signal);
  }

  /** Tells the console how to find an engine's objects, for `pick` and `/scene`. */
  attach<Item extends object>(adapter: Adapter<Item>): Handle {
    return this.#add((element) => element.attach(adapter));
  }

  /** Hands over the game's own controls for `pause`, `resume`, `step` and `speed`. */
  clock(clock: Clock): Handle {
    return this.#add((element) => element.clock(clock));
  }

  /** Loads the console, and runs a line. If it cannot be loaded, the result is a failure. */
  run(line: string | readonly string[], options?: RunOptions): Promise<RunResult> {
    if (this.#element) return this.#element.run(line, options);
    return new Promise((resolve) => {
      this.#ask((element) => resolve(element.run(line, options)));
      this.load().catch(() =>
        resolve({ ok: false, error: { code: 'failed', message: FAILED, from: 0, to: 0 } }),
      );
    });
  }

  /** Opens or closes the panel, or with `force`, makes it so. Opening loads the console. */
  async toggle(force = !this.open): Promise<void> {
    if (this.#element) return this.#element.toggle(force);
    if (tooOld || !(force || this.#loading)) return;
    this.#ask((element) => element.toggle(force));
    this.#setOpen(force);
    await this.load().catch(() => {});
  }

  /** Loads the console, and gives its element. It rejects if that fails, and the next call tries again. */
  load(): Promise<TildeConsole> {
    return (this.#loading ??= fetchConsole().then(
      (arrive) => {
        this.#stopConsole?.();
        this.#observer?.disconnect();
        this.#button.remove();
        this.#input.length = 0;
        return arrive(this.#options, this.#backlog, this, (element) => (this.#element = element));
      },
      (error: unknown) => {
        for (const step of this.#input.splice(0)) this.#backlog.steps.delete(step);
        this.#loading = undefined;
        this.#open = this.#options.open = false;
        this.#failed = true;
        console.error(FAILED, error);
        this.#showLauncher();
        throw error;
      },
    ));
  }

  /** @internal Each call of `mountConsole`. */
  configure(given: MountOptions): void {
    const changes = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
    if (this.#element) {
      const { parent = document.body, ...rest } = changes as MountOptions;
      Object.assign(this.#element, rest);
      if (!this.#element.isConnected) parent.append(this.#element);
      return;
    }
    const options = Object.assign(this.#options, changes);
    if (tooOld) return;
    // A console that is in the page already has the keys.
    if (document.querySelector('tilde-console')) return this.#want();
    this.#front ??= this.#listen();
    if (options.captureConsole) this.#stopConsole ??= earlyConsole((report) => this.#report(report));
    else this.#stopConsole = void this.#stopConsole?.();
    if (given.open !== undefined) this.#setOpen(given.open);
    const watches = Object.keys(this.#stored().watches ?? {}).length;
    if (options.open || options.shell || options.autoexec !== undefined || watches) this.#want();
    this.#showLauncher();
  }

  #listen(): Front {
    const reportPage = (event: Event | PerformanceEntry) =>
      this.#options.captureErrors === false || this.#report(['page', event]);
    const place = keepFront(this, (event) => {
      if (this.#element) return;
      const { type, target } = event;
      if (type === 'error') {
        // Neither is an error: some observations wait for the next frame, or the page lets go of a picture.
        const isNotice = /^ResizeObserver loop/.test((event as ErrorEvent).message);
        if (!isNotice && (target as Element).getAttribute?.('src') !== '') reportPage(event);
      } else if (type === 'unhandledrejection') {
        // The game's listeners come after ours, and may cancel it.
        setTimeout(() => event.defaultPrevented || reportPage(event));
      } else if (
        target !== this.#button ||
        this.#open ||
        (type[0] === 'k' && !/^(Enter| )$/.test((event as KeyboardEvent).key))
      ) {
        onKey(event as KeyboardEvent);
      } else {
        event.stopImmediatePropagation();
        if (type === 'mousedown') event.preventDefault();
        if (type === 'click') void this.toggle(true);
      }
    });
    const onKey = earlyKeys({
      held: place.held,
      hotkey: () => (this.#options.hotkey === undefined ? 'Backquote' : this.#options.hotkey),
      stored: () => this.#stored(),
      isOpen: () => this.#open,
      setOpen: (open) => this.#setOpen(open),
      keep: (event) => {
        const open = this.#open;
        if ((event as Event).type === 'keydown') this.#want();
        if (this.#loading) this.#ask((_, { hear }) => hear(event, open));
      },
    });
    this.#observer = new PerformanceObserver((list) => {
      for (const entry of list.getEntries() as PerformanceResourceTiming[])
        if (entry.responseStatus >= 400 && !entry.name.endsWith('/favicon.ico')) reportPage(entry);
    });
    this.#observer.observe({ type: 'resource' });
    return place;
  }

  #stored() {
    return stored(this.#options.storageKey);
  }

  #setOpen(open: boolean): void {
    this.#open = open;
    if (open) this.#front?.held.release();
  }

  /** Loads for nobody in particular. A failure has been shown already. */
  #want(): void {
    if (!tooOld) this.load().catch(() => {});
  }

  #ask(step: Step): void {
    this.#backlog.steps.add(step);
    this.#input.push(step);
  }

  #add(add: (element: TildeConsole, tools?: Tools) => Handle | undefined, signal?: AbortSignal): Handle {
    if (this.#element) return add(this.#element)!;
    const { steps } = this.#backlog;
    let real: Handle | undefined;
    const step: Step = (element, tools) => (real = add(element, tools));
    const handle = createHandle(() => {
      signal?.removeEventListener('abort', handle.dispose);
      // A line that waits to be run was asked for while this was still there.
      if (this.#input.length) steps.add(() => real?.dispose());
      else steps.delete(step);
      real?.dispose();
    });
    if (!signal?.aborted) steps.add(step);
    signal?.addEventListener('abort', handle.dispose);
    return handle;
  }

  #report(report: Report): void {
    const backlog = this.#backlog;
    if (report[0] !== 'page') report[2] = copy(report[2]);
    if (backlog.reports.push({ report, date: Date.now(), now: performance.now() }) > MAX_REPORTS) {
      backlog.reports.shift();
      backlog.dropped++;
    }
    if (this.#errors || !(report[0] === 'page' || /error|assert/.test(report[1]))) return;
    this.#errors = true;
    this.#showLauncher();
  }

  #showLauncher(): void {
    const { launcher } = this.#options;
    const wanted = launcher === 'always' || (launcher !== 'never' && matchMedia('(pointer: coarse)').matches);
    if (!tooOld && !this.#element && (wanted || this.#errors || this.#failed))
      showLauncher(this.#button, this.#stored(), this.#errors || this.#failed, this.#failed);
    else this.#button.remove();
  }
}

/** Apart, so that no closure of a weak registration shares a scope with its object. */
const strongly = (target: object) => ({ deref: () => target });

let mounted: LazyConsole | undefined;

/**
 * Keeps the console's place in the page, and loads it when it is first needed. The options are those of the main entry.
 * Call it before starting the game, so that the console's listeners come first.
 */
export function mountConsole(options: MountOptions = {}): LazyConsole {
  if (typeof document === 'undefined') reject('mountConsole', 'needs a page.');
  mounted ??= (front()?.lazy as LazyConsole | undefined) ?? new LazyConsole();
  mounted.configure(options);
  return mounted;
}
