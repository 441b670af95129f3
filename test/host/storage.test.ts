import { expect } from '@open-wc/testing';
import { annotate, variable } from 'tilde-console';
import { afterTest, mount, press } from '../support/overlay.js';
import { texts } from '../support/shell.js';

const KEY = 'tilde-console';
const tuning = (max = 9) =>
  annotate({ speed: 1, lives: 3 }, { speed: variable({ persist: true, max }), lives: variable() });

/** As the first release wrote it. This text must never change: every later release has to open it. */
const VERSION_1 =
  '{"version":1,"history":["echo old"],"aliases":{"hi":{"line":"give sword","cwd":"/player"}},' +
  '"binds":{"Ctrl+KeyY":{"line":"hi 2","cwd":"/"}},"variables":{"/speed":"5"},' +
  '"panel":{"size":0.7,"tree":1,"launcherX":0.1,"launcherY":0.2},"writes":{"tabc123":4}}';

function breakStorage(method, name) {
  const original = Storage.prototype[method];
  Storage.prototype[method] = () => {
    throw new DOMException('no', name);
  };
  afterTest(() => (Storage.prototype[method] = original));
}

describe('what is kept', () => {
  it('opens from format version 1', async () => {
    localStorage.setItem(KEY, VERSION_1);
    const ui = await mount();
    const state = tuning();
    ui.element.register(state);
    await press('ArrowUp');
    expect([ui.input.value, state.speed, !!ui.find('[part=tree]')]).to.deep.equal(['echo old', 5, true]);
    expect(ui.find('[part=panel]').offsetHeight).to.be.closeTo(innerHeight * 0.7, 1);
    await press('Escape', 'Control+y');
    expect([ui.calls, texts(ui.shell, 'warn')]).to.deep.equal([[['sword', 2]], []]);
  });

  it('comes back under the same key, and not under another', async () => {
    const first = await mount({ storageKey: 'game' });
    first.element.register(tuning());
    await first.enter('speed 4; lives 1; alias __proto__ "echo a"; alias gone ls');
    await first.enter('unalias gone; bind k ls');
    first.element.remove();

    const restored = async (storageKey) => {
      const { element, shell } = await mount({ storageKey });
      const state = tuning();
      element.register(state);
      await element.run('alias; bind; history 1; changed');
      element.remove();
      return [state, texts(shell)];
    };
    expect(await restored('game')).to.deep.equal([
      { speed: 4, lives: 3 },
      ['alias __proto__ "echo a"', 'bind KeyK ls', 'unalias gone; bind k ls', '/speed 4'],
    ]);
    expect((await restored('other'))[0].speed).to.equal(1);
  });

  it('forgets a variable on reset, and keeps one that no longer fits', async () => {
    localStorage.setItem(KEY, VERSION_1);
    const { element, shell } = await mount();
    const state = tuning(2);
    element.register(state);
    await element.run('alias x ls');
    expect([state.speed, JSON.parse(localStorage.getItem(KEY)).variables]).to.deep.equal([
      1,
      { '/speed': '5' },
    ]);
    expect(texts(shell, 'warn')[0]).to.contain('/speed no longer fits');
    await element.run('reset speed');
    expect(JSON.parse(localStorage.getItem(KEY)).variables).to.deep.equal({});
  });

  const problems = {
    'is not JSON': [() => localStorage.setItem(KEY, '{"version":1,'), 'damaged'],
    'has a wrong shape': [() => localStorage.setItem(KEY, '{"version":1,"aliases":{"a":3}}'), 'damaged'],
    'is from a newer version': [
      () => localStorage.setItem(KEY, '{"version":2,"history":{}}'),
      'newer version',
    ],
    'is full': [() => breakStorage('setItem', 'QuotaExceededError'), 'full'],
    'is blocked': [() => breakStorage('getItem', 'SecurityError'), 'blocked'],
  };
  for (const [problem, [arrange, word]] of Object.entries(problems)) {
    it(`costs only persistence, with one warning, when storage ${problem}`, async () => {
      arrange();
      const before = localStorage[KEY];
      const ui = await mount();
      await ui.enter('alias a echo works');
      await ui.enter('a');
      await press('ArrowUp', 'ArrowUp');
      expect([texts(ui.shell, 'message'), ui.input.value, localStorage[KEY]]).to.deep.equal([
        ['works'],
        'alias a echo works',
        before,
      ]);
      expect(texts(ui.shell, 'warn')).to.have.length(1);
      expect(texts(ui.shell, 'warn')[0]).to.contain(word);
    });
  }

  it('survives another tab that wrote without having seen ours', async () => {
    const { element, shell } = await mount();
    await element.run('alias mine ls');
    localStorage.setItem(KEY, VERSION_1);
    window.dispatchEvent(new StorageEvent('storage', { key: KEY }));
    expect(Object.keys(JSON.parse(localStorage.getItem(KEY)).aliases)).to.deep.equal(['hi', 'mine']);
    expect([...shell.aliases].map(([name]) => name)).to.deep.equal(['mine', 'hi']);
  });
});
