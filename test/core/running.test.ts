import { expect } from '@open-wc/testing';
import { arg, CommandError, Shell } from 'tilde-console/core';
import {
  deferred,
  errorOf,
  expectErrors,
  labels,
  printed,
  shellWith,
  sleep,
  texts,
  valueOf,
} from '../support/shell.js';

const throws = (thrown) => () => {
  throw thrown;
};

describe('handlers', () => {
  it('have run before run returns, when they are synchronous', () => {
    const shell = new Shell();
    let total = 0;
    shell.command('add', { args: [arg.int('n')], run: (n) => (total += n) });
    shell.run('add 1; add 2');
    expect(total).to.equal(3);
  });

  it('are awaited, and their results printed', async () => {
    const shell = shellWith({
      a: { run: async () => ({ hp: 3 }) },
      b: { run: () => '100%d' },
      c: { run() {} },
      d: { run: () => 1, silent: true },
    });
    expect(await valueOf(shell, 'a; b; c; d')).to.equal(1);
    expect([...shell.log].map(({ level, text }) => `${level} ${text}`)).to.deep.equal([
      'input a; b; c; d',
      'message {hp: 3}',
      'message 100%d',
    ]);
  });

  it('that throw become an error entry with the stack', async () => {
    const cause = new TypeError('boom');
    const shell = shellWith({
      a: { run: throws(cause) },
      b: { run: () => Promise.reject(cause) },
      c: { run: throws(new CommandError('Bag is full.')) },
    });
    for (const name of 'ab')
      expect(await errorOf(shell, name)).to.include({
        code: 'failed',
        cause,
        message: `${name} failed: TypeError: boom`,
      });
    expect(texts(shell, 'error')[0]).to.contain('running.test.ts');
    expect(await printed(shell, 'c')).to.equal('Bag is full.');
  });

  it('may throw or return anything at all', async () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    for (const value of [undefined, null, Symbol('s'), Object.create(null), proxy, 1n]) {
      const shell = shellWith({ a: { run: throws(value) }, b: { run: () => value } });
      expect((await errorOf(shell, 'a')).code).to.equal('failed');
      expect((await shell.run('b')).ok).to.equal(true);
    }
  });

  it('name the user code that threw, and its command', async () => {
    const boom = throws(new Error('boom'));
    const shell = shellWith({
      'x/a': [arg.custom('v', { parse: boom })],
      'x/b': [arg.string('v', { choices: boom })],
      'x/c': [arg.int('v', { default: boom })],
      'x/d': [arg.inject('v', boom)],
      'x/e': { hooks: { beforeParse: boom } },
      'x/f': { hooks: { afterParse: boom } },
      'x/g': { hooks: { around: async () => boom() } },
      'x/h': { hooks: { around: (context, next) => next() }, run: boom },
    });
    const messages = [];
    for (const line of ['a 1', 'b 1', 'c', 'd', 'e', 'f', 'g', 'h'])
      messages.push((await errorOf(shell, `x/${line}`)).message);
    expect(messages).to.deep.equal([
      'The parser for v in x/a failed: boom',
      'The provider for v in x/b failed: boom',
      'The provider for v in x/c failed: boom',
      'The injector for v in x/d failed: boom',
      'The beforeParse hook for x/e failed: boom',
      'The afterParse hook for x/f failed: boom',
      'The around hook for x/g failed: boom',
      'x/h failed: boom',
    ]);
  });
});

