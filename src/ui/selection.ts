import type { Engine, Handle } from '../core/api.js';

/** Hears when `$` becomes another object, or none. The `tree` event also fires for each entity that a game adds. */
export function onSelected(shell: Engine, listener: () => void): Handle {
  const current = () => shell.selection && new WeakRef(shell.selection);
  let known = current();
  return shell.on('tree', () => {
    if (known?.deref() === shell.selection) return;
    known = current();
    listener();
  });
}
