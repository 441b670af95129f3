import {
  type CommandEngine,
  type CommandOptions,
  createHandle,
  type Engine,
  extendPath,
  type Handle,
  Registration,
  reject,
} from '../core/api.js';
import { type Link, LinkedPlace } from './linked-place.js';
import type { Port } from './protocol.js';
import { RemoteShell } from './remote-shell.js';

/** `permission` and `senders` say who on this side may use the link. What they may do there is for the other side to say. */
export interface LinkOptions extends Pick<CommandOptions, 'description' | 'permission' | 'senders'> {
  /** Removes the directory when it aborts. */
  signal?: AbortSignal;
}

/**
 * Makes the shell that is served at the other end of a port a directory of this one. It leaves when the port closes.
 *
 *     link(debug.shell, 'sim', worker);
 */
export function link(
  shell: Engine,
  name: string,
  port: Port,
  { signal, ...options }: LinkOptions = {},
): Handle {
  const engine = shell as CommandEngine;
  const member = `link "${String(name)}"`;
  if (typeof engine?.mount !== 'function')
    reject(member, 'its first argument must be a shell, such as debug.shell.');
  const path = typeof name === 'string' ? extendPath(member, [], name, []) : [];
  if (!path.length) reject(member, 'needs a name for its directory.');

  const handles: Handle[] = [];
  const handle = createHandle(() => {
    signal?.removeEventListener('abort', handle.dispose);
    owner.release();
    for (const one of handles) one.dispose();
  });
  const owner = new Registration(0);
  const remote = new RemoteShell(engine, `/${path.join('/')}`, port, handle.dispose);
  const shared: Link = { remote, options, owner, relays: new WeakMap() };
  handles.push(
    engine.mount(path, () => new LinkedPlace(shared, remote.root)),
    createHandle(() => remote.dispose()),
  );
  signal?.addEventListener('abort', handle.dispose);
  // The port may have been closed from the start.
  if (owner.gone) for (const one of handles) one.dispose();
  else if (signal?.aborted) handle.dispose();
  return handle;
}
