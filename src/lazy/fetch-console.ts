import { type Arrive, handover } from './handover.js';

let failures = 0;

export async function fetchConsole(): Promise<Arrive> {
  try {
    await import('./loaded.js');
  } catch (error) {
    // A browser may remember that an address failed, and never ask again. It names the address, so a query can be added.
    const address = /imported module: ([^?]+)/.exec(String(error))?.[1];
    if (!failures++ || !address) throw error;
    await import(/* @vite-ignore */ /* webpackIgnore: true */ address + '?retry=' + failures);
  }
  return handover.arrive!;
}
