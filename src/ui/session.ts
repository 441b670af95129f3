import { type Engine, type Handle, joinHandles, type RunResult } from '../core/api.js';
import { listen } from '../host/listen.js';
import { History } from '../host/history.js';
import { Store } from '../host/storage.js';
import { Frame } from './frame.js';
import { Hud, type HudHost } from './hud/hud.js';
import { storageWarning, uiMessages } from './messages.js';
import { typedPath } from './prompt/typed-path.js';
import type { Services } from './view.js';
import { onViewChange } from './viewport.js';
import { Workspace } from './workspace.js';

export interface SessionHost extends Omit<HudHost, 'wantsLauncher'> {
  readonly shell: Engine;
  readonly storageKey: string | undefined;
  readonly panel: HTMLElement;
  launcher(): string;
  isAtBottom(): boolean;
  close(): void;
  run(line: string): Promise<RunResult>;
  runFile(file: File): unknown;
}

/** Everything that shows one shell and keeps its data under one key. Another shell or key gets a new one. */
export class Session {
  readonly services: Services;
  readonly store: Store;
  readonly history: History;
  readonly frame: Frame;
  readonly workspace: Workspace;
  readonly hud: Hud;
  readonly #handles: Handle;

  constructor(host: SessionHost) {
    const { shell, storageKey: key } = host;
    const say = shell.translator(uiMessages);
    const services = (this.services = {
      shell,
      say,
      run: (line: string) => void this.workspace.log.showAnswer(() => host.run(line)),
      insertPath: (path: string) => this.workspace.prompt.draft.insertName(typedPath(shell, path)),
      close: () => host.close(),
      focusPrompt: () => this.workspace.prompt.field.focus({ preventScroll: true }),
    });
    this.store = new Store(key, (problem) => shell.output.warn(storageWarning(say, key!, problem)));
    this.history = new History(this.store);
    const memory = this.store.section('panel');
    const touch = matchMedia('(pointer: coarse)');
    const wantsLauncher = () =>
      host.launcher() === 'always' || (host.launcher() !== 'never' && touch.matches);

    this.frame = new Frame(services, host.panel, memory, () => host.isAtBottom());
    this.workspace = new Workspace(services, {
      frame: this.frame,
      history: this.history,
      memory,
      runFile: (file) => void host.runFile(file),
    });
    this.hud = new Hud(services, { ...host, wantsLauncher }, memory);
    this.#handles = joinHandles([
      this.store,
      onViewChange(this.hud.fit),
      listen(touch, 'change', this.hud.update),
      shell.log.subscribe((entry) => entry?.level === 'error' && this.hud.countError()),
    ]);
  }

  dispose(): void {
    this.workspace.stop();
    this.#handles.dispose();
  }
}
