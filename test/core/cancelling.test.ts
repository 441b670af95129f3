import { expect } from '@open-wc/testing';
import { arg } from 'tilde-console/core';
import { deferred, errorOf, shellWith, sleep, texts } from '../support/shell.js';

/** Counts the listeners that a signal has. */
function listenersOf(signal) {
  const listeners = new Set();
  const { addEventListener, removeEventListener } = signal;
  signal.addEventListener = (type, listener, options) => {
    listeners.add(listener);
    addEventListener.call(signal, type, listener, options);
  };
  signal.removeEventListener = (type, listener, options) => {
    listeners.delete(listener);
    removeEventListener.call(signal, type, listener, options);
  };
  return listeners;
}

describe('a cancelled run', () => {
  let stop, calls;
  const run = () => void calls.push('run');
  const cancelled = async (shell, line) =>
    expect((await errorOf(shell, line, { signal: stop.signal })).code).to.equal('cancelled');

  beforeEach(() => {
    stop = new AbortController();
    calls = [];
  });

  it('does not reach the handler when a hook goes on afterwards', async () => {
    const gate = deferred();
    const around = (context, next) => gate.promise.then(next);
    const ended = cancelled(shellWith({ fire: { hooks: { around }, run } }), 'fire');
    stop.abort();
    await ended;
    gate.resolve();
    await sleep();
    expect(calls).to.deep.equal([]);
  });

  it('does not reach the handler when its own hook cancelled it', async () => {
    await cancelled(shellWith({ fire: { hooks: { afterParse: () => stop.abort() }, run } }), 'fire');
    expect(calls).to.deep.equal([]);
  });

  it('does not begin to read its next command', async () => {
    const shell = shellWith({
      quit: { run: () => stop.abort() },
      fire: { hooks: { beforeParse: run } },
    });
    await cancelled(shell, 'quit; fire');
    expect(calls).to.deep.equal([]);
  });

  it('tries no other overload', async () => {
    const shell = shellWith({
      fire: { priority: 1, args: [arg.custom('slow', { parse: () => deferred().promise })] },
    });
    shell.command('fire', { args: [arg.custom('other', { parse: run })], run });
    const ended = cancelled(shell, 'fire x');
    stop.abort();
    await ended;
    expect(calls).to.deep.equal([]);
  });

  it('skips the other matches of a wildcard, and is reported once', async () => {
    const shell = shellWith({ 'a/hit': { run: () => stop.abort() }, 'b/hit': { run }, 'c/hit': { run } });
    await cancelled(shell, '*/hit');
    expect([calls, texts(shell, 'error').length]).to.deep.equal([[], 1]);
  });

  it('aborts the signal that its handler already holds', async () => {
    const wait = ({ signal }) => new Promise(() => signal.addEventListener('abort', run));
    const ended = cancelled(shellWith({ load: { args: [arg.context()], run: wait } }), 'load');
    stop.abort();
    await ended;
    expect(calls).to.have.length(1);
  });

  it('ends even if its handler cancelled it and then never settles', async () => {
    const hang = () => {
      stop.abort();
      return deferred().promise;
    };
    await cancelled(shellWith({ hang: { run: hang } }), 'hang');
  });

  it('keeps what its handler throws from the error handlers', async () => {
    const shell = shellWith({
      load: {
        run() {
          stop.abort();
          throw new RangeError('interrupted');
        },
      },
    });
    shell.onError(RangeError, run);
    await cancelled(shell, 'load');
    expect(calls).to.deep.equal([]);
  });

  it('clears the timer of wait', async () => {
    const { setTimeout: set, clearTimeout: clear } = globalThis;
    const timers = new Set();
    globalThis.setTimeout = (callback, ms) => {
      const timer = set(callback, ms);
      if (ms > 30_000) timers.add(timer);
      return timer;
    };
    globalThis.clearTimeout = (timer) => {
      timers.delete(timer);
      clear(timer);
    };
    try {
      const ended = cancelled(shellWith({}), 'wait 1h');
      expect(timers.size).to.equal(1);
      stop.abort();
      await ended;
      expect(timers.size).to.equal(0);
    } finally {
      Object.assign(globalThis, { setTimeout: set, clearTimeout: clear });
      for (const timer of timers) clear(timer);
    }
  });
});

describe('cancelled suggestions', () => {
  function waiting() {
    const offers = deferred();
    const shell = shellWith({ load: [arg.string('level', { suggest: () => offers.promise })] });
    return { shell, offers };
  }

  it('do not wait for a provider when they were cancelled from the start', async () => {
    const { items } = await waiting().shell.suggest('load ', { signal: AbortSignal.abort() });
    expect(items).to.deep.equal([]);
  });

  for (const [outcome, settle] of [
    ['answer', (offers) => offers.resolve(['cave'])],
    ['failure', (offers) => offers.reject(new Error('aborted'))],
  ]) {
    it(`pass over a provider's late ${outcome}`, async () => {
      const { shell, offers } = waiting();
      const stop = new AbortController();
      const updates = [];
      const list = shell.suggest('load ', { signal: stop.signal, onUpdate: (one) => updates.push(one) });
      stop.abort();
      await list;
      updates.length = 0;
      settle(offers);
      await sleep();
      expect([updates, texts(shell)]).to.deep.equal([[], []]);
    });
  }
});

describe('a signal that outlasts its use', () => {
  const uses = {
    'a synchronous run': (shell, signal) => shell.run('echo a', { signal }),
    'an asynchronous run': (shell, signal) => shell.run('load cave', { signal }),
    suggestions: (shell, signal) => shell.suggest('load ', { signal }),
    'a registration': (shell, signal) => shell.register({ jump() {} }, { all: true, signal }).dispose(),
  };
  for (const [name, use] of Object.entries(uses)) {
    it(`keeps no listener from ${name}`, async () => {
      const { signal } = new AbortController();
      const listeners = listenersOf(signal);
      const later = () => Promise.resolve(['cave']);
      await use(shellWith({ load: { args: [arg.string('level', { suggest: later })], run: later } }), signal);
      expect(listeners.size).to.equal(0);
    });
  }

  it('keeps no listener from wait', async () => {
    const shell = shellWith({});
    let listeners;
    shell.hook({ afterParse: ({ signal }) => (listeners = listenersOf(signal)) });
    await shell.run('wait 0ms');
    expect(listeners.size).to.equal(0);
  });
});
