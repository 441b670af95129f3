import { expect } from '@open-wc/testing';
import { arg, CommandError } from 'tilde-console/core';
import { accept, errorOf, expectErrors, expectValues, labels, shellWith, valueOf } from '../support/shell.js';

/** `good` maps what is typed to the value. Everything in `bad` is an invalid value. */
async function check(argument, good, bad = []) {
  const shell = shellWith({ f: [argument] });
  for (const [text, value] of Object.entries(good)) await expectValues(shell, { [`f ${text}`]: [value] });
  for (const text of bad) await expectErrors(shell, { [`f ${text}`]: 'invalid-value' });
}

describe('argument types', () => {
  it('number', async () => {
    await check(
      arg.number('n'),
      { '-.5': -0.5, '+1': 1, '007': 7, '1e3': 1000, '0x1F': 31, '-0x10': -16, '0b11': 3, '−2': -2 },
      ['1e999', 'Infinity', '-Infinity', 'NaN', '1_000', '0x', '.', '1.2.3', '٣', '" 1"'],
    );
    await check(
      arg.number('n', { allowNaN: true, allowInfinity: true, min: 0 }),
      { NaN: NaN, Infinity: Infinity },
      ['-Infinity'],
    );
    await check(arg.number('n', { min: -1, max: 1 }), { '-1': -1, 1: 1 }, ['1.01']);
  });

  it('plain digits, however many', async () => {
    const digits = ['0', '000000000', '999999999', '4294967296', '123456789012345678901234567890'];
    const good = Object.fromEntries(digits.map((text) => [text, Number(text)]));
    await check(arg.number('n'), good, ['""', '1/', '1:']);
  });

  it('int', () =>
    check(arg.int('n'), { '1e3': 1000, '-0': 0, 9007199254740991: 9007199254740991 }, [
      '1.0',
      '1e-1',
      '9007199254740992',
    ]));

  it('boolean', () =>
    check(
      arg.boolean('b'),
      { TRUE: true, on: true, yes: true, 1: true, false: false, Off: false, no: false, 0: false },
      ['2', 'y'],
    ));

  it('string with choices or a pattern', async () => {
    await check(
      arg.string('s', { choices: ['Sword', 'sword', 'Éclair'] }),
      { Sword: 'Sword', sword: 'sword', 'e\u0301CLAIR': 'Éclair' },
      ['axe'],
    );
    await check(arg.string('s', { choices: async () => [{ text: 'Bob' }] }), { bob: 'Bob' }, ['al']);
    await check(arg.string('s', { choices: () => [] }), { any: 'any' });
    await check(arg.string('s', { pattern: /a+|b/g }), { aa: 'aa', a: 'a', b: 'b' }, ['ab']);
  });

  it('enum', async () => {
    enum Numeric {
      Low,
      High = 5,
    }
    enum Textual {
      Red = 'r',
    }
    await check(arg.enum('e', Numeric), { low: 0, High: 5 }, ['0', '5']);
    await check(arg.enum('e', Textual), { red: 'r' }, ['r']);
    await check(arg.enum('e', { near: [1], off: null }), { near: [1], off: null }, ['toString']);
    await check(arg.enum('e', Numeric, { default: 'High' }), { '': 5 });
  });

  it('duration', () =>
    check(
      arg.duration('d', { max: 86_400_000 }),
      { '1h30m': 5_400_000, '1.1s': 1100, '250MS': 250, '1d': 86_400_000 },
      ['5', '1h30', 's', '-1s', '2d', '1x'],
    ));

  it('color', () =>
    check(
      arg.color('c'),
      {
        '#F80': '#F80',
        TEAL: 'teal',
        'rgb(1, 2, 3)': 'rgb(1, 2, 3)',
        'hsl(120deg 50% 50% / .5)': 'hsl(120deg 50% 50% / .5)',
        '"oklch(.7 .1 200)"': 'oklch(.7 .1 200)',
      },
      ['#12345', 'tael', 'rgb(1, 2)', 'rgb(a b c)', 'url(x)', 'rgb(1 2 3'],
    ));

  it('json', async () => {
    await check(
      arg.json('j'),
      {
        '{"a": [1, "x; }"]}': { a: [1, 'x; }'] },
        12: 12,
        null: null,
        '"hi there"': 'hi there',
        '\'{"a": 1}\'': { a: 1 },
      },
      ['{a: 1}', 'hi', '[1,'],
    );
    await expectValues(shellWith({ f: [arg.json('a'), arg.int('n')] }), { 'f [1, 2] 3; f {} 4': [{}, 4] });
  });

  it('arrays', async () => {
    const shell = shellWith({
      sum: [arg.int('n', { many: true })],
      tag: [arg.string('t', { many: true, named: true, optional: true }), arg.string('name')],
    });
    await expectValues(shell, {
      'sum 1 -2 3': [[1, -2, 3]],
      'sum -n 1 2': [[1, 2]],
      'tag -t a x -t b': [['a', 'b'], 'x'],
      'tag x': [[], 'x'],
    });
    await expectErrors(shell, {
      sum: 'missing-value',
      'sum 1 x': 'invalid-value at x',
      'tag x y': 'too-many-values',
    });
  });

  it('flags', async () => {
    const shell = shellWith({
      f: [
        arg.flag('all', { alias: 'a' }),
        arg.flag('verbose', { alias: 'v', many: true }),
        arg.int('size', { alias: 's', named: true, default: 0 }),
        arg.flag('av'),
      ],
    });
    await expectValues(shell, {
      f: [false, 0, 0, false],
      'f -vav': [true, 2, 0, false],
      'f -av': [false, 0, 0, true],
      'f -vs 3 --all=no': [false, 1, 3, false],
    });
    await expectErrors(shell, {
      'f -aa': 'duplicate-value',
      'f -ax': 'unknown-option at -ax',
      'f --va': 'unknown-option',
      'f true': 'too-many-values',
    });
  });

  it('text that stops at an option', () =>
    expectValues(shellWith({ f: [arg.text('t', { stopAtOption: true }), arg.flag('loud')] }), {
      'f a -b  c --loud': ['a -b  c', true],
      'f "a b" -loud': ['a b', true],
      'f -- a -loud': ['a -loud', false],
    }));

  it('text and commands that stop at a semicolon', async () => {
    const seen = [];
    const options = { stopAtSemicolon: true, optional: true };
    const run = (value) => void seen.push(value);
    const shell = shellWith({
      t: { args: [arg.text('t', { ...options, suggest: ['a; b'] })], run },
      c: { args: [arg.command('c', options)], run },
    });
    await shell.run('t a  b; t "c; d" ;t ;t e "f;" // g\nc t a; c "t a; t b"; c c t "x;y";t z');
    expect(seen).to.deep.equal(['a  b', 'c; d', undefined, 'e "f;"', 't a', 't a; t b', 'c t "x;y"', 'z']);
    expect(await accept(shell, 'c t x; t a')).to.equal('c t x; t "a; b"');
  });

  it('tuples, also two in a row', async () => {
    const parts = [arg.number('x'), arg.number('y')];
    const shell = shellWith({
      line: [arg.tuple('from', { parts }), arg.tuple('to', { parts, map: (x, y) => [x, y] })],
    });
    await expectValues(shell, {
      'line 1 2 3 4': [{ x: 1, y: 2 }, [3, 4]],
      'line -to 3 4 1 2': [{ x: 1, y: 2 }, [3, 4]],
    });
    await expectErrors(shell, { 'line 1 2 3': 'missing-value', 'line 1 2 3 z': 'invalid-value at z' });
  });

  it('either', async () => {
    const either = arg.either('who', [
      arg.tuple('at', { parts: [arg.int('x'), arg.int('y')] }),
      arg.int('id'),
      arg.enum('all', ['all']),
    ]);
    await check(either, { '1 2': { x: 1, y: 2 }, 7: 7, ALL: 'all' }, ['bob']);
    expect((await errorOf(shellWith({ f: [either] }), 'f bob')).message).to.equal(
      'who takes <x> <y>, a whole number or all, not "bob".',
    );
  });

  it('command, with errors at their own offsets to any depth', async () => {
    const shell = shellWith({
      as: [arg.string('who'), arg.command('line')],
      tp: [arg.int('x')],
      give: [arg.string('item')],
    });
    await expectValues(shell, {
      'as bob tp 1; later': ['bob', 'tp 1; later'],
      'as bob "tp 1"; as al tp 2': ['al', 'tp 2'],
    });
    await expectErrors(shell, {
      'as a as b tp oops': 'invalid-value at oops',
      'as a "as \\"b c\\" \'tp oops\'"': 'invalid-value at oops',
      'as a nope': 'unknown-command at nope',
      'as a': 'missing-value',
    });
  });

  it('context and inject, which are not typed', async () => {
    const shell = shellWith({
      'a/f': [
        arg.inject('who', { provide: ({ sender }) => sender.id }),
        arg.string('s', { many: true }),
        arg.context(),
      ],
    });
    const [who, , context] = await valueOf(shell, 'echo "x"; a f  one "t w o"', {
      sender: { kind: 'player', id: 7 },
    });
    expect(who).to.equal(7);
    expect(context).to.deep.include({
      raw: 'a f  one "t w o"',
      words: ['one', 't w o'],
      sender: { kind: 'player', id: 7 },
    });
    expect(context.shell).to.equal(shell);
    expect(context.output).to.equal(shell.output);
    await expectErrors(shell, { 'a f -who 1': 'unknown-option' });
  });
});

