import { type Arrive, handover } from './handover.js';

let failures = 0;

export async function fetchConsole(): Promise<Arrive> {
  try {
    await import('./loaded.js');
  } catch (error) {
    // A browser may remember that an address failed, and never ask again. It names the address, so a query can be added.
    const address = /imported module: (\S+)/.exec(String(error))?.[1];
    if (!failures++ || !address) throw error;
    const fresh = new URL(address);
    fresh.searchParams.set('retry', String(failures));
    await import(/* @vite-ignore */ /* webpackIgnore: true */ fresh.href);
  }
  return handover.arrive!;
}
