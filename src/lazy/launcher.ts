import { FAILED, OPEN } from './messages.js';
import type { Stored } from './stored.js';

const along = (fraction: number) => `clamp(30px,${fraction * 100}%,100% - 30px)`;

/** Stands in for the round button. A red ring takes the place of its count of errors, and a failed load widens it. */
export function showLauncher(button: HTMLElement, { panel }: Stored, errors: boolean, failed: boolean): void {
  const place = failed
    ? 'left:50%;top:40px;padding:12px;font:13px monospace'
    : `left:${along(panel?.launcherX ?? 1)};top:${along(panel?.launcherY ?? 0.6)};width:42px;font:bold 24px/42px monospace`;
  button.style.cssText =
    `all:initial;position:fixed;z-index:2147483647;${place};translate:-50% -50%;text-align:center;cursor:pointer;` +
    `border-radius:24px;background:#0b0f1aeb;color:#5eead4;border:${errors ? '2px solid #ff9aa9' : '1px solid #a3aec6'}`;
  button.textContent = failed ? FAILED : '~';
  button.setAttribute('aria-label', failed ? FAILED : OPEN);
  // A script in the head runs before there is a body.
  (document.body ?? document.documentElement).append(button);
}
