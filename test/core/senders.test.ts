import { expect } from '@open-wc/testing';
import { annotate, arg, variable } from 'tilde-console/core';
import { errorOf, labels, printed, shellWith, valueOf } from '../support/shell.js';

const player = { sender: { kind: 'player', id: 1 } };
const restricted = { senders: 'console' };

/** `ban` is the console's alone, and `who` returns the kind of its sender. */
function server(commands = {}) {
  const bans = [];
  const shell = shellWith({
    ban: { ...restricted, run: () => void bans.push('ban') },
    who: { args: [arg.context()], run: ({ sender }) => sender.kind },
    ...commands,
  });
  return { shell, bans };
}

describe('a nested line', () => {
  for (const line of ['shortcut', 'repeat 1 "who; ban"', 'relay']) {
    it(`has no more rights than the sender of "${line}"`, async () => {
      const { shell, bans } = server({
        relay: {
          args: [arg.context()],
          async run({ run }) {
            const { error } = await run('ban');
            if (error) throw error;
          },
        },
      });
      await valueOf(shell, 'alias shortcut ban');
      expect([(await errorOf(shell, line, player)).code, bans]).to.deep.equal(['forbidden', []]);
      await valueOf(shell, line);
      expect(bans).to.have.length(1);
    });
  }

  it('runs as the sender that context.run is given, for that line alone', async () => {
    const { shell, bans } = server({
      demote: {
        args: [arg.context()],
        run: async ({ run }) => [
          (await run('who', player)).value,
          (await run('ban', player)).error?.code,
          (await run('who')).value,
        ],
      },
    });
    expect([await valueOf(shell, 'demote'), bans]).to.deep.equal([['player', 'forbidden', 'console'], []]);
  });
});

describe('a confirmed command', () => {
  it('runs as the sender who confirmed it', async () => {
    const { shell } = server({
      quit: { confirm: true, args: [arg.context()], run: ({ sender }) => sender.kind },
    });
    await shell.run('quit', player);
    expect(await valueOf(shell, 'confirm', player)).to.equal('player');
  });

  it('is refused if the permission was withdrawn meanwhile', async () => {
    let allowed = true;
    const { shell } = server({ wipe: { confirm: true, permission: () => allowed } });
    await shell.run('wipe', player);
    allowed = false;
    expect((await errorOf(shell, 'confirm', player)).code).to.equal('forbidden');
  });
});

describe('variables that a sender may not use', () => {
  function tuned() {
    const shell = shellWith({}, { hasPermission: ({ kind }) => kind === 'console' });
    const state = annotate(
      { volume: 1, gold: 1, seed: 1 },
      { volume: variable(), gold: variable({ permission: 'cheat' }), seed: variable(restricted) },
    );
    shell.register(state, { path: 'game' });
    return { shell, state: Object.assign(state, { volume: 2, gold: 2, seed: 2 }) };
  }

  it('are left out of variables()', () => {
    const { shell } = tuned();
    const paths = (options) => shell.variables(options).map(({ path }) => path);
    expect(paths({})).to.have.members(['/game/volume', '/game/gold', '/game/seed']);
    expect(paths(player)).to.deep.equal(['/game/volume']);
  });

  it('are neither shown by changed nor touched by reset', async () => {
    const { shell, state } = tuned();
    expect(await valueOf(shell, 'changed', player)).to.equal('/game/volume 2');
    await shell.run('reset game; reset game/gold', player);
    expect([state.volume, state.gold, state.seed]).to.deep.equal([1, 2, 2]);
  });
});

