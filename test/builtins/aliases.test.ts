import { expect } from '@open-wc/testing';
import { arg } from 'tilde-console/core';
import {
  accept,
  errorOf,
  expectErrors,
  expectValues,
  labels,
  printed,
  shellWith,
  valueOf,
} from '../support/shell.js';

async function game(...aliases) {
  const shell = shellWith({
    'cam/fov': [
      arg.int('degrees', { max: 120, default: 60 }),
      arg.enum('ease', ['linear', 'in out'], { optional: true }),
    ],
    cfg: [arg.json('data'), arg.flag('merge')],
    say: [arg.text('words', { suggest: ['hello there'] })],
    'a/who': { run: () => 'a' },
    'b/who': { run: () => 'b' },
  });
  for (const line of aliases) await valueOf(shell, line);
  return shell;
}

describe('an alias', () => {
  it('puts its arguments before a comment or a last semicolon', async () => {
    const shell = await game(
      'alias z cam/fov // shorter',
      'alias y cam/fov; # note',
      'alias s say a // b',
      'alias n "# none"',
    );
    await expectValues(shell, {
      'z 30': [30, undefined],
      'y 30 // c': [30, undefined],
      's c': ['a // b c'],
      'n a/who': undefined,
    });
  });

  it('passes on JSON and text whole', async () => {
    const shell = await game('alias c cfg', 'alias s say');
    await expectValues(shell, {
      'c {"a":"x;y // z"} -merge': [{ a: 'x;y // z' }, true],
      'c --data=["a;b"]': [['a;b'], false],
      'c [";"]; a/who': 'a',
      's see // this': ['see // this'],
      's [a; a/who': 'a',
    });
    expect(await valueOf(shell, ['s', 'a b', 'c'])).to.deep.equal(['a b c']);
  });

  it('has the suggestions of its line, from its own directory', async () => {
    const shell = await game(
      'cd cam; alias z fov // shorter',
      'cd /b; alias wide z 90',
      'alias c /cam',
      'alias hi say hello',
    );
    expect(await labels(shell, 'z 30 ')).to.deep.equal(['linear', 'in out']);
    expect(await accept(shell, 'who; wide in')).to.equal('who; wide "in out"');
    expect(await accept(shell, 'wide "in| o" // c')).to.equal('wide "in out" // c');
    expect(await accept(shell, 'repeat 2 "z -e')).to.equal('repeat 2 "z -ease');
    expect(await accept(shell, 'c f')).to.equal('c fov');
    expect(await labels(shell, 'hi th')).to.deep.equal([]);
  });

  it('has the usage and the errors of its line', async () => {
    const shell = await game('alias z cam/fov', 'alias wide z 90');
    const { command } = await shell.check('wide ');
    expect([command.title, command.parts.map(({ value, current }) => [value, current])]).to.deep.equal([
      'cam/fov',
      [
        ['90', false],
        [undefined, true],
      ],
    ]);
    expect((await shell.check('z 500')).error).to.include({ code: 'invalid-value', from: 2, to: 5 });
    await expectErrors(shell, { 'a/who; wide nope': 'invalid-value at nope' });
  });

  it('can be checked at once, however far it fans out', async () => {
    const shell = await game('alias loop loop; loop', 'alias e0 a/who');
    for (let i = 1; i < 40; i++) await shell.run(`alias e${i} e${i - 1}; e${i - 1}`);
    expect((await shell.check('loop; e39')).command.path).to.equal('/a/who');
    expect(await labels(shell, 'loop ')).to.deep.equal([]);
  });

  it('gives its name up to a command, for as long as that is there', async () => {
    const shell = await game('alias heal say alias', 'alias p say alias');
    const handle = shell.command('heal', { args: [arg.int('n')], run: (n) => n });
    shell.command('p/give', { args: [arg.int('n')], run: (n) => n });
    await expectErrors(shell, {
      'heal x': 'invalid-value',
      heal: 'missing-value',
      'p give x': 'invalid-value',
      'alias heal b': 'invalid-value',
    });
    expect(await printed(shell, 'alias heal')).to.equal(
      '# The command heal covers this: alias heal "say alias"',
    );
    handle.dispose();
    await expectValues(shell, { 'heal x': ['alias x'], 'p 5': ['alias 5'] });
  });

  it('cannot take the name of a command that is forbidden just now', async () => {
    const shell = shellWith({ god: { permission: () => false } });
    expect((await errorOf(shell, 'alias god echo')).message).to.contain('already a command');
  });

  it('is listed so that it pastes back with the same meaning', async () => {
    const shell = await game(
      'alias root who // "why"; not',
      'cd a; alias me who',
      'cd /; alias far -in /gone x',
    );
    const other = await game('cd b', await printed(shell, 'alias'));
    expect([...other.aliases]).to.deep.equal([...shell.aliases]);
    await expectValues(other, { me: 'a' });
  });
});
