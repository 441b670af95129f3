import { expect } from '@open-wc/testing';
import { arg, Shell } from 'tilde-console/core';
import { errorOf, expectErrors, expectValues, valueOf } from '../support/shell.js';

/** Commands that give their own path, and the handle of each. */
function withPaths(...paths) {
  const shell = new Shell();
  const handles = Object.fromEntries(paths.map((path) => [path, shell.command(path, { run: () => path })]));
  return { shell, handles };
}

describe('work in progress', () => {
  it('keeps its own directory', async () => {
    const { shell } = withPaths('a/kill', 'b/kill');
    await shell.run('cd a; alias later wait 1ms; kill');
    const runs = ['later', 'wait 1ms; kill', 'repeat 2 wait 1ms; kill'].map((line) => valueOf(shell, line));
    await shell.run('cd /b');
    expect([await Promise.all(runs), shell.cwd]).to.deep.equal([['a/kill', 'a/kill', 'a/kill'], '/b']);
  });

  it('follows a cd of its own, also one inside an alias or deferred by a hook', async () => {
    const { shell } = withPaths('a/kill', 'b/kill');
    shell.hook({ around: (context, next) => Promise.resolve().then(next) });
    await shell.run('alias go cd /b');
    await expectValues(shell, { 'cd a; wait 1ms; kill': 'a/kill', 'go; kill': 'b/kill' });
  });

  it('is confirmed in the directory where it was asked', async () => {
    const { shell } = withPaths('a/x', 'b/x');
    shell.command('where', { confirm: true, args: [arg.context()], run: ({ cwd }) => cwd });
    await shell.run('cd a; where');
    await expectValues(shell, { 'cd /b; confirm': '/a' });
  });
});

describe('a line whose directory is gone', () => {
  it('runs no namesake of what was there, and everything else as before', async () => {
    const { shell, handles } = withPaths('e/orc1/kill', 'e/orc2/kill', 'e/kill', 'kill', 'player/heal');
    const lines = {
      k: 'kill',
      dot: './kill',
      all: '*/heal',
      h: 'player/heal',
      abs: '/kill',
      two: '../orc2/kill',
      hi: 'echo hi',
      l: 'ls',
    };
    await shell.run('cd e/orc1');
    for (const [name, line] of Object.entries(lines)) await valueOf(shell, `alias ${name} ${line}`);
    handles['e/orc1/kill'].dispose();
    expect((await errorOf(shell, 'k')).message).to.equal('"kill" was meant for /e/orc1, which is gone.');
    await expectErrors(shell, { dot: 'unknown-command', all: 'unknown-command', l: 'invalid-value' });
    await expectValues(shell, { h: 'player/heal', abs: 'kill', two: 'e/orc2/kill', hi: 'hi' });
    shell.command('e/orc1/kill', { run: () => 'back' });
    await expectValues(shell, { k: 'back' });
  });

  it('stops when its own command took the directory away', async () => {
    const { shell } = withPaths('e/kill');
    const handle = shell.command('e/orc/kill', { run: () => handle.dispose() });
    await expectErrors(shell, { 'cd e/orc; kill; kill': 'unknown-command' });
  });

  it("takes none of the game's relative names when the directory was never seen", async () => {
    const { shell } = withPaths('e/kill', 'kill');
    const from = { cwd: '/e/orc9' };
    expect((await errorOf(shell, 'kill', from)).code).to.equal('unknown-command');
    expect([await valueOf(shell, '/kill', from), await valueOf(shell, 'echo hi', from)]).to.deep.equal([
      'kill',
      'hi',
    ]);
  });
});
