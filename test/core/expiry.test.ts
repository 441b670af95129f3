import { expect } from '@open-wc/testing';
import { deferred, errorOf, shellWith, valueOf } from '../support/shell.js';

describe('as time passes', () => {
  let now;
  beforeEach(() => {
    now = 1000;
    performance.now = () => now;
  });
  afterEach(() => delete performance.now);

  function counting(options) {
    const runs = [];
    return { runs, shell: shellWith({ wipe: { ...options, run: () => void runs.push(now) } }) };
  }

  it('a confirmation is good for a minute', async () => {
    const { shell, runs } = counting({ confirm: true });
    await shell.run('wipe');
    now += 59_000;
    await valueOf(shell, 'confirm');
    expect(runs).to.have.length(1);
  });

  it('a confirmation expires after a minute, and can be asked for again', async () => {
    const { shell, runs } = counting({ confirm: true });
    await shell.run('wipe');
    now += 61_000;
    await errorOf(shell, 'confirm');
    expect(runs).to.have.length(0);
    await shell.run('wipe');
    await valueOf(shell, 'confirm');
    expect(runs).to.have.length(1);
  });

  it("a cooldown ends on time, whatever another sender's does", async () => {
    const { shell } = counting({ cooldown: 1000 });
    const [ann, bob] = ['ann', 'bob'].map((id) => ({ sender: { kind: 'player', id } }));
    await valueOf(shell, 'wipe', ann);
    now += 999;
    await valueOf(shell, 'wipe', bob);
    expect((await errorOf(shell, 'wipe', ann)).code).to.equal('cooldown');
    now += 1;
    await valueOf(shell, 'wipe', ann);
    expect((await errorOf(shell, 'wipe', bob)).code).to.equal('cooldown');
  });

  it('a command that is cooling down does not ask to be confirmed', async () => {
    const { shell } = counting({ cooldown: 1000, confirm: true });
    await shell.run('wipe');
    await valueOf(shell, 'confirm');
    expect((await errorOf(shell, 'wipe')).code).to.equal('cooldown');
  });

  it('of two runs that waited in a hook, only one gets past the cooldown', async () => {
    const gate = deferred();
    const { shell, runs } = counting({ cooldown: 1000, hooks: { afterParse: () => gate.promise } });
    const both = Promise.all([shell.run('wipe'), shell.run('wipe')]);
    gate.resolve();
    expect((await both).map(({ error }) => error?.code)).to.deep.equal([undefined, 'cooldown']);
    expect(runs).to.have.length(1);
  });
});
