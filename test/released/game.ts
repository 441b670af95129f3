import 'tilde-console/element';
import {
  annotate,
  arg,
  type ArgType,
  command,
  type CommandContext,
  type CommandDraft,
  CommandError,
  defineAnnotation,
  formatValue,
  group,
  type Int,
  isName,
  joinHandles,
  limits,
  mountConsole,
  output,
  type Output,
  parser,
  quote,
  type Reader,
  type RunOptions,
  Shell,
  suggestions,
  TildeConsole,
  toggle,
  variable,
} from 'tilde-console';
import { Shell as CoreShell } from 'tilde-console/core';

/** What was tried, what came of it, and what the release gave. */
const findings: [what: string, actual: unknown, expected: unknown][] = [];
const expect = (what: string, actual: unknown, expected: unknown) => findings.push([what, actual, expected]);

/** Each line's value, or its error code after a `!`. */
async function lines(shell: Shell, cases: [string, unknown][], options?: RunOptions) {
  for (const [line, expected] of cases) {
    const result = await shell.run(line, options);
    expect(line, result.ok ? result.value : `!${result.error.code}`, expected);
  }
}

async function prints(shell: Shell, line: string, part: string) {
  shell.log.clear();
  await shell.run(line, { echo: false });
  const text = [...shell.log].map((entry) => entry.text).join('\n');
  expect(line, text.includes(part) ? part : text, part);
}

const twice = defineAnnotation((draft: CommandDraft) => ({
  ...draft,
  run(...values) {
    return [draft.run.apply(this, values), draft.run.apply(this, values)];
  },
}));

class Weapon {
  @variable({ min: 1 }) damage = 10;
}

@group('player', { description: 'The one you steer', aliases: 'me' })
class Player {
  @toggle({ persist: true }) god = false;
  @variable({ min: 0, max: 99, persist: true }) speed = 1;
  @variable({ persist: true }) title = 'novice';
  @variable({ type: 'color' }) tint = '#ffffff';
  @variable('id', { readonly: true }) serial = 7;
  @group('weapon') weapon = new Weapon();
  @output out!: Output;
  rolls = 0;

  /**
   * Add items
   * @param count How many
   */
  @command({ args: { count: { min: 1, max: 50 } } })
  give(item: 'sword' | 'iron ore', count: Int = 1, equip = false) {
    return [item, count, equip];
  }

  @command('teleport|warp', { aliases: '/tp', args: [arg.number('x'), arg.number('y')] })
  moveTo(x: number, y: number) {
    this.out.message('Now at %d, %d.', x, y);
  }

  @command() sum(context: CommandContext, ...numbers: number[]) {
    return [context.sender.kind, numbers.reduce((a, b) => a + b, 0)];
  }

  @twice @command() roll() {
    return ++this.rolls;
  }

  @parser('friend') readFriend(reader: Reader) {
    return reader.read().toUpperCase();
  }

  @suggestions('friend') friends() {
    return ['ann', 'bo'];
  }

  @command({ args: [arg.custom('who', 'friend')] }) call(who: unknown) {
    return who;
  }
}