describe('permissions', () => {
  const guest = { sender: { kind: 'player', roles: [] } };
  const game = () =>
    shellWith(
      {
        'admin/ban': {
          permission: 'cmd.{name}',
          permissionMessage: 'No {name} for you.',
          args: [arg.string('who')],
        },
        'tp <who> <x>': {
          permission: { any: ['a', { all: ['b', (sender) => sender.roles.length > 1] }] },
          args: [arg.string('who'), arg.int('x')],
        },
        'tp <x>': [arg.int('x'), arg.flag('force', { permission: 'a' })],
        sit: { senders: 'player' },
        risky: { permission: throws(new Error('no db')) },
        later: { permission: async () => false },
      },
      { hasPermission: (sender, name) => !!sender.roles?.includes(name) },
    );

  it('are checked on each use', async () => {
    const shell = game();
    const sender = { kind: 'player', roles: [] };
    expect(await errorOf(shell, 'admin ban x', { sender })).to.include({
      code: 'forbidden',
      message: 'No ban for you.',
    });
    sender.roles.push('cmd.ban');
    await valueOf(shell, 'admin ban x', { sender });
    expect((await errorOf(shell, 'tp bob 1', { sender: { kind: 'p', roles: ['b'] } })).code).to.equal(
      'forbidden',
    );
    await valueOf(shell, 'tp bob 1', { sender: { kind: 'p', roles: ['b', 'c'] } });
    await valueOf(shell, 'sit', { sender });
    await expectErrors(shell, {
      sit: 'forbidden',
      'tp 1 -force': 'forbidden at -force',
      'tp x': 'invalid-value',
      later: 'forbidden',
      risky: 'forbidden',
    });
    expect((await errorOf(shell, 'risky')).message).to.contain('no db');
  });

  it('hide what may not be run, everywhere', async () => {
    const shell = game();
    const seen = [
      JSON.stringify(shell.describe(guest)),
      ...(await labels(shell, '', guest)),
      ...(await labels(shell, 'ban', guest)),
      ...(await labels(shell, 'tp 1 -', guest)),
    ];
    for (const line of [
      'ls -r',
      'help',
      'help tp',
      'help ba',
      'admim',
      'bam',
      'admin/bam',
      'tp x',
      'tp 1 -forse',
      'ls adm',
    ]) {
      seen.push((await printed(shell, line, guest)).replaceAll(line, ''));
    }
    expect(seen.join('\n').match(/.{0,30}(admin|\bban\b|<who>|force)/g)).to.equal(null);
    expect(seen.join('\n')).to.contain('tp <x>');
  });

  it('are all granted when the shell has no hasPermission', () =>
    valueOf(shellWith({ f: { permission: 'x' } }), 'f'));

  it('differ from requirements, which hide nothing', async () => {
    let alive = false;
    const shell = shellWith({
      jump: {
        usage: '{name} up',
        args: [arg.int('n', { default: 1 })],
        requires: { test: () => alive, message: 'You are dead.' },
      },
    });
    expect(await errorOf(shell, 'jump')).to.include({ code: 'forbidden', message: 'You are dead.' });
    expect(await labels(shell, 'jum')).to.deep.equal(['jump']);
    expect(await printed(shell, 'jump x')).to.contain('Usage: jump up');
    alive = true;
    await valueOf(shell, 'jump');
  });
});

describe('cooldowns', () => {
  it('hold per sender and per command or group, and say how long', async () => {
    const shared = { cooldown: { ms: 60_000, group: 'spell' } };
    const shell = shellWith({
      fire: { ...shared, args: [arg.int('n')] },
      ice: shared,
      heal: { cooldown: 60_000 },
      blink: { cooldown: 20 },
    });
    await errorOf(shell, 'fire x');
    await valueOf(shell, 'fire 1; heal; blink');
    expect((await errorOf(shell, 'ice')).message).to.match(/^ice is cooling down: wait (60|5\d(\.\d)?) s\.$/);
    await expectErrors(shell, { heal: 'cooldown' });
    await valueOf(shell, 'ice', { sender: { kind: 'console', id: 2 } });
    await sleep(40);
    await valueOf(shell, 'blink');
  });
});

describe('confirmation', () => {
  it('waits for confirm from the same sender, and runs once', async () => {
    const shell = shellWith({ wipe: { confirm: true, args: [arg.int('n')] } });
    await expectErrors(shell, { 'wipe 1': 'needs-confirmation', 'wipe 2': 'needs-confirmation' });
    await errorOf(shell, 'confirm', { sender: { kind: 'other' } });
    shell.log.clear();
    expect(await valueOf(shell, 'confirm')).to.deep.equal([2]);
    expect(texts(shell)).to.deep.equal(['[2]']);
    expect((await errorOf(shell, 'confirm')).message).to.contain('Nothing is waiting');
  });

  it('checks everything again', async () => {
    const shell = new Shell();
    const state = { allowed: true, ready: true, names: ['a'], runs: 0 };
    const spec = {
      confirm: true,
      permission: () => state.allowed,
      requires: { test: () => state.ready, message: 'no' },
      args: [arg.string('s', { choices: () => state.names })],
      run: () => state.runs++,
    };
    shell.command('wipe', spec);
    const changes = [
      [{ allowed: false }, 'forbidden'],
      [{ ready: false }, 'forbidden'],
      [{ names: ['b'] }, 'invalid-value'],
    ];
    for (const [change, code] of changes) {
      await expectErrors(shell, { 'wipe a': 'needs-confirmation' });
      Object.assign(state, change);
      await expectErrors(shell, { confirm: code });
      Object.assign(state, { allowed: true, ready: true, names: ['a'] });
    }
    await shell.run('wipe a');
    shell.command('wipe', spec);
    await expectErrors(shell, { confirm: 'cancelled' });
    expect(state.runs).to.equal(0);
  });

  it('covers every match of a wildcard', async () => {
    const shell = shellWith({
      'e/a/kill': { confirm: true, run: () => 'a' },
      'e/b/kill': { confirm: true, run: () => 'b' },
    });
    await expectErrors(shell, { 'e/*/kill': 'needs-confirmation' });
    expect(await valueOf(shell, 'confirm')).to.deep.equal(['a', 'b']);
  });
});

