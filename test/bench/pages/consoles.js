import { loadScript } from './screen.js';

const PEERS = '/test/bench/node_modules';
const ROWS = 30;
const KEPT = 10_000;

const setHeight = () => document.documentElement.style.setProperty('--tilde-height', `${ROWS * 20 + 104}px`);

/** Each loads and mounts one console, about 30 lines high and keeping 10,000, and returns its way to log a line. */
export const consoles = {
  async ours(open) {
    await loadScript('/dist/tilde-console.global.js');
    setHeight();
    return window.Tilde.mountConsole({ open }).shell.output.message;
  },

  async lazy() {
    await loadScript('/dist/tilde-console.lazy.js');
    setHeight();
    const { output } = window.Tilde.mountConsole();
    return (text) => output.message(text);
  },

  /** What the measuring itself adds to a load. */
  async 'empty script'() {
    await loadScript('/generated/empty.js');
    return () => {};
  },

  /** The least that any console must do: a ring buffer and 30 recycled divs. */
  async floor(open) {
    const ring = new Array(KEPT);
    const panel = document.body.appendChild(document.createElement('div'));
    panel.style.cssText =
      'position: fixed; inset: 0 0 auto; font: 13px/20px monospace; background: #111e; color: #eee';
    const rows = Array.from({ length: open ? ROWS : 0 }, () =>
      panel.appendChild(document.createElement('div')),
    );
    let end = 0;
    let frame = 0;
    const draw = () => {
      frame = 0;
      rows.forEach((row, i) => (row.textContent = ring[(end - ROWS + i) % KEPT] ?? ''));
    };
    return (text) => {
      ring[end++ % KEPT] = text;
      if (open) frame ||= requestAnimationFrame(draw);
    };
  },

  async vConsole(open) {
    await loadScript(`${PEERS}/vconsole/dist/vconsole.min.js`);
    const panel = await new Promise((resolve) => {
      const made = new window.VConsole({
        defaultPlugins: [],
        log: { maxLogNumber: KEPT },
        onReady: () => queueMicrotask(() => resolve(made)),
      });
    });
    if (open) panel.show();
    return (text) => panel.log.log(text);
  },

  async 'xterm.js'() {
    document.head.append(
      Object.assign(document.createElement('link'), {
        rel: 'stylesheet',
        href: `${PEERS}/@xterm/xterm/css/xterm.css`,
      }),
    );
    await loadScript(`${PEERS}/@xterm/xterm/lib/xterm.js`);
    const terminal = new window.Terminal({ rows: ROWS, cols: 120, scrollback: KEPT, fontSize: 13 });
    terminal.open(document.body);
    return (text) => terminal.writeln(text);
  },
};
