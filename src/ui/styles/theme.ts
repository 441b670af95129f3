import { css } from 'lit';

/** Sizes are in pixels, because `rem` would follow the page. */
export const themeStyles = css`
  /* From inside a shadow root, an important rule outranks even the page's important rules. */
  :host {
    all: initial !important;
    display: contents !important;
  }
  :host([hidden]) {
    display: none !important;
  }
  :host::before,
  :host::after {
    content: none !important;
  }

  .root {
    display: contents;
    direction: ltr;
    color-scheme: light dark;
    --background: var(--tilde-background, light-dark(#f8fafcf2, #0b0f1aeb));
    --surface: var(--tilde-surface, light-dark(#fff, #171d2e));
    --text: var(--tilde-text, light-dark(#172033, #e3e8f4));
    --muted: var(--tilde-muted, light-dark(#4d5870, #a3aec6));
    --accent: var(--tilde-accent, light-dark(#00685f, #5eead4));
    --warn: var(--tilde-warn, light-dark(#7d4a00, #fcd34d));
    --error: var(--tilde-error, light-dark(#b0123a, #ff9aa9));
    --line: color-mix(in srgb, var(--muted) 26%, transparent);
    --tint: color-mix(in srgb, var(--accent) 14%, transparent);
    --font: var(--tilde-font, ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace);
    --font-size: var(--tilde-font-size, 13px);
    --control: 26px;
  }
  .theme-dark {
    color-scheme: dark;
  }
  .theme-light {
    color-scheme: light;
  }

  * {
    box-sizing: border-box;
    scrollbar-width: thin;
    scrollbar-color: var(--line) transparent;
  }
  [hidden] {
    display: none !important;
  }
  .contents {
    display: contents;
  }
  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
  .wrong {
    color: var(--error) !important;
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  ul,
  p {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  u {
    text-decoration: underline wavy var(--error);
    text-decoration-skip-ink: none;
    text-underline-offset: 3px;
  }
  svg {
    display: block;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  button,
  input,
  select {
    margin: 0;
    padding: 0;
    border: 0;
    border-radius: 5px;
    min-width: 0;
    background: none;
    color: inherit;
    font: inherit;
    accent-color: var(--accent);
    touch-action: manipulation;
  }
  input,
  select {
    height: var(--control);
    padding: 0 8px;
    background: var(--surface);
    border: 1px solid var(--line);
  }
  ::placeholder {
    color: var(--muted);
  }
  button {
    cursor: pointer;
    text-align: left;
  }
  .icon {
    flex: none;
    width: var(--control);
    height: var(--control);
    color: var(--muted);
  }
  .icon svg {
    width: 16px;
    margin: auto;
  }
  .icon[aria-pressed='true'] {
    color: var(--accent);
    background: var(--tint);
  }
  .fold::before {
    content: '';
    display: inline-block;
    width: 8px;
    height: 8px;
    margin-right: 7px;
    background: var(--muted);
    clip-path: polygon(15% 0, 95% 50%, 15% 100%);
  }
  .fold[aria-expanded='true']::before {
    rotate: 90deg;
  }

  @media (hover: hover) {
    button:hover {
      background-color: var(--tint);
    }
  }
  @media (pointer: coarse) {
    .root {
      --control: 34px;
    }
    /* iOS zooms in on a field with smaller text. */
    input,
    select,
    .mirror {
      font-size: max(16px, 1em);
    }
  }
  @media (forced-colors: active) {
    [aria-selected='true'],
    [aria-pressed='true'],
    [aria-current] {
      outline: 2px solid Highlight;
      outline-offset: -2px;
    }
    .fold::before,
    .handle::after,
    .switch::before {
      forced-color-adjust: none;
      background: CanvasText !important;
    }
    .mirror {
      forced-color-adjust: none;
    }
  }
`;
