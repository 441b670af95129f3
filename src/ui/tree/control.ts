import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import type { ParamInfo } from '../../core/api.js';

export interface Control {
  param: Pick<ParamInfo, 'type'> & Partial<ParamInfo>;
  label: string;
  /** Empty when nothing is chosen. */
  value: string;
  /** What a supplier or provider has for it. */
  offers: readonly string[];
  /** `final` is false while a slider is still being dragged. */
  set: (value: string, final: boolean) => void;
}

const valueOf = (event: Event) => (event.target as HTMLInputElement).value;

/** About a hundred stops, on round numbers. */
const stepFor = (range: number) => 10 ** Math.floor(Math.log10(range) - 1.7);

/** A colour input takes nothing but #rrggbb. */
function sixDigits(color: string): string {
  const hex = /^#(\w)(\w)(\w)$/
    .exec(color)
    ?.slice(1)
    .map((digit) => digit + digit)
    .join('');
  return hex ? `#${hex}` : /^#[\da-f]{6}$/i.test(color) ? color.toLowerCase() : '#000000';
}

let lists = 0;

/** The widget that suits a parameter: a switch, a select, or a text field with a slider or colour picker. */
export function control({ param, label, value, offers, set }: Control) {
  const { type, min, max, many } = param;
  const change = (event: Event) => set(valueOf(event), true);
  const drag = (event: Event) => set(valueOf(event), false);
  const shown = value || (param.default ?? '');

  if (type === 'flag' || (type === 'boolean' && !many)) {
    const on = shown === 'true';
    return html`<button class="switch" role="switch" aria-label=${label} aria-checked=${on} @click=${() => set(String(!on), true)}></button>`;
  }
  const choices = param.choices ?? (param.supplied === 'choices' && offers.length ? offers : undefined);
  if (choices && !many) {
    const option = (choice: string, text = choice) =>
      html`<option .value=${choice} .selected=${live(choice === value)}>${text}</option>`;
    return html`<select aria-label=${label} @change=${change}>
      ${choices.includes(value) && !param.optional ? nothing : option('', param.default ?? '')}
      ${choices.map((choice) => option(choice))}
    </select>`;
  }
  const numeric = (type === 'int' || type === 'number') && !many;
  const list = offers.length ? `offers-${lists++}` : undefined;
  return html`${
    numeric && max! > min!
      ? html`<input
        type="range"
        aria-label=${label}
        min=${min!}
        max=${max!}
        step=${type === 'int' ? 1 : stepFor(max! - min!)}
        .value=${shown || String(min)}
        @input=${drag}
        @change=${change}
      />`
      : nothing
  }
    ${
      type === 'color' && !many
        ? html`<input type="color" aria-label=${label} .value=${sixDigits(shown)} @input=${drag} @change=${change} />`
        : nothing
    }
    <input
      class=${numeric ? 'short' : ''}
      aria-label=${label}
      placeholder=${param.default ?? param.parts?.map(({ name }) => name).join(' ') ?? type}
      list=${list ?? nothing}
      autocapitalize="off"
      autocorrect="off"
      spellcheck="false"
      .value=${value}
      @change=${change}
    />
    ${list ? html`<datalist id=${list}>${offers.map((offer) => html`<option .value=${offer}></option>`)}</datalist>` : nothing}`;
}
