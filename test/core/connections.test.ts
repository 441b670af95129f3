import { expect } from '@open-wc/testing';
import { arg } from 'tilde-console/core';
import { shellWith, sleep } from '../support/shell.js';

const player = (id) => ({ sender: { kind: 'player', id } });

describe('a connection', () => {
  it('has its own directory and confirmations, even beside one with the same sender', async () => {
    const shell = shellWith({ 'a/wipe': { confirm: true } });
    const [one, other] = [shell.connect(player(1)), shell.connect(player(1))];
    await one.run('cd a; wipe');
    expect([one.cwd, other.cwd, shell.cwd]).to.deep.equal(['/a', '/', '/']);
    expect((await one.suggest('wi')).items[0].text).to.equal('wipe');
    expect([(await other.run('confirm')).ok, (await one.run('confirm')).ok]).to.deep.equal([false, true]);
  });

  it('keeps its sender, and stays off the shared built-ins unless it is trusted', async () => {
    const shell = shellWith({ ban: { senders: 'console' } });
    await shell.run('alias tidy clear');
    const guest = shell.connect(player(1));
    for (const line of ['ban', 'clear', 'tidy', 'repeat 1 clear', 'alias x echo', '/console/unalias tidy'])
      expect((await guest.run(line, { sender: { kind: 'console' } })).error.code, line).to.equal('forbidden');
    expect((await guest.suggest('clear')).items).to.deep.equal([]);
    expect((await shell.connect({ ...player(2), trusted: true }).run('alias x echo')).ok).to.equal(true);
  });

  it('tells its own output from the rest', async () => {
    const shell = shellWith({
      slow: {
        args: [arg.context()],
        async run({ output, progress }) {
          await sleep(5);
          progress(0.5);
          output.warn('late');
          return 'done';
        },
      },
    });
    const connection = shell.connect(player(1));
    const heard = [];
    connection.onLog(({ text }, own) => heard.push([text, own]));
    const running = connection.run('slow; nonsense', { onProgress: (fraction) => heard.push(fraction) });
    shell.output.message('other');
    await running;
    expect(heard).to.deep.equal([['other', false], 0.5, ['late', true], ['done', true]]);
  });
});
