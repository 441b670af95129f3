import type { Handle } from '../../core/api.js';
import { claim, noteReplaced, registerAgain, watchShells } from './registrations.js';
import { restore, stash } from './reload.js';

/** Runs in the page during development. Code that the plugin adds to each module calls it. */

type Hot = NonNullable<ImportMeta['hot']>;
type Class = { prototype: object };

interface ModuleRecord {
  /** What the module added while it was being run. */
  handles: Handle[];
  /** Every version of each annotated class, oldest first. */
  classes: Map<string, Class[]>;
  foundation?: unknown[] | undefined;
  /** The last update changed more than a swap can replace. */
  outdated?: boolean;
}

const modules = new Map<string, ModuleRecord>();

function copyMembers(from: object, to: object, except: readonly PropertyKey[]): void {
  for (const key of new Set([...Reflect.ownKeys(to), ...Reflect.ownKeys(from)])) {
    if (except.includes(key)) continue;
    const [old, next] = [to, from].map((object) => Reflect.getOwnPropertyDescriptor(object, key));
    // Data stays: it is the running game's.
    const isCode = ({ value, get, set }: PropertyDescriptor) =>
      typeof key === 'symbol' || typeof (value ?? get ?? set) === 'function';
    if (old && !isCode(old)) continue;
    if (next) Reflect.defineProperty(to, key, next);
    else Reflect.deleteProperty(to, key);
  }
}

/** Gives the older versions of a class the newest one's methods and annotations. */
function swap(versions: readonly Class[]): Class[] {
  const newest = versions.at(-1)!;
  const older = versions.slice(0, -1);
  for (const old of older) {
    copyMembers(newest.prototype, old.prototype, ['constructor']);
    copyMembers(newest, old, ['prototype', 'name', 'length']);
  }
  return older;
}

function readSafely(read: (() => unknown[]) | undefined): unknown[] | undefined {
  try {
    return read?.();
  } catch {
    return undefined; // An import in a cycle is not ready yet.
  }
}

export function begin(hot: Hot, file: string, Shell: Class) {
  watchShells(Shell.prototype as Parameters<typeof watchShells>[0]);
  if (!modules.size) restore();
  const record = modules.get(file) ?? { handles: [], classes: new Map<string, Class[]>() };
  modules.set(file, record);
  const release = () => record.handles.splice(0).forEach((handle) => handle.dispose());
  release();
  hot.prune(release);
  // Each version of a module has listeners of its own, and one of them is enough.
  hot.on('vite:beforeFullReload', () => modules.keys().next().value === file && stash());

  const swappable: Class[][] = [];
  let running = true;
  return {
    claim: <T>(argument: T): T => {
      // Later calls belong to the game's objects, which outlive this version of the module.
      if (running) claim(argument, record.handles);
      return argument;
    },
    declare(type: Class, name: string, canSwap: boolean) {
      const older = record.classes.get(name) ?? [];
      record.classes.set(name, [...older, type]);
      noteReplaced(type, older);
      if (canSwap) swappable.push([...older, type]);
    },
    end(readFoundation?: () => unknown[]) {
      running = false;
      const [before, now] = [record.foundation, readSafely(readFoundation)];
      record.outdated =
        !before || before.length !== now?.length || before.some((part, i) => !Object.is(part, now[i]));
      record.foundation = now;
      registerAgain(swappable.flatMap(swap));
    },
    accept() {
      if (record.outdated) hot.invalidate();
    },
  };
}
