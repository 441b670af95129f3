import { isTextField } from '../host/text-field.js';
import type { HeldKeys } from '../host/held-keys.js';
import { combinationOf, type Hotkey, parseHotkey, prints } from '../host/key-combination.js';
import type { Stored } from './stored.js';

export interface Waiting {
  held: HeldKeys;
  hotkey(): Hotkey;
  stored(): Stored;
  isOpen(): boolean;
  setOpen(open: boolean): void;
  /** Keeps a key, or pasted text, for the console. */
  keep(event: Event | string): void;
}

/** Decides who hears each key until the keyboard shield has loaded, by the same rules. */
export function earlyKeys(waiting: Waiting): (event: KeyboardEvent) => void {
  const taken = new Set<string>();
  const { held } = waiting;

  function onKeydown(event: KeyboardEvent): void {
    const { code, key, repeat } = event;
    const open = waiting.isOpen();
    const typingInPage = !open && isTextField(event.composedPath()[0]);
    // A player who is sprinting has Shift down.
    const [exact, unshifted] = [combinationOf(event), combinationOf(event, false)];
    const { combinations, unknown } = parseHotkey(waiting.hotkey());
    const hotkeys = unknown.length && !combinations.length ? ['Backquote'] : combinations;
    const text = prints(event);
    const isHotkey =
      (hotkeys.includes(exact) || (!open && text && hotkeys.includes(unshifted))) &&
      !(typingInPage && text) &&
      !event.isComposing;
    const { binds, extraBinds } = repeat || typingInPage ? ({} as Stored) : waiting.stored();
    const all = { ...binds, ...extraBinds };
    const isOurs = isHotkey || all[exact] || all[unshifted] || (repeat && taken.has(code));
    if (!isOurs && !open) {
      taken.delete(code);
      return held.press(event);
    }
    event.stopImmediatePropagation();
    // Reloading, pasting and the browser's other shortcuts still work.
    if (isOurs || text || !(event.ctrlKey || event.metaKey || /^F\d/.test(key))) event.preventDefault();
    if (held.isLeftOver(event)) return;
    taken.add(code);
    // Only a fresh press asks for the console, so a held key does not repeat a failed load.
    if (repeat && !open) return;
    waiting.keep(event);
    if (!repeat && (isHotkey || (open && key === 'Escape'))) waiting.setOpen(!open);
  }

  return (event) => {
    const { type, code } = event;
    // Autofill sends keydown events that are no keyboard events.
    if (type === 'keydown' && typeof event.key === 'string') onKeydown(event);
    if (type === 'keyup') held.lift(code);
    const pasted = type === 'paste' && waiting.isOpen();
    if (!pasted && !(type === 'keyup' && taken.delete(code))) return;
    event.stopImmediatePropagation();
    event.preventDefault();
    waiting.keep(pasted ? ((event as Event as ClipboardEvent).clipboardData?.getData('text') ?? '') : event);
  };
}
