import { isTextField } from './focus.js';
import { prints } from './key-combination.js';

/* eslint-disable @typescript-eslint/no-deprecated -- only execCommand edits a field and keeps its undo history */

const EDITS: Record<string, string> = { Backspace: 'delete', Delete: 'forwardDelete' };
const SHORTCUTS: Record<string, string> = { a: 'selectAll', c: 'copy', x: 'cut', y: 'redo', z: 'undo' };

function moveFocus(from: HTMLElement, step: number): void {
  const controls = [
    ...from.closest('dialog')!.querySelectorAll<HTMLElement>('button, input, select, [tabindex]'),
  ];
  const reachable = controls.filter(
    (control) => control === from || (control.tabIndex >= 0 && control.offsetWidth),
  );
  reachable.at((reachable.indexOf(from) + step) % reachable.length)?.focus();
}

function moveCaret(field: HTMLInputElement, key: string): void {
  const { selectionStart: start, selectionEnd: end, value } = field;
  if (start === null || end === null) return;
  const step = start === end ? 1 : 0;
  const to = { ArrowLeft: Math.max(0, start - step), ArrowRight: end + step, Home: 0, End: value.length }[
    key
  ];
  if (to !== undefined) field.setSelectionRange(to, to);
}

/** Does what the browser would have done with a key, had a listener ahead of ours not cancelled it. */
export function forceKey(event: KeyboardEvent, target: HTMLElement): void {
  const { key } = event;
  if (key === 'Tab') return moveFocus(target, event.shiftKey ? -1 : 1);
  if (!isTextField(target)) {
    if (key === 'Enter' || key === ' ') target.click();
  } else if (prints(event)) {
    if (key.length < 3) document.execCommand('insertText', false, key);
  } else {
    const command = EDITS[key] ?? (event.ctrlKey || event.metaKey ? SHORTCUTS[key] : undefined);
    if (command) document.execCommand(command);
    else moveCaret(target as HTMLInputElement, key);
  }
}
