import { expect } from '@open-wc/testing';
import { expectErrors, shellWith, valueOf } from '../support/shell.js';

describe('a newer built-in', () => {
  it('is matched by no wildcard', async () => {
    expect(await valueOf(shellWith({ 'editor/undo': [] }), '*/undo')).to.deep.equal([[]]);
  });

  it("does not stand in for a game's command that the sender may not run", async () => {
    await expectErrors(shellWith({ undo: { senders: 'server' } }), { undo: 'forbidden' });
  });
});