describe('hooks', () => {
  it("run in order, the shell's outside the command's", async () => {
    const calls = [];
    const hooks = (name) => ({
      beforeParse: ({ raw }) => calls.push(`${name} before ${raw}`),
      afterParse: ({ values }) => calls.push(`${name} after ${values.n++}`),
      around: async (context, next) => `${name}(${await next()})`,
    });
    const shell = shellWith({ f: { hooks: hooks('own'), args: [arg.int('n')] } });
    const handle = shell.hook(hooks('shell'));
    expect(await valueOf(shell, 'f 1')).to.equal('shell(own(3))');
    expect(calls).to.deep.equal(['shell before f 1', 'own before f 1', 'shell after 1', 'own after 2']);
    handle.dispose();
    expect(await valueOf(shell, 'f 1')).to.equal('own(2)');
  });

  it('can each stop the run', async () => {
    for (const [hooks, code] of [
      [{ beforeParse: () => false }, 'cancelled'],
      [{ afterParse: async () => false }, 'cancelled'],
      [{ afterParse: throws(new CommandError('No.', { code: 'forbidden' })) }, 'forbidden'],
      [{ around() {} }, undefined],
    ]) {
      let ran = false;
      const shell = shellWith({ f: { run: () => (ran = true) } });
      shell.hook(hooks);
      expect([(await shell.run('f')).error?.code, ran]).to.deep.equal([code, false]);
    }
  });

  it('do not run a deferred command whose object has left', async () => {
    const tick = deferred();
    const shell = new Shell();
    shell.hook({ around: (context, next) => tick.promise.then(next) });
    const handle = shell.command('f', { run: () => 'ran' });
    const pending = shell.run('f');
    handle.dispose();
    tick.resolve();
    expect((await pending).error.message).to.equal('f is no longer registered.');
  });

  it('handle errors by their most specific class', async () => {
    class OutOfMana extends RangeError {}
    const shell = shellWith({
      a: { run: throws(new OutOfMana()) },
      b: { run: throws(new RangeError('r')) },
      c: { run: throws(new Error('e')) },
    });
    shell.onError(OutOfMana, (error, { command }) => `No mana for ${command.name}.`);
    shell.onError(RangeError, throws(new Error('handler broke')));
    expect(await printed(shell, 'a')).to.equal('No mana for a.');
    expect(await printed(shell, 'b'))
      .to.contain('RangeError: r')
      .and.contain('An error handler for b failed: handler broke');
    expect(await printed(shell, 'c')).to.contain('c failed: e');
  });
});

describe('long commands', () => {
  it('are tasks, with progress, and end when cancelled even if they ignore the signal', async () => {
    let context;
    const shell = shellWith({
      slow: { args: [arg.context()], run: (given) => ((context = given), new Promise(() => {})) },
    });
    const pending = shell.run('slow; echo never');
    context.progress(0.25, 'a quarter');
    expect(shell.tasks.map(({ line, progress, note }) => [line, progress, note])).to.deep.equal([
      ['slow; echo never', 0.25, 'a quarter'],
    ]);
    await valueOf(shell, 'echo meanwhile');
    shell.tasks[0].cancel();
    expect((await pending).error).to.include({ code: 'cancelled', from: 0, to: 4 });
    expect([context.signal.aborted, shell.tasks.length, texts(shell, 'message')]).to.deep.equal([
      true,
      0,
      ['meanwhile'],
    ]);
  });

  it("follow the caller's signal", async () => {
    const shell = shellWith({ f: [], parse: [arg.custom('v', { parse: () => new Promise(() => {}) })] });
    expect((await errorOf(shell, 'f', { signal: AbortSignal.abort() })).code).to.equal('cancelled');
    for (const line of ['wait 1h', 'parse x'])
      expect((await errorOf(shell, line, { signal: AbortSignal.timeout(1) })).code).to.equal('cancelled');
  });
});

describe('messages', () => {
  it('can each be replaced by key', async () => {
    const messages = {
      invalidValue: '{name}: {expected}?',
      'type.int': 'Ganzzahl',
      usage: ({ usage }) => `So: ${usage}`,
      'about.ls': 'Auflisten',
      empty: 'Leer',
      unknownCommand: throws(new Error()),
    };
    const shell = shellWith({ f: [arg.int('n')] }, { messages });
    expect(await printed(shell, 'f x'))
      .to.contain('n: Ganzzahl?')
      .and.contain('So: f <n>');
    expect(await printed(shell, 'help ls')).to.contain('Auflisten');
    expect(await printed(shell, 'alias')).to.equal('Leer');
    expect(await printed(shell, 'zzz')).to.equal('Unknown command "zzz".');
  });
});