async function annotations() {
  const shell = new Shell();
  const player = new Player();
  const handle = shell.register(player);
  await lines(shell, [
    ['player/give sword', ['sword', 1, false]],
    ['PLAYER give "iron ore" 0x10 on // a comment', ['iron ore', 16, true]],
    ['me give -count 3 ‘sword’ -equip', ['sword', 3, true]],
    ['player/give --item=sword', ['sword', 1, false]],
    ['player/give', '!missing-value'],
    ['player/give sword 51', '!invalid-value'],
    ['player/give sword -cuont 3', '!unknown-option'],
    ['player/give sword 1 on more', '!too-many-values'],
    ['player/give sword -count 1 -count 2', '!duplicate-value'],
    ['player/give "sword', '!syntax'],
    ['xyzzy', '!unknown-command'],
    ['player/sum 1 -.5 1e3', ['console', 1000.5]],
    ['player/roll', [1, 2]],
    ['player/call bo', 'BO'],
    ['player/id', 7],
    ['# a comment\ncd player; weapon/damage 25; cd ..; /player/weapon/damage', 25],
    ['player/god; player/tint #00ff00; player/speed 4', 4],
  ]);
  expect('state', [player.god, player.tint, player.speed], [true, '#00ff00', 4]);
  await prints(shell, 'tp 3 4', 'Now at 3, 4.');
  await prints(shell, 'player/warp 1 2', 'Now at 1, 2.');
  await prints(shell, 'changed', '/player/speed 4');
  await prints(shell, 'help player/give', 'How many');
  await prints(shell, 'man give', 'Add items');
  await prints(shell, 'ls player -r', 'damage');

  const { from, to, items } = await shell.suggest('player/give ir');
  expect(
    'suggest',
    [from, to, items[0].label, items[0].text.trim(), items[0].kind],
    [12, 14, 'iron ore', '"iron ore"', 'value'],
  );
  expect('provider', (await shell.suggest('player/call a')).items[0].label, 'ann');
  const { error, command } = await shell.check('player/give axe 1');
  expect(
    'check',
    [error?.code, error?.from, error?.to, command?.path],
    ['invalid-value', 12, 15, '/player/give'],
  );
  const [item, count] = shell.describe({ path: 'player/give' })!.commands[0].params;
  expect(
    'describe',
    [item.choices, count.type, count.max, count.optional],
    [['sword', 'iron ore'], 'int', 50, true],
  );
  expect('search', shell.search('add items')[0].path, '/player/give');

  const events: string[] = [];
  shell.on('variable', ({ type, variable }) => events.push(`${type} ${variable.path}`));
  const [speed] = shell.variables({ path: 'player/speed' });
  await shell.run('player/speed 5');
  expect('variable', [speed.get(), speed.text(), speed.changed, speed.persist], [5, '5', true, true]);
  await speed.reset();
  expect('variable events', events.splice(0), ['set /player/speed', 'reset /player/speed']);
  await shell.run('reset player');
  expect('reset', [player.god, player.speed, player.weapon.damage], [false, 1, 10]);
  handle.dispose();

  class Orc {
    constructor(readonly name: string) {}
    kill() {
      return this.name;
    }
  }
  const life = new AbortController();
  shell.register(new Orc('a'), { path: 'enemies/orc1', all: true, signal: life.signal });
  shell.register(new Orc('b'), { path: 'enemies/orc2', all: true });
  await lines(shell, [
    ['player/roll', '!unknown-command'],
    ['enemies/orc*/kill', ['a', 'b']],
  ]);
  life.abort();
  await lines(shell, [['enemies/*/kill', ['b']]]);
}

