import { consoles } from './consoles.js';
import { must, painted } from './screen.js';

/** The adapter has no `at`, so every frame asks for the bounds of every sprite. */
export async function hover(_, { count, frames }) {
  await consoles.ours(true);
  const debug = window.Tilde.mountConsole();
  const canvas = Object.assign(document.createElement('canvas'), { width: 1280, height: 800 });
  document.body.prepend(canvas);
  const sprites = Array.from({ length: count }, (_, id) => ({
    id,
    x: (id % 128) * 10,
    y: ((id >> 7) % 80) * 10,
  }));
  debug.attach({
    canvas,
    roots: () => sprites,
    children: () => [],
    name: ({ id }) => `sprite${id}`,
    bounds: ({ x, y }) => ({ x, y, width: 10, height: 10 }),
  });
  void debug.run('pick');
  await painted();
  const veil = debug.shadowRoot.querySelector('.veil');
  const names = new Set();
  return {
    async work() {
      for (let i = 0; i < frames; i++) {
        const at = { clientX: i * 10 + 5, clientY: 405 };
        veil.dispatchEvent(new PointerEvent('pointermove', { ...at, bubbles: true, composed: true }));
        await new Promise(requestAnimationFrame);
        names.add(debug.shadowRoot.querySelector('.outline-name')?.textContent);
      }
      await painted();
    },
    check: () => must(names.size === frames, `${names.size} sprites were named in ${frames} frames`),
  };
}
