import { expect } from '@open-wc/testing';
import { arg } from 'tilde-console/core';
import { errorOf, expectErrors, shellWith, valueOf } from '../support/shell.js';

describe('a required value', () => {
  it('is asked for when it can only be given by name', async () => {
    const shell = shellWith({ spawn: [arg.int('count', { named: true })] });
    await expectErrors(shell, { spawn: 'missing-value' });
    expect(await valueOf(shell, 'spawn -count 2')).to.deep.equal([2]);
  });

  it('is asked for in the order of the syntax', async () => {
    const shell = shellWith({ 'give <item> <count>': [arg.int('count'), arg.string('item')] });
    expect((await errorOf(shell, 'give')).message).to.match(/Missing item/);
  });

  it('is asked for when an option that takes the rest of the line ends it', async () => {
    const shell = shellWith({ later: [arg.command('line')], say: [arg.text('words')] });
    await expectErrors(shell, { 'later -line': 'missing-value', 'say -words': 'missing-value' });
  });
});