describe('a command that a sender may not run', () => {
  it('is refused with the kind of the sender', async () => {
    expect((await errorOf(server().shell, 'ban', player)).message).to.contain('player');
  });

  it('is absent from ls, help and cd, and from the paths that they suggest', async () => {
    const { shell } = server({ 'admin/kick': restricted, 'arena/join': {} });
    for (const line of ['ls -r', 'help', 'help /'])
      expect(await printed(shell, line, player), line)
        .to.contain('arena')
        .and.not.contain('admin');
    for (const line of ['cd admin', 'ls admin', 'help kick']) await errorOf(shell, line, player);
    expect(await labels(shell, 'ls ')).to.include('admin');
    expect(await labels(shell, 'ls ', player))
      .to.include('arena')
      .and.not.include('admin');
  });

  it('is not given away by an alias in another directory', () => {
    const { shell } = server({ 'admin/kick': { ...restricted, aliases: '/tools/boot' } });
    const names = (options) => shell.describe(options).children.map(({ name }) => name);
    expect(names({})).to.include('tools');
    expect(names(player)).to.not.include('tools');
  });

  it('is not found by the description of its overload', () => {
    const { shell } = server({ give: [arg.string('item')] });
    shell.command('give', { ...restricted, description: 'Unlimited gold', run() {} });
    expect([shell.search('unlimited').length, shell.search('unlimited', player)]).to.deep.equal([1, []]);
  });

  it('is not proposed for an unknown name', async () => {
    const { shell } = server({ 'admin/kick': restricted });
    expect((await errorOf(shell, 'kick')).message).to.contain('admin/kick');
    expect((await errorOf(shell, 'kick', player)).message).to.not.contain('admin');
  });

  it('takes no place among the suggestions from other directories', async () => {
    const { shell } = server({ 'arena/kickoff': {} });
    for (let i = 0; i < 100; i++) shell.command(`admin${i}/kick`, { ...restricted, run() {} });
    expect((await labels(shell, 'kick', player)).join()).to.contain('kickoff');
  });

  it('is no match for a wildcard', async () => {
    const { shell } = server({ 'units/boss/hit': restricted, 'units/orc/hit': { run: () => 'orc' } });
    expect(await valueOf(shell, 'units/*/hit', player)).to.deep.equal(['orc']);
    expect((await errorOf(shell, 'units/b*/hit', player)).code).to.equal('unknown-command');
  });

  it('does not cover one of the same name further along the search path', async () => {
    const { shell } = server({ 'room/who': restricted, 'room/look': {} });
    expect(await valueOf(shell, 'who', { ...player, cwd: '/room' })).to.equal('player');
  });

  it('leaves its name to the directory, if that holds anything for the sender', async () => {
    const { shell } = server({ room: restricted, 'room/look': {}, 'admin/kick': restricted });
    expect(await printed(shell, 'room', player)).to.contain('look');
    expect((await errorOf(shell, 'admin', player)).code).to.equal('unknown-command');
  });
});

describe('a parameter that a sender may not set', () => {
  const guarded = () =>
    shellWith({ give: [arg.int('count', { permission: ({ kind }) => kind === 'console' })] });

  it('is refused by position as it is by name', async () => {
    const shell = guarded();
    for (const line of ['give 5', 'give -count 5'])
      expect((await errorOf(shell, line, player)).code, line).to.equal('forbidden');
    expect(await valueOf(shell, 'give 5')).to.deep.equal([5]);
  });

  it('is not asked for when it is missing', async () => {
    expect((await errorOf(guarded(), 'give', player)).code).to.equal('forbidden');
  });
});

describe('a hidden command', () => {
  it('gives no usage hint', async () => {
    const shell = shellWith({ warp: { hidden: true, args: [arg.int('level')] } });
    expect((await shell.check('warp 1')).command).to.equal(undefined);
  });

  it('stays out of the usage of an error', async () => {
    const shell = shellWith({ warp: { args: [arg.int('level')], priority: 1 } });
    shell.command('warp', { hidden: true, args: [arg.boolean('secret')], run() {} });
    shell.command('warp', { args: [arg.number('east'), arg.number('north')], run() {} });
    expect(await printed(shell, 'warp x'))
      .to.contain('<level>')
      .and.contain('<east>')
      .and.not.contain('secret');
  });
});
