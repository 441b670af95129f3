import { html } from 'lit';
import type { LogLevel } from '../../core/api.js';
import { copyText, saveText } from '../../host/files.js';
import { iconButton } from '../icons.js';
import { searchField } from '../search-field.js';
import { type Services, View } from '../view.js';
import { clock } from './entry.js';
import type { LogView } from './log-view.js';

const LEVELS = ['error', 'warn', 'message', 'debug'] as const;

interface TreeSwitch {
  isShown(): boolean;
  toggle(): void;
}

/** The strip above the log: filters, export, the tree panel's switch and the way out. */
export class Toolbar extends View {
  readonly #log: LogView;
  readonly #tree: TreeSwitch;
  #copied = false;

  constructor(services: Services, log: LogView, tree: TreeSwitch) {
    super(services, 'toolbar');
    this.root.setAttribute('part', 'toolbar');
    this.#log = log;
    this.#tree = tree;
    this.render();
  }

  protected template(): unknown {
    const { services } = this;
    const { say } = services;
    const log = this.#log;
    const tree = this.#tree;
    const act = (change: () => unknown) => () => {
      change();
      this.update();
    };
    const level = (name: (typeof LEVELS)[number]) =>
      html`<button
        class="level ${name}"
        aria-label=${say(`ui.${name}`)}
        aria-pressed=${!log.rows.filter.hidden.has(name)}
        @click=${act(() => this.#flip(name))}
      ><span>${say(`ui.${name}`)}</span></button>`;

    return html`<span class="logo" aria-hidden="true">~</span>
      ${searchField(say('ui.filter'), (text) => this.#onFilter(text))}
      ${LEVELS.map(level)}
      <span class="gap"></span>
      ${iconButton(
        'times',
        say('ui.times'),
        act(() => this.#flipTimes()),
        log.times,
      )}
      ${iconButton(this.#copied ? 'done' : 'copy', say(this.#copied ? 'ui.copied' : 'ui.copy'), () => this.#copy())}
      ${iconButton('save', say('ui.save'), () => saveText('console-log.txt', this.#report()))}
      ${iconButton(
        'tree',
        say('ui.tree'),
        act(() => tree.toggle()),
        tree.isShown(),
      )}
      ${iconButton('close', say('ui.close'), () => services.close())}`;
  }

  #flip(level: LogLevel): void {
    const { hidden } = this.#log.rows.filter;
    if (!hidden.delete(level)) hidden.add(level);
    this.#log.refilter();
  }

  #flipTimes(): void {
    this.#log.times = !this.#log.times;
    this.#log.redraw();
  }

  #onFilter(text: string): void {
    this.#log.rows.filter.text = text;
    this.#log.refilter();
  }

  /** What the filter lets through, with times and levels. */
  #report(): string {
    const { shell, say } = this.services;
    const { rows } = this.#log;
    rows.catchUp();
    const lines = rows.all().map(({ entry: { time, level, text }, count }) => {
      return `${clock(time)} [${level}] ${count > 1 ? `${count}× ` : ''}${text}`;
    });
    if (shell.log.dropped) lines.unshift(say('ui.dropped', { count: shell.log.dropped }));
    return lines.join('\n') + '\n';
  }

  async #copy(): Promise<void> {
    const { shell, say } = this.services;
    this.#copied = await copyText(this.#report(), this.root);
    if (!this.#copied) shell.output.warn(say('ui.copyFailed'));
    this.render();
    // The tick stays until the next render, which needs no timer.
    this.#copied = false;
    this.root.addEventListener('focusout', this.update, { once: true });
  }
}
