import { expect, nextFrame, waitUntil } from '@open-wc/testing';
import { resetMouse, sendKeys, sendMouse } from '@web/test-runner-commands';
import { arg, mountConsole } from 'tilde-console';

const cleanUps = [];

/** Undoes something after the current test. */
export const afterTest = (undo) => cleanUps.push(undo);

afterEach(async () => {
  for (const undo of cleanUps.splice(0).reverse()) undo();
  localStorage.clear();
  await resetMouse();
});

/** Adds an element to the page for the current test. */
export function add(tag, properties = {}, parent = document.body) {
  const element = parent.appendChild(Object.assign(document.createElement(tag), properties));
  afterTest(() => element.remove());
  return element;
}

/** Collects the events that the page hears. */
export function hear(
  types,
  target = window,
  capture = false,
  describe = (event) => `${event.type} ${event.code ?? ''}`.trim(),
) {
  const heard = [];
  const listener = (event) => heard.push(describe(event));
  for (const type of types.split(' ')) {
    target.addEventListener(type, listener, capture);
    afterTest(() => target.removeEventListener(type, listener, capture));
  }
  return heard;
}

export const frames = async () => {
  await nextFrame();
  await nextFrame();
};

export async function type(text) {
  await sendKeys({ type: text });
  await frames();
}

/** Presses keys in turn. `Control+r` holds the modifier. */
export async function press(...keys) {
  for (const key of keys) {
    const [last, ...held] = key.split('+').reverse();
    for (const down of held) await sendKeys({ down });
    await sendKeys({ press: last });
    for (const up of held) await sendKeys({ up });
    await frames();
  }
}

export function centreOf(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}

export async function click(element) {
  element.scrollIntoView({ block: 'nearest' });
  await frames();
  await sendMouse({ type: 'click', position: centreOf(element) });
  await frames();
}

export async function drag(from, to) {
  await sendMouse({ type: 'move', position: from });
  await sendMouse({ type: 'down' });
  await sendMouse({
    type: 'move',
    position: [Math.round((from[0] + to[0]) / 2), Math.round((from[1] + to[1]) / 2)],
  });
  await sendMouse({ type: 'move', position: to });
  await sendMouse({ type: 'up' });
  await frames();
}

export const textOf = (element) => element.textContent.replace(/\s+/g, ' ').trim();

/** Waits for a value to become as expected, and fails with the difference if it does not. */
export async function eventually(read, expected) {
  await waitUntil(() => JSON.stringify(read()) === JSON.stringify(expected), '', {
    timeout: 4000,
    interval: 20,
  }).catch(() => {});
  expect(read()).to.deep.equal(expected);
}

/** Mounts a console with a few commands, open by default, and returns it with ways to look at it. */
export async function mount(options = {}) {
  const element = mountConsole({ open: true, theme: 'dark', ...options });
  afterTest(() => element.remove());
  const { shell } = element;
  const calls = [];
  shell.command('player/give', {
    description: 'Add items',
    args: [
      arg.enum('item', ['sword', 'shield', 'iron ore']),
      arg.int('count', { default: 1, description: 'How many' }),
    ],
    run: (...values) => void calls.push(values),
  });
  shell.command('player/setHealth', { args: [arg.number('hp')], run() {} });

  const find = (selector) => element.shadowRoot.querySelector(selector);
  const all = (selector) => [...element.shadowRoot.querySelectorAll(selector)];
  await Promise.all(
    find('dialog')
      .getAnimations()
      .map((animation) => animation.finished),
  );
  await frames();
  return {
    element,
    shell,
    calls,
    find,
    all,
    get input() {
      return find('[role=combobox]');
    },
    get log() {
      return find('[role=log]');
    },
    focused: () => element.shadowRoot.activeElement,
    options: () => all('[role=option] .label').map(textOf),
    selected: () => textOf(find('[role=option][aria-selected=true] .label')),
    rows: () => all('[part~=entry]').map(textOf),
    button: (name) =>
      all('button').find((button) => (button.getAttribute('aria-label') ?? textOf(button)) === name),
    async enter(line) {
      await type(line);
      await press('Enter');
    },
  };
}
