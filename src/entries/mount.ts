import { reject } from '../core/api.js';
import { currentConsole } from '../host/occupancy.js';
import { mountConsole as mountInert } from '../plugin/client/inert-console.js';
import { TildeConsole } from './console-or-inert.js';
import { tooOld } from './too-old.js';

type Settable =
  | 'shell'
  | 'hotkey'
  | 'open'
  | 'storageKey'
  | 'captureConsole'
  | 'captureErrors'
  | 'theme'
  | 'dock'
  | 'launcher'
  | 'scripts'
  | 'autoexec';

export interface MountOptions extends Partial<Pick<TildeConsole, Settable>> {
  /** What to append it to. Default: the body. */
  parent?: ParentNode;
}

/** Defines `<tilde-console>`, unless this or another copy of the library has. */
export function defineElement(): void {
  if (!customElements.get('tilde-console')) customElements.define('tilde-console', TildeConsole);
}

/**
 * Adds the console to the page and returns it. If the page has one, that one gets the options and is returned.
 * Call it before starting the game, so that the console's listeners come first.
 */
export function mountConsole(options: MountOptions = {}): TildeConsole {
  return tooOld ? (mountInert(options) as TildeConsole) : mount(options);
}

function mount({ parent, ...options }: MountOptions): TildeConsole {
  if (typeof document === 'undefined')
    reject('mountConsole', 'needs a page. On a server or in a worker, use new Shell().');
  defineElement();
  const existing = currentConsole() as TildeConsole | undefined;
  const element = existing ?? Object.assign(document.createElement('tilde-console'), { movable: true });
  Object.assign(
    element,
    Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
  );
  // A script in the head runs before there is a body.
  if (!existing) (parent ?? document.body ?? document.documentElement).append(element);
  return element;
}