async function withoutDecorators() {
  const shell = new CoreShell();
  class Ship {
    shields = true;
    warp(factor: number) {
      return factor + 1;
    }
  }
  annotate(Ship, { shields: toggle(), warp: command({ args: [arg.int('factor')] }) }, group('ship'));
  shell.register(new Ship());
  shell.registerModules({ './cheats.ts': { ping: annotate(() => 'pong', command()) } });

  const velocity: ArgType<number> = {
    parse: (reader) => Number(reader.read()) * (reader.read() === 'km/s' ? 1000 : reader.fail('In km/s.')),
  };
  shell.defineType('velocity', velocity);
  shell.defineSuggestions('levels', () => [{ text: 'cave', detail: 'Dark' }]);
  const run = (...values: unknown[]) => values;
  shell.command('kinds', {
    args: [
      arg.enum('e', { mute: 0, full: 1 }),
      arg.duration('d'),
      arg.boolean('b'),
      arg.json('j'),
      arg.color('c'),
    ],
    run,
  });
  shell.command('shapes', {
    args: [
      arg.tuple('at', { parts: [arg.number('x'), arg.number('y')], map: (x, y) => x * y }),
      arg.either('level', [arg.int('n'), arg.enum('name', ['max'])]),
      arg.custom('speed', 'velocity'),
      arg.inject('scale', { provide: () => 2 }),
    ],
    run,
  });
  shell.command('opts', {
    args: [
      arg.int('n', { nullable: true, default: () => 5 }),
      arg.flag('verbose', { alias: 'v', many: true }),
      arg.string('tag', { named: true, many: true, optional: true, pattern: /^\w+$/ }),
    ],
    run: (n, verbose, tags) => [n, verbose, tags ?? []],
  });
  shell.command('load', { args: [arg.string('level', { suggest: 'levels' })], run });
  shell.command('say', { args: [arg.text('message')], run });
  shell.command('note', {
    args: [arg.text('text', { stopAtOption: true, stopAtSemicolon: true }), arg.flag('pin')],
    run,
  });
  shell.command('do', {
    args: [arg.command('line'), arg.context()],
    run: async (line, { run }) => (await run(line)).value,
  });
  shell.command('server [restart]', { args: [arg.literal('restart')], run });
  shell.command('train <name> rename|mv <to>', { args: [arg.string('name'), arg.string('to')], run });
  shell.command('kill all', { run: () => 'all' });
  shell.command('kill <id>', { args: [arg.int('id')], run });
  shell.command('kill <name>', { args: [arg.string('name')], run });

  await lines(shell, [
    ['ship/shields off; ship/warp 8', 9],
    ['ping', 'pong'],
    ['kinds FULL 1m30s yes {"a": [1]} #ff0000', [1, 90_000, true, { a: [1] }, '#ff0000']],
    ['shapes 2 3 max 4 km/s', [6, 'max', 4000, 2]],
    ['shapes 2 3 1 4 mph', '!invalid-value'],
    ['opts -vvv', [5, 3, []]],
    ['opts null -v -tag a --tag=b', [null, 1, ['a', 'b']]],
    ['load -- -x', ['-x']],
    [`load ${quote('a "b"; c')}`, ['a "b"; c']],
    ['say hi; there', ['hi; there']],
    ['say "hi"; say there', ['there']],
    ['note buy milk -pin', ['buy milk', true]],
    ['do ship/warp 1', 2],
    ['server restart', [true]],
    ['train a mv b', ['a', 'b']],
    ['kill all', 'all'],
    ['kill 7', [7]],
    ['kill "all"', ['all']],
    ['wait 1ms; echo done', 'done'],
    ['alias w ship/warp', undefined],
    ['w 2', 3],
  ]);
  expect('aliases', [shell.aliases.get('w')?.line, shell.aliases.get('w')?.cwd], ['ship/warp', '/']);
  await lines(shell, [['unalias w; w 2', '!unknown-command']]);
  await lines(shell, [['warp 3', 4]], { cwd: '/ship' });
  expect('words', (await shell.run(['load', 'a b'])).value, ['a b']);
  expect('named provider', (await shell.suggest('load c')).items[0].detail, 'Dark');
  expect('helpers', [isName('orc1'), isName('-x'), formatValue([1, 'a'])], [true, false, '[1, "a"]']);
  expect(
    'limits',
    [limits.line >= 65_536, limits.script >= 4 << 20, limits.depth >= 64, limits.commands >= 100_000],
    [true, true, true, true],
  );
}

async function running() {
  const shell = new Shell({
    hasPermission: (sender, name) => sender.roles?.includes(name),
    messages: { unknownCommand: 'Unbekannt: {text}', hi: ({ name }) => `Hallo ${name}` },
    logSize: 50,
  });
  class OutOfMana extends Error {}
  let count = 0;
  shell.onError(OutOfMana, () => 'Rest first.');
  shell.command('count', { run: () => ++count });
  shell.command('ban', {
    permission: { any: ['admin'] },
    permissionMessage: 'Only admins may {name}.',
    run: () => 'banned',
  });
  shell.command('save', { senders: 'server', run: () => 'saved' });
  shell.command('dash', { cooldown: 60_000, run: () => 'dashed' });
  shell.command('wipe', { confirm: true, run: () => 'wiped' });
  shell.command('fly', { requires: { test: () => false, message: 'No wings.' }, run() {} });
  shell.command('secret', { hidden: true, silent: true, run: () => 42 });
  shell.command('cast', { run: () => Promise.reject(new OutOfMana()) });
  shell.command('loot', {
    run: () => Promise.reject(new CommandError('The bag is full.', { code: 'limit' })),
  });
  shell.command('crash', { run: () => JSON.parse('{') });
  shell.command('bake', {
    args: [arg.context()],
    run: ({ progress }) => new Promise(() => progress(0.5, 'half')),
  });

  void shell.run('count');
  expect('a synchronous command', count, 1);
  await lines(shell, [
    ['repeat 3 "count"; count', 5],
    ['ban', '!forbidden'],
    ['save', '!forbidden'],
    ['fly', '!forbidden'],
    ['dash', 'dashed'],
    ['dash', '!cooldown'],
    ['wipe', '!needs-confirmation'],
    ['confirm', 'wiped'],
    ['secret', 42],
    ['loot', '!limit'],
    ['crash', '!failed'],
  ]);
  await lines(
    shell,
    [
      ['ban', 'banned'],
      ['save', 'saved'],
    ],
    { sender: { kind: 'server', id: 1, roles: ['admin'] } },
  );
  await prints(shell, 'ban', 'Only admins may ban.');
  await prints(shell, 'cast', 'Rest first.');
  await prints(shell, 'xyzzy', 'Unbekannt: xyzzy');
  expect('translator', shell.translator({ hi: 'Hi {name}' })('hi', { name: 'Bo' }), 'Hallo Bo');

  const stop = new AbortController();
  const baking = shell.run('bake', { signal: stop.signal });
  expect(
    'tasks',
    shell.tasks.map(({ line, progress, note }) => [line, progress, note]),
    [['bake', 0.5, 'half']],
  );
  stop.abort();
  expect('signal', (await baking).error?.code, 'cancelled');

  const hooks = joinHandles([
    shell.hook({
      beforeParse: ({ raw }) => !raw.startsWith('count'),
      afterParse: ({ values }) => void (values.n *= 2),
    }),
    shell.hook({ around: async ({ command }, next) => [command.meta.tag, await next()] }),
    shell.command('same', { meta: { tag: 't' }, args: [arg.int('n')], run: (n) => n }),
  ]);
  await lines(shell, [
    ['count', '!cancelled'],
    ['same 2', ['t', 4]],
  ]);
  hooks.dispose();

  await shell.run('clear');
  await shell.run('count', { quiet: true });
  for (const level of ['debug', 'message', 'warn', 'error'] as const) shell.output[level]('%s!', level);
  expect(
    'log',
    [...shell.log].map(({ level, text }) => `${level} ${text}`),
    ['debug debug!', 'message message!', 'warn warn!', 'error error!'],
  );
}

