import { consoles } from './consoles.js';
import { must, onScreen, painted } from './screen.js';

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const entities = (count, make = (id) => ({ id, hp: 10, x: id % 1280 })) =>
  Array.from({ length: count }, (_, id) => make(id));

/** Arrays that differ, so that no line and no answer comes twice. */
function waves(count, length) {
  const all = entities(length + count);
  return Object.fromEntries(Array.from({ length: count }, (_, i) => [`wave${i}`, all.slice(i, i + length)]));
}

async function mounted(open) {
  await consoles.ours(open);
  await sleep(500);
  return window.Tilde.mountConsole();
}

/** From the input event to the dropdown, at each stage of a path through the array. */
export async function keystroke(_, { count, times }) {
  const { shell, shadowRoot } = await mounted(true);
  const drafts = ['', '5', '51', '512/', '512/h'];
  shell.expose('game', waves(times / drafts.length, count));
  const input = shadowRoot.querySelector('[role=combobox]');
  let empty = 0;
  return {
    async work() {
      for (let i = 0; i < times; i++) {
        input.value = `game/wave${Math.floor(i / drafts.length)}/${drafts[i % drafts.length]}`;
        input.dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }));
        await new Promise(requestAnimationFrame);
        if (!shadowRoot.querySelector('[role=option]')) empty++;
        await sleep(0);
      }
      await painted();
    },
    check: () => must(!empty, `${empty} dropdowns were empty`),
  };
}

export async function ls(_, { count, times }) {
  const { shell } = await mounted(true);
  shell.expose('game', waves(times, count));
  return {
    async work() {
      for (let i = 0; i < times; i++) {
        must((await shell.run(`ls game/wave${i}`)).ok, 'ls failed');
        await new Promise(requestAnimationFrame);
      }
      await painted();
    },
    check: () => must(onScreen('hp: 10'), 'the listing is not on screen'),
  };
}

export async function wildcard(_, { kind, count }) {
  const { shell } = await mounted(false);
  const { annotate, variable } = window.Tilde;
  class Enemy {
    hp = 10;
  }
  annotate(Enemy, { hp: variable({ min: 0, max: 100 }) });
  const list = entities(count, kind === 'annotated objects' ? () => new Enemy() : undefined);
  let game = { enemies: kind === 'a Set' ? new Set(list) : list };
  shell.expose('game', () => game, kind === 'an immutable store' ? { set: (next) => (game = next) } : {});
  return {
    work: async () => must((await shell.run('game/enemies/*/hp 1')).ok, 'the line failed'),
    check: () =>
      must(
        [...game.enemies].every(({ hp }) => hp === 1),
        'some were not set',
      ),
  };
}

/** Counts every question that the exposed object is asked. */
export async function unwatched() {
  const debug = await mounted(false);
  let reads = 0;
  const traps = new Proxy({}, { get: (_, trap) => (reads++, Reflect[trap]) });
  debug.shell.expose('game', new Proxy({ enemies: entities(1000) }, traps));
  return {
    async work() {
      await sleep(1000);
      debug.toggle(true);
      await sleep(1000);
    },
    check: () => reads,
  };
}
