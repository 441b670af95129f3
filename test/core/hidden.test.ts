import { expect } from '@open-wc/testing';
import { annotate, command, group, Shell, variable } from 'tilde-console/core';
import { expectErrors, labels, printed, valueOf } from '../support/shell.js';

function game() {
  const shell = new Shell();
  const [open, secret] = [{ hp: 1 }, { hp: 1, dev() {} }];
  shell.register(annotate(open, { hp: variable() }));
  shell.register(
    annotate(secret, { hp: variable(), dev: command({ aliases: '/dv' }) }, group('lab', { hidden: true })),
  );
  return { shell, open, secret };
}

describe('a hidden name', () => {
  it('is reached by cd, reset and changed, and never gives way to a namesake', async () => {
    const { shell, open, secret } = game();
    await valueOf(shell, 'hp 2; cd lab; hp 3');
    expect(await printed(shell, 'changed .')).to.equal('/lab/hp 3');
    await valueOf(shell, 'reset hp; hp 4; reset .');
    expect([open.hp, secret.hp]).to.deep.equal([2, 1]);
  });

  it('cannot be taken by an alias', () =>
    expectErrors(game().shell, { 'alias lab echo': 'invalid-value', 'alias dv echo': 'invalid-value' }));

  it('stays out of listings', async () => {
    const { shell } = game();
    expect([
      await printed(shell, 'ls lab'),
      await labels(shell, 'cd la'),
      shell.describe({ path: 'lab' }),
    ]).to.deep.equal(['Nothing here.', [], undefined]);
    expect(shell.describe({ path: 'lab', hidden: true }).children).to.have.length(2);
  });
});