const debug = document.querySelector('tilde-console')!;
const player = new Player();
const events: unknown[] = [];
debug.register(player);
document.addEventListener('tilde-toggle', ({ detail }) => events.push(detail.open));
document.addEventListener('tilde-run', ({ detail }) => events.push([detail.line, detail.result.value]));

async function element() {
  const settings = (of: TildeConsole) => [
    of.open,
    of.hotkey,
    of.storageKey,
    of.captureConsole,
    of.captureErrors,
    of.theme,
    of.dock,
    of.launcher,
  ];
  expect('attributes', settings(debug), [
    false,
    'F2, Ctrl+Shift+KeyK',
    'released',
    true,
    false,
    'light',
    'bottom',
    'always',
  ]);
  expect(
    'the one console',
    mountConsole({ scripts: { hello: async () => 'echo one\necho two' } }) === debug,
    true,
  );

  debug.toggle();
  debug.draft = 'player/';
  await debug.updateComplete;
  const input = getComputedStyle(debug.shadowRoot!.querySelector('[part~=input]')!);
  expect(
    'open',
    [debug.hasAttribute('open'), debug.draft, input.color, input.fontSize],
    [true, 'player/', 'rgb(1, 2, 3)', '17px'],
  );
  await debug.run('player/id');
  debug.toggle(false);
  expect('events', events.splice(0), [true, ['player/id', 7], false]);

  console.warn('from the game');
  expect('capture', [...debug.shell.log].at(-1)?.text, 'from the game');
  expect('exec', (await debug.exec(new File(['echo crème'], 'a.cfg'))).value, 'crème');
  await prints(debug.shell, 'exec hello', 'one\ntwo');
  await prints(debug.shell, 'bind Ctrl+j "player/roll"; bind', 'Ctrl+KeyJ');
  await prints(debug.shell, 'watch player/speed; watch', 'player/speed');
  const rest = await debug.run('unbind Ctrl+j; watch fps; unwatch; history 5; history -clear; capture off');
  expect('page built-ins', [rest.error?.message, debug.captureConsole], [undefined, false]);

  debug.remove();
  const shell = new Shell();
  const started = new Promise((resolve) => shell.command('start', { run: () => resolve(true) }));
  const parent = document.body.appendChild(document.createElement('div'));
  const second = mountConsole({
    shell,
    parent,
    autoexec: 'start',
    open: true,
    hotkey: 'none',
    storageKey: '',
    theme: 'dark',
    launcher: 'never',
  });
  expect('options', settings(second), [true, 'none', '', false, true, 'dark', 'top', 'never']);
  expect(
    'mounted',
    [second instanceof TildeConsole, second.shell === shell, parent.contains(second), await started],
    [true, true, true, true],
  );
}

async function play() {
  for (const part of [annotations, withoutDecorators, running, element]) await part();
  return findings;
}

Object.assign(window, { game: { play, player, events } });
