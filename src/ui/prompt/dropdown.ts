import { html, nothing } from 'lit';
import type { Suggestion } from '../../core/api.js';
import { keepFocus } from '../view.js';
import type { Assistant } from './assistant.js';

/** The label, with each run of matched letters in a `<mark>`. */
function marked({ label, marks }: Suggestion): unknown[] {
  const parts: unknown[] = [];
  let at = 0;
  for (let i = 0; i < marks.length; i++) {
    const from = marks[i]!;
    while (marks[i + 1] === marks[i]! + 1) i++;
    parts.push(label.slice(at, from), html`<mark>${label.slice(from, (at = marks[i]! + 1))}</mark>`);
  }
  return [...parts, label.slice(at)];
}

/** `column` is where the text being replaced starts, in characters from the panel's edge. */
export function dropdown(
  assistant: Assistant,
  label: string,
  column: number,
  accept: (item: Suggestion) => void,
) {
  const { open, index, list, drawn } = assistant;
  const onScroll = ({ target }: Event) => {
    const { scrollTop, scrollHeight } = target as Element;
    assistant.reach(Math.floor((scrollTop / scrollHeight) * drawn));
  };
  const option = (item: Suggestion, at: number) =>
    html`<div
      id="option-${at}"
      role="option"
      part="option"
      class=${item.kind}
      aria-selected=${at === index}
      aria-posinset=${at + 1}
      aria-setsize=${list.items.length}
      title=${item.detail ?? nothing}
      @click=${() => accept(item)}
    ><span class="label">${marked(item)}</span> <span class="detail">${item.detail}</span></div>`;

  return html`<div
    id="suggestions"
    role="listbox"
    part="dropdown"
    tabindex="-1"
    aria-label=${label}
    ?hidden=${!open}
    .style=${`--column:${column}ch`}
    @mousedown=${keepFocus}
    @scroll=${onScroll}
  >${open ? list.items.slice(0, drawn).map(option) : nothing}</div>`;
}
