import { html } from 'lit';

/** A field for narrowing a list. `label` is its name and its placeholder. */
export function searchField(label: string, onInput: (text: string) => void) {
  return html`<input
    type="search"
    aria-label=${label}
    placeholder=${label}
    autocapitalize="off"
    autocorrect="off"
    spellcheck="false"
    @input=${({ target }: Event) => onInput((target as HTMLInputElement).value)}
  />`;
}
