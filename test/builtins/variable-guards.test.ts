import { expect } from '@open-wc/testing';
import { annotate, CommandError, Shell, variable } from 'tilde-console/core';
import { errorOf, valueOf } from '../support/shell.js';

function registered(state, members) {
  const shell = new Shell();
  shell.register(annotate(state, members));
  return { shell, state, first: shell.variables()[0] };
}

async function refusalOf(action) {
  try {
    await action();
  } catch (error) {
    return error;
  }
}

describe('a read-only variable', () => {
  const score = () => registered({ score: 1 }, { score: variable({ readonly: true }) });

  it('never counts as changed', () => {
    const { state, first } = score();
    state.score = 2;
    expect(first.changed).to.equal(false);
  });

  it('can be neither reset nor assigned', async () => {
    const { shell, state, first } = score();
    state.score = 2;
    expect((await errorOf(shell, 'reset score')).message).to.contain('read-only');
    for (const text of ['3', ''])
      expect(await refusalOf(() => first.assign(text))).to.be.instanceOf(CommandError);
    expect(state.score).to.equal(2);
  });

  it('is not read by registering it', () => {
    let reads = 0;
    registered(Object.defineProperty({}, 'score', { get: () => ++reads }), { score: variable() });
    expect(reads).to.equal(0);
  });
});

describe('a variable', () => {
  it('is not assigned an empty text', async () => {
    const { state, first } = registered({ hp: 1 }, { hp: variable() });
    expect(await refusalOf(() => first.assign(''))).to.be.instanceOf(CommandError);
    expect(state.hp).to.equal(1);
  });

  it('whose getter throws can be registered, and does not hide the changes of others', async () => {
    const { shell, state } = registered(
      {
        get depth() {
          throw new Error('no level yet');
        },
        set depth(value) {},
        hp: 1,
      },
      { depth: variable({ type: 'number' }), hp: variable() },
    );
    state.hp = 2;
    expect(await valueOf(shell, 'changed')).to.contain('/hp 2');
  });

  it('has no text while its value is circular', () => {
    const { state, first } = registered({ config: {} }, { config: variable() });
    state.config.self = state.config;
    expect(first.text()).to.equal(undefined);
  });
});
