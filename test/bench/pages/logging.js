import { consoles } from './consoles.js';
import { must, onScreen, painted } from './screen.js';

// A scenario prepares, then returns the `work` that is measured and a `check` that it was done.

const line = (n) => `tick ${n}: orc ${n % 97} moved to ${(n * 31) % 1280}, ${(n * 17) % 720}.`;
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

async function mounted(subject, open) {
  const log = await consoles[subject](open);
  await sleep(500);
  return log;
}

async function untilShown(text) {
  for (const deadline = performance.now() + 120_000; !onScreen(text); await sleep(100))
    must(performance.now() < deadline, `"${text}" is not on screen`);
}

export async function stream(subject, { open, perFrame, frames }) {
  const log = await mounted(subject, open);
  let count = 0;
  return {
    async work() {
      for (let frame = 0; frame < frames; frame++) {
        await new Promise(requestAnimationFrame);
        for (let i = 0; i < perFrame; i++) log(line(++count));
      }
      await painted();
    },
    async check() {
      if (subject === 'ours') window.Tilde.mountConsole({ open: true });
      if (open || subject === 'ours') await untilShown(line(count));
    },
  };
}

export async function burst(subject, { lines }) {
  const log = await mounted(subject, true);
  return {
    async work() {
      for (let i = 1; i <= lines; i++) log(line(i));
      await painted();
      await untilShown(line(lines));
    },
  };
}

export function mount(subject) {
  return {
    async work() {
      (await consoles[subject](true))(line(1));
      await painted();
      await untilShown(line(1));
    },
  };
}

export async function idle(subject) {
  (await mounted(subject, false))(line(1));
  let events = 0;
  for (const name of ['setTimeout', 'setInterval', 'requestAnimationFrame']) {
    const original = window[name];
    window[name] = (...args) => (events++, original(...args));
  }
  const root = document.querySelector('tilde-console').shadowRoot;
  new MutationObserver(() => events++).observe(root, {
    subtree: true,
    childList: true,
    attributes: true,
    characterData: true,
  });
  return { work() {}, check: () => events };
}

/** From the input event to the dropdown, in a console with many commands and one command with as many choices. */
export async function keystroke(subject, { count, draft }) {
  const { names } = await import('./names.js');
  await mounted(subject, true);
  const { arg, mountConsole } = window.Tilde;
  const { shell, shadowRoot } = mountConsole();
  const all = names(count);
  all.forEach((name, i) =>
    shell.command(`group${Math.floor(i / 100)}/${name}`, { description: 'Does it', run() {} }),
  );
  shell.command('give', { args: [arg.string('item', { choices: all })], run() {} });
  const input = shadowRoot.querySelector('[role=combobox]');
  let late = 0;
  return {
    async work() {
      for (let i = 0; i < 60; i++) {
        const typed = 'spawn'.slice(0, 1 + (i % 5));
        input.value = draft + typed;
        input.dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }));
        await new Promise(requestAnimationFrame);
        if (shadowRoot.querySelector('[role=option] mark')?.textContent !== typed) late++;
        await sleep(0);
      }
      await painted();
    },
    check: () => must(!late, `${late} dropdowns missed the next frame`),
  };
}