describe('custom types', () => {
  const speed = {
    async parse(reader, { options }) {
      const amount = Number(reader.read());
      await null;
      if (amount > options.limit) throw new CommandError('Too fast.');
      return reader.read() === 'km/h' ? amount / 3.6 : reader.fail('Unknown unit.');
    },
    suggest: ({ words }) => (words.length ? ['km/h', 'knots'] : [20]),
  };

  it('read several tokens, may be async, and see the options of each use', async () => {
    const shell = shellWith({
      walk: [arg.custom('v', speed, { limit: 10 })],
      drive: [arg.custom('v', speed), arg.int('n', { default: 0 })],
    });
    await expectValues(shell, { 'drive 36 km/h 2': [10, 2] });
    await expectErrors(shell, {
      'walk 36 km/h': 'invalid-value at 36',
      'drive 36 mph': 'invalid-value at mph',
      'drive 36': 'missing-value',
    });
    expect(await labels(shell, 'drive ')).to.deep.equal(['20']);
    expect(await labels(shell, 'drive 20 k')).to.deep.equal(['km/h', 'knots']);
  });

  it('keep their places among values and options that are read at once', () =>
    expectValues(
      shellWith({
        f: [arg.int('n'), arg.custom('top', speed, { named: true }), arg.custom('v', speed, { many: true })],
      }),
      {
        'f 1 36 km/h --top 72 km/h 18 km/h': [1, 20, [10, 5]],
        'f --top 72 km/h 1 36 km/h': [1, 20, [10]],
      },
    ));

  it('are found by name when they are used', async () => {
    const shell = shellWith({
      f: [arg.custom('who', 'Enemy'), arg.string('s', { suggest: 'words', optional: true })],
    });
    expect((await errorOf(shell, 'f x')).message).to.contain('needs the type "Enemy"');
    const type = shell.defineType('Enemy', { parse: (reader) => ({ name: reader.read() }) });
    shell.defineSuggestions('Enemy', ['orc']);
    shell.defineSuggestions('words', () => ['hi']);
    await expectValues(shell, { 'f x': [{ name: 'x' }, undefined] });
    expect([await labels(shell, 'f '), await labels(shell, 'f x ')]).to.deep.equal([['orc'], ['hi']]);
    type.dispose();
    await expectErrors(shell, { 'f x': 'failed' });
  });

  it('cannot loop for ever by reading nothing', () =>
    expectErrors(shellWith({ f: [arg.custom('v', { parse: () => 1 }, { many: true })] }), {
      'f x': 'too-many-values',
    }));
});
