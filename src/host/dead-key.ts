/** What a dead key prints by itself, when the next letter cannot take it. */
const BARE_ACCENT = /^[`´^~¨ˆ˜˛ˇ¸°˚'"]/;

/**
 * On many layouts the hotkey is a dead key. Cancelling its event does not stop the system from putting
 * the accent on the next letter, so it is taken off again.
 */
export class DeadKey {
  #pending = false;

  /** Called for the hotkey. */
  arm(event: KeyboardEvent): void {
    this.#pending = event.key === 'Dead' || event.key === 'Process';
  }

  /** Called for any other key. A dead key of the user's own is meant. */
  press(event: KeyboardEvent): void {
    if (event.key === 'Dead') this.#pending = false;
  }

  /** Called when text has entered a field. */
  mend(event: InputEvent | CompositionEvent, field: HTMLInputElement): void {
    const { data } = event;
    if (!this.#pending || !data || (event as InputEvent).isComposing) return;
    const plain = data.normalize('NFD').replace(BARE_ACCENT, '').replace(/\p{M}/u, '').normalize();
    this.#pending = false;
    const end = field.selectionEnd ?? 0;
    if (plain === data || !field.value.slice(0, end).endsWith(data)) return;
    field.setRangeText(plain, end - data.length, end, 'end');
    field.dispatchEvent(new Event('input', { bubbles: true }));
  }
}
