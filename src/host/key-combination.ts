/** Key combinations are compared as text in one spelling: `Ctrl+Alt+Shift+Meta+<code>`. */

const MODIFIERS = ['Ctrl', 'Alt', 'Shift', 'Meta'] as const;

const NAMED =
  'Backquote Minus Equal BracketLeft BracketRight Backslash Semicolon Quote Comma Period Slash ' +
  'Space Enter Tab Escape Backspace Delete Insert Home End PageUp PageDown Pause ScrollLock CapsLock ' +
  'PrintScreen ContextMenu NumLock IntlBackslash IntlRo IntlYen ArrowUp ArrowDown ArrowLeft ArrowRight ' +
  'NumpadAdd NumpadSubtract NumpadMultiply NumpadDivide NumpadDecimal NumpadEnter';

/** What the first of the named keys print on a US keyboard. */
const PRINTED = "`-=[]\\;',./";

const SYNONYMS = new Map([
  ['control', 'ctrl'],
  ['option', 'alt'],
  ['cmd', 'meta'],
  ['esc', 'escape'],
  ['~', '`'],
]);

function codeOf(name: string): string | undefined {
  const [, letter, digit, prefix, number] =
    /^(?:(?:key)?([a-z])|(?:digit)?(\d)|(f(?=(?:[1-9]|1\d|2[0-4])$)|numpad(?=\d$))(\d+))$/.exec(name) ?? [];
  if (letter) return `Key${letter.toUpperCase()}`;
  if (digit) return `Digit${digit}`;
  if (prefix) return (prefix === 'f' ? 'F' : 'Numpad') + number!;
  return NAMED.split(' ').find(
    (code, i) => [name, `arrow${name}`].includes(code.toLowerCase()) || PRINTED[i] === name,
  );
}

/** `ctrl+k` becomes `Ctrl+KeyK`. `undefined` if the text names no key. */
export function normalizeCombination(text: string): string | undefined {
  const names = text.split('+').map((part) => {
    const name = part.trim().toLowerCase();
    return SYNONYMS.get(name) ?? name;
  });
  const code = codeOf(names.pop()!);
  const held = MODIFIERS.filter((modifier) => names.includes(modifier.toLowerCase()));
  return code && held.length === names.length ? [...held, code].join('+') : undefined;
}

/** By physical key, so it is the same on every layout. */
export function combinationOf(event: KeyboardEvent, withShift = event.shiftKey): string {
  const held = [event.ctrlKey, event.altKey, withShift, event.metaKey];
  return [...MODIFIERS.filter((_, i) => held[i]), event.code].join('+');
}

/** Whether the key would put text into a field. */
export function prints(event: KeyboardEvent): boolean {
  const isText = [...event.key].length === 1 || event.key === 'Dead' || event.key === 'Process';
  // AltGr reports itself as Ctrl and Alt on Windows.
  return isText && !event.metaKey && (!event.ctrlKey || event.altKey);
}

export type Hotkey = string | readonly string[] | false | null | undefined;

/** The combinations of a `hotkey` option, and the parts of it that name no key. */
export function parseHotkey(hotkey: Hotkey): { combinations: string[]; unknown: string[] } {
  const parts = String(hotkey || '')
    .split(',')
    .map((part) => part.trim())
    .filter((part) => part && part.toLowerCase() !== 'none');
  return {
    combinations: parts.flatMap((part) => normalizeCombination(part) ?? []),
    unknown: parts.filter((part) => !normalizeCombination(part)),
  };
}

/** The letter of a Ctrl shortcut. On a layout with no Latin letters, the key's place decides. */
export function shortcutLetter({ key, code, ctrlKey, shiftKey, altKey }: KeyboardEvent): string | undefined {
  if (!ctrlKey || shiftKey || altKey) return undefined;
  return (/^[a-z]$/i.test(key) ? key : code.replace('Key', '')).toLowerCase();
}
