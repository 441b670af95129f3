import { html, nothing } from 'lit';
import { clip, type LineReport, type RunError, type UsagePart } from '../../core/api.js';

function part({ text, current, value }: UsagePart) {
  const bound = value === undefined ? nothing : html`<span class="bound">=${clip(value, 24)}</span>`;
  return html` <span aria-current=${current || nothing}>${text}${bound}</span>`;
}

/** The line under the prompt: the usage so far, then what is wrong or else what it is for. */
export function hint({ command }: LineReport, error: RunError | undefined) {
  const about = command?.parts.find(({ current }) => current)?.description ?? command?.description;
  return html`<div id="hint" part="hint">
    ${command ? html`<span class="usage"><b>${command.title}</b>${command.parts.map(part)}</span>` : nothing}
    <span class=${error ? 'about wrong' : 'about'}>${error?.message ?? about}</span>
  </div>`;
}
