import { front } from '../../host/front.js';

let woken = false;

/** Loads the page's lazy console, if it has one. It asks once, and the console itself tells of a failure. */
export function wakeLazyConsole(): void {
  const lazy = front()?.lazy;
  if (!lazy || woken) return;
  woken = true;
  lazy.load().catch(() => {});
}
