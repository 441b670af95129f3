import { expect } from '@open-wc/testing';
import { Shell } from 'tilde-console/core';
import { texts } from '../support/shell.js';

function logged(...values) {
  const shell = new Shell();
  shell.output.message(...values);
  return texts(shell)[0];
}

describe('the log', () => {
  it('formats as console.log does', () => {
    expect(
      logged('hp %d of %i, %f%% %s %o%c!', 3.9, '7x', '1.5', 'a', [1], 'color: red', 'more', null),
    ).to.equal('hp 3 of 7, 1.5% a [1]! more null');
    expect(logged('%s and %s', 1)).to.equal('1 and %s');
    expect(logged(new Map([['a', new Set([1n])]]), new Uint8Array(2), -0, Symbol('s'))).to.equal(
      'Map(1) {"a" => Set(1) {1n}} Uint8Array(2) [0, 0] -0 Symbol(s)',
    );
  });

  it('shows a value as it was, and calls no getter', () => {
    const shell = new Shell();
    let calls = 0;
    const value = {
      hp: 1,
      get costly() {
        return ++calls;
      },
      get [Symbol.toStringTag]() {
        return `${++calls}`;
      },
      toString: () => `${++calls}`,
    };
    const error = Object.defineProperties(new Error(), {
      message: { get: () => `${++calls}` },
      stack: { get: () => `${++calls}` },
    });
    calls = 0;
    value.self = value;
    shell.output.message('%s %d', value, value, error);
    shell.output.table([value]);
    value.hp = 2;
    expect(texts(shell)[0]).to.match(
      /^\{hp: 1, costly: \(…\), toString: ƒ toString\(\), self: \{hp: 1.*self: \{…\}\}\} NaN Error$/,
    );
    expect(calls).to.equal(0);
  });

  it('is brief about huge and hostile values', () => {
    const { proxy, revoke } = Proxy.revocable([], {});
    revoke();
    expect(logged(proxy)).to.equal('(unreadable object)');
    expect(logged(new Array(1e7).fill(0))).to.equal('Array(10000000) [0, 0, 0, 0, 0, 0, 0, 0, …]');
    expect(logged(window).length).to.be.below(2000);
    expect(logged('x'.repeat(20_010))).to.match(/x … 10 more characters cut$/);
  });

  it('lays out tables', () => {
    const shell = new Shell();
    shell.output.table([
      { name: 'orc', hp: 5 },
      { name: 'elf', mp: 1 },
    ]);
    shell.output.table({ a: { x: 1, y: 2 } }, ['y']);
    shell.output.table(new Array(150).fill(1));
    const [all, some, long] = texts(shell);
    expect(all).to.equal('# │ name │ hp │ mp\n──┼──────┼────┼───\n0 │ orc  │ 5  │\n1 │ elf  │    │ 1');
    expect(some).to.equal('# │ y\n──┼──\na │ 2');
    expect(long).to.match(/50 more rows cut$/);
  });

  it('keeps the newest 10,000 entries, and counts the rest', () => {
    const { log, output } = new Shell();
    for (let i = 0; i < 10_005; i++) output.message(i);
    const entries = [...log];
    expect([entries.length, entries[0].text, entries.at(-1).text, log.dropped]).to.deep.equal([
      10_000,
      '5',
      '10004',
      5,
    ]);
    log.clear();
    output.warn('again');
    expect([[...log].map(({ level, text }) => level + text), log.dropped]).to.deep.equal([['warnagain'], 0]);
  });

  it('outlives a listener that throws', () => {
    const shell = new Shell();
    shell.log.subscribe(() => {
      throw new Error('boom');
    });
    shell.on('tree', () => {
      throw new Error('boom');
    });
    shell.command('f', { run() {} });
    expect(texts(shell)).to.deep.equal(['A listener failed: boom']);
  });
});
