import { expect } from '@open-wc/testing';
import { annotate, arg, Shell, toggle, variable } from 'tilde-console/core';
import { errorOf, expectErrors, expectValues, printed, shellWith, texts, valueOf } from '../support/shell.js';

describe('requires', () => {
  it('sees the values that the handler gets', async () => {
    let seen;
    let supplied = 0;
    const shell = shellWith({
      give: {
        args: [
          arg.int('count', { default: 3 }),
          arg.boolean('gift', { default: false }),
          arg.string('to', { default: async () => `p${++supplied}` }),
          arg.flag('loud'),
          arg.inject('level', () => 7),
        ],
        requires: { test: ({ values }) => (seen = Object.values(values)), message: '' },
      },
    });
    expect(await valueOf(shell, 'give -gift')).to.deep.equal([3, true, 'p1', false, 7]);
    expect(seen).to.deep.equal([3, true, 'p1', false, 7]);
  });

  it('gives its own message when a supplier fails for the same reason', async () => {
    let loaded = false;
    const args = [arg.inject('x', () => undefined.x)];
    const shell = shellWith({ f: { args, requires: { test: () => loaded, message: 'No level.' } } });
    expect((await errorOf(shell, 'f')).message).to.equal('No level.');
    loaded = true;
    expect((await errorOf(shell, 'f')).message).to.contain('The injector for x');
  });
});

describe('reset', () => {
  function changed(options) {
    const state = annotate({ a: 0, b: 0 }, { a: variable(), b: variable(options) });
    const shell = new Shell({ hasPermission: () => false });
    shell.register(state, { path: 'w' });
    return { shell, state: Object.assign(state, { a: 1, b: 1 }) };
  }

  const refusals = {
    requirement: [{ requires: { test: ({ values }) => values.value !== 0, message: 'No.' } }, 'forbidden'],
    "value's permission": [{ type: arg.int('n', { permission: 'admin' }) }, 'forbidden'],
    'afterParse hook': [{ hooks: { afterParse: async () => false } }, 'cancelled'],
    'beforeParse hook': [{ hooks: { beforeParse: () => false } }, 'cancelled'],
  };
  for (const [name, [options, code]] of Object.entries(refusals)) {
    it(`obeys a variable's ${name}`, async () => {
      const { shell, state } = changed(options);
      await expectErrors(shell, { 'reset w/b': code, 'reset w': code });
      expect(state).to.deep.equal({ a: 0, b: 1 });
    });
  }

  it('obeys its cooldown', async () => {
    const { shell, state } = changed({ cooldown: 60_000 });
    await expectErrors(shell, { 'w/b 2; reset w/b': 'cooldown' });
    expect(state.b).to.equal(2);
  });

  it('and changed put last what a condition may stop', async () => {
    const state = annotate({ a: 0, b: 0 }, { a: variable({ cooldown: 60_000 }), b: variable() });
    const shell = new Shell();
    shell.register(state);
    state.a = state.b = 1;
    for (const value of [1, 1]) expect(await valueOf(shell, 'a', { unattended: true })).to.equal(value);
    expect(await printed(shell, 'changed')).to.equal('/b 1\n/a 1');
  });

  it('asks for confirmation before it changes anything', async () => {
    const { shell, state } = changed({ confirm: true });
    expect((await errorOf(shell, 'reset w')).message).to.equal('Type confirm to run "reset w".');
    expect(state).to.deep.equal({ a: 1, b: 1 });
    await valueOf(shell, 'confirm; reset w');
    expect(state).to.deep.equal({ a: 0, b: 0 });
  });
});

describe('confirm', () => {
  const risky = () =>
    shellWith({ wipe: { confirm: true, run: () => 'wipe' }, heal: { confirm: true, run: () => 'heal' } });

  it('runs only what the user was shown', async () => {
    const shell = risky();
    await shell.run('heal');
    await shell.run('wipe', { quiet: true });
    await expectValues(shell, { confirm: 'heal' });
    await expectErrors(shell, { confirm: 'failed' });
  });

  it('still answers a quiet run from a quiet run', async () => {
    const shell = risky();
    await shell.run('wipe', { quiet: true });
    expect(await valueOf(shell, 'confirm', { quiet: true })).to.equal('wipe');
  });

  it('is neither asked for nor given by an unattended run', async () => {
    const shell = risky();
    await shell.run('heal');
    for (const line of ['wipe', 'confirm']) await errorOf(shell, line, { unattended: true });
    await expectValues(shell, { confirm: 'heal' });
  });
});

describe('quiet', () => {
  it('holds for toggles and for the answers of built-ins', async () => {
    const shell = new Shell();
    shell.register(annotate({ god: false }, { god: toggle('god|g [state]') }));
    await valueOf(shell, 'g; changed; ls; console; help; alias; reset god', { quiet: true });
    expect(texts(shell)).to.deep.equal([]);
    expect(await printed(shell, 'g')).to.equal('god: true');
  });
});

describe('a permission', () => {
  it('is asked for again after a wait', async () => {
    let allowed = true;
    const hooks = { afterParse: async () => void (allowed = false) };
    await expectErrors(shellWith({ f: { permission: () => allowed, hooks } }), { f: 'forbidden' });
  });
});
