import { expect } from '@open-wc/testing';
import { annotate, arg, Shell, toggle, variable } from 'tilde-console/core';
import {
  errorOf,
  expectErrors,
  expectValues,
  labels,
  printed,
  shellWith,
  sleep,
  texts,
  valueOf,
} from '../support/shell.js';

describe('alias', () => {
  it('takes the rest of the line, and passes arguments on', async () => {
    const shell = shellWith({ f: [arg.string('s'), arg.flag('x')] });
    await shell.run('alias two f a; f');
    expect(await printed(shell, 'TWO "b c" -x; echo after')).to.equal('["a", false]\n["b c", true]\nafter');
    expect(await printed(shell, 'alias')).to.equal('alias two "f a; f"');
    expect(await labels(shell, 'two')).to.deep.equal(['two']);
    await shell.run('alias Two echo new');
    await expectValues(shell, { two: 'new' });
    await expectErrors(shell, {
      'unalias TWO; two': 'unknown-command',
      'unalias two': 'invalid-value',
      'alias f echo': 'invalid-value',
      'alias ls echo': 'invalid-value',
      'alias a/b echo': 'invalid-value',
    });
  });

  it('may name a command that does not exist yet, and reports errors when used', async () => {
    const shell = new Shell();
    await valueOf(shell, 'alias go later 1');
    expect(await errorOf(shell, 'echo "x"; go')).to.include({ code: 'unknown-command', from: 10, to: 12 });
    expect(texts(shell, 'error')).to.deep.equal(['Unknown command "later".\n  later 1\n  ^^^^^']);
    shell.command('later', { args: [arg.int('n')], run: (n) => n });
    await expectValues(shell, { go: 1 });
  });

  it('keeps its meaning after a cd', async () => {
    const shell = shellWith({ 'a/who': { run: () => 'a' }, 'b/who': { run: () => 'b' } });
    await shell.run('cd a; alias me who\nalias visit cd /b; who\ncd /b');
    await expectValues(shell, { me: 'a', 'cd /; visit': 'b' });
  });

  it('gives limit when it runs away', async () => {
    const shell = shellWith({ x: { run() {} } });
    await shell.run('alias a a; a\nalias slow wait 0ms; slow\nalias e0 x; x');
    for (let i = 1; i < 30; i++) await shell.run(`alias e${i} e${i - 1}; e${i - 1}`);
    shell.log.clear();
    await expectErrors(shell, { a: 'limit', slow: 'limit', e29: 'limit' });
    expect(texts(shell, 'error')).to.have.length(3);
  });
});

describe('repeat and wait', () => {
  it('repeat runs a line, and stops at a failure', async () => {
    let runs = 0;
    const shell = shellWith({ x: { run: () => void runs++ }, once: { cooldown: 60_000 } });
    await valueOf(shell, 'repeat 3 x; x');
    await valueOf(shell, 'repeat 0 x');
    expect(runs).to.equal(6);
    await expectErrors(shell, {
      'repeat 2 nope': 'unknown-command at nope',
      'repeat 2 x; once': 'cooldown at once',
      'repeat 100001 x': 'limit',
      'repeat 1000 repeat 1000 x': 'limit',
      'repeat 99999 repeat 99999 "# nothing"': 'limit',
    });
  });

  it('a long repeat lets the game run, and so can be stopped', async () => {
    const stop = new AbortController();
    const busy = () => {
      for (const until = performance.now() + 2; performance.now() < until;);
    };
    const shell = shellWith({ busy: { run: busy } });
    setTimeout(() => stop.abort());
    expect((await errorOf(shell, 'repeat 500 busy', { signal: stop.signal })).code).to.equal('cancelled');
  });

  it('wait holds back what follows it', async () => {
    const shell = new Shell();
    const pending = shell.run('wait 30ms; echo later');
    await sleep();
    expect(texts(shell)).to.deep.equal([]);
    expect((await pending).value).to.equal('later');
  });
});

describe('reset and changed', () => {
  function tuned() {
    const state = {
      hp: 500,
      name: 'a',
      god: false,
      at: { x: 1 },
      delay: 1000,
      get total() {
        return this.hp;
      },
    };
    const shell = new Shell();
    annotate(state, {
      hp: variable({ max: 100 }),
      name: variable(),
      god: toggle(),
      at: variable(),
      delay: variable({ type: 'duration' }),
      total: variable(),
    });
    shell.register(state, { path: 'p' });
    return { shell, state };
  }

  it('changed gives a script that makes the same changes', async () => {
    const { shell, state } = tuned();
    expect(await printed(shell, 'changed')).to.equal('# Nothing has changed.');
    await shell.run('cd p; hp -5; name "x; \\"y\\""; god; delay 1.5s');
    state.at.x = 'a b';
    const script = await printed(shell, 'changed');
    expect(script).to.equal(
      '/p/hp -5\n/p/name "x; \\"y\\""\n/p/god true\n/p/at {"x":"a b"}\n/p/delay 1500ms',
    );
    const other = tuned();
    await valueOf(other.shell, script);
    expect(other.state).to.deep.equal(state);
  });

  it('reset goes back to the value at registration, even outside the range', async () => {
    const { shell, state } = tuned();
    await shell.run('p/hp 1; p/god');
    state.at.x = 9;
    expect(await printed(shell, 'reset p/hp')).to.equal('p/hp: 500');
    expect(await printed(shell, 'reset p')).to.equal('p/god: false\np/at: {"x":1}');
    expect(state).to.deep.equal(tuned().state);
    expect((await errorOf(shell, 'reset p/total')).message).to.contain('read-only');
    await expectErrors(shell, { 'reset echo': 'invalid-value' });
  });
});
