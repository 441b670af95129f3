import { methods, nothing, Shell } from './inert-shell.js';

const TAG = 'tilde-console';

/** An element that shows nothing and never opens. Frameworks import it on the server too. */
export class TildeConsole extends ((globalThis.HTMLElement as typeof HTMLElement | undefined) ??
  (EventTarget as typeof HTMLElement)) {
  scripts = {};
  #shell: Shell | undefined;

  get shell(): Shell {
    return (this.#shell ??= new Shell());
  }

  set shell(shell: Shell) {
    this.#shell = shell;
  }

  // Nobody could close it, so a game that pauses while it is open would hang.
  get open(): boolean {
    return false;
  }

  set open(_) {}

  connectedCallback(): void {
    // It must not take a cell in a grid or a gap in a row.
    this.style.display = 'none';
  }
}

// On the prototype, so that they hide neither a subclass's accessors nor what was set before the upgrade.
const { prototype } = TildeConsole;
Object.assign(prototype, methods('toggle requestUpdate disconnectedCallback', nothing), {
  draft: '',
  hotkey: 'Backquote',
  storageKey: TAG,
  captureConsole: false,
  captureErrors: true,
  theme: 'auto',
  dock: 'top',
  launcher: 'auto',
});
for (const name of ['register', 'run', 'exec', 'expose', 'attach', 'clock']) {
  Reflect.set(
    prototype,
    name,
    function (this: { shell: Record<string, (...args: unknown[]) => unknown> }, ...args: unknown[]) {
      return this.shell[name === 'exec' ? 'run' : name]!(...args);
    },
  );
}

export function defineElement(): void {
  if (globalThis.customElements && !customElements.get(TAG)) customElements.define(TAG, TildeConsole);
}

/** Remembered, since a query does not look into shadow roots. */
let mounted: HTMLElement | undefined;

export function mountConsole({ parent, ...options }: { parent?: ParentNode } = {}): object {
  defineElement();
  const page = globalThis.document as Document | undefined;
  const element = (mounted =
    (mounted?.isConnected ? mounted : page?.querySelector(TAG)) ??
    page?.createElement(TAG) ??
    mounted ??
    new TildeConsole());
  for (const [name, value] of Object.entries(options))
    if (value !== undefined) Reflect.set(element, name, value);
  if (page && !element.isConnected) (parent ?? page.body ?? page.documentElement).append(element);
  return element;
}
