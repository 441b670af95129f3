import { type Engine, type Handle, joinHandles, type RunResult } from '../core/api.js';
import { listen } from '../host/listen.js';
import { History } from '../host/history.js';
import { Store } from '../host/storage.js';
import { Frame } from './frame.js';
import { Hud, type HudHost } from './hud/hud.js';
import { storageWarning, uiMessages } from './messages.js';
import { typedPath } from './prompt/typed-path.js';
import type { ViewContext } from './view.js';
import { onViewChange } from './viewport.js';
import { Workspace } from './workspace.js';

export interface DisplayHost extends Omit<HudHost, 'wantsLauncher'> {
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
export class ShellDisplay {
  readonly context: ViewContext;
  readonly store: Store;
  readonly history: History;
  readonly frame: Frame;
  readonly workspace: Workspace;
  readonly hud: Hud;
  readonly #handles: Handle;

  constructor(readonly host: DisplayHost) {
    const { shell, storageKey: key } = host;
    const say = shell.translator(uiMessages);
    const context = (this.context = {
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

    this.frame = new Frame(context, host.panel, memory, () => host.isAtBottom());
    this.workspace = new Workspace(context, {
      frame: this.frame,
      history: this.history,
      memory,
      runFile: (file) => void host.runFile(file),
    });
    this.hud = new Hud(context, { ...host, wantsLauncher }, memory);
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
