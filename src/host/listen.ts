import { createHandle, type Handle } from '../core/api.js';

/** Listens for several space-separated event types in the capture phase, until disposed. */
export function listen<E extends Event>(
  target: EventTarget,
  types: string,
  listener: (event: E) => void,
  passive = false,
): Handle {
  const options = { capture: true, passive };
  const names = types.split(' ');
  for (const name of names) target.addEventListener(name, listener as EventListener, options);
  return createHandle(() => {
    for (const name of names) target.removeEventListener(name, listener as EventListener, options);
  });
}
