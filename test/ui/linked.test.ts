import { expect, waitUntil } from '@open-wc/testing';
import { annotate, arg, Shell, toggle, variable } from 'tilde-console';
import { link, serve } from 'tilde-console/link';
import { afterTest, click, mount, press, type } from '../support/overlay.js';
import { sleep } from '../support/shell.js';

/** Links a shell whose answers each take `delay()` milliseconds. */
async function linked(delay = () => 0) {
  const { shell, element } = await mount();
  const far = new Shell();
  const state = annotate({ rate: 20, fog: false }, { rate: variable({ max: 60 }), fog: toggle() });
  far.register(state);
  far.command('spawn', { args: [arg.enum('kind', ['orc', 'goblin'])], run() {} });
  const { port1, port2 } = new MessageChannel();
  const slow = Object.assign(new EventTarget(), {
    postMessage: (data) => setTimeout(() => port1.postMessage(data), delay()),
  });
  port1.onmessage = ({ data }) => slow.dispatchEvent(new MessageEvent('message', { data }));
  for (const handle of [serve(far, slow, { sender: { kind: 'player' } }), link(shell, 'sim', port2)])
    afterTest(handle.dispose);
  const all = (selector) => [...element.shadowRoot.querySelectorAll(selector)];
  return { shell, state, all, text: (selector) => all(selector).map((one) => one.textContent.trim()) };
}

describe('a linked shell in the overlay', () => {
  it('never applies a late answer to a newer line', async () => {
    let delay = 600;
    const { text } = await linked(() => delay);
    await type('sim/spawn o');
    delay = 0;
    await press('Backspace');
    await type('g');
    await waitUntil(() => text('[role=option] .label').join() === 'goblin');
    await sleep(700);
    expect(text('[role=option] .label')).to.deep.equal(['goblin']);
  });

  it('is watched without being flipped', async () => {
    const { shell, state, text } = await linked();
    await shell.run('watch sim/rate; watch sim/fog');
    state.rate = 31;
    await waitUntil(() => text('.watches .value').join() === '31,false', 'no values', { timeout: 5000 });
    expect(state.fog).to.equal(false);
  });

  it('has forms in the tree panel that show and set its values', async () => {
    const { state, all } = await linked();
    await click(all('button[aria-label="Command tree"]')[0]);
    await click(all('.tree button').find((button) => button.textContent.startsWith('sim/')));
    const field = (name) => all(`.tree [aria-label=${name}]`).at(-1);
    state.rate = 44;
    await waitUntil(() => field('rate')?.value === '44', 'no value', { timeout: 5000 });
    await click(field('fog'));
    await waitUntil(() => state.fog && field('fog').getAttribute('aria-checked') === 'true', 'not set', {
      timeout: 5000,
    });
  });
});
