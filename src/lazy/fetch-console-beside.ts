import { CommandError } from '../core/public/errors.js';
import type { Arrive } from './handover.js';

// The browser names the running script only while it first runs.
const own = globalThis.document?.currentScript as HTMLScriptElement | null | undefined;

/** Takes the place of `fetch-console.ts` in the lazy script, and loads the one-file build from beside it. */
export function fetchConsole(): Promise<Arrive> {
  return new Promise((resolve, reject) => {
    const page = globalThis as { Tilde?: { CommandError: typeof CommandError } };
    const { Tilde: lazy } = page;
    const script: HTMLScriptElement & { arrive?: Arrive } = document.createElement('script');
    script.src = new URL('tilde-console.global.js', own?.src).href;
    script.nonce = own?.nonce ?? '';
    script.crossOrigin = own?.crossOrigin ?? null;
    script.onload = script.onerror = () => {
      script.remove();
      // Each script has its own copy of the class, and the engine must know the game's errors as its own.
      if (script.arrive) Reflect.setPrototypeOf(CommandError.prototype, page.Tilde!.CommandError.prototype);
      // The one-file build has taken the name, and `Tilde.mountConsole` must stay the lazy one.
      page.Tilde = Object.assign(page.Tilde ?? {}, lazy);
      if (script.arrive) resolve(script.arrive);
      else reject(new Error(`Failed to load ${script.src}`));
    };
    document.documentElement.append(script);
  });
}
