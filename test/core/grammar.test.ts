import { expect } from '@open-wc/testing';
import { arg, Shell } from 'tilde-console/core';
import { errorOf, expectErrors, expectValues, shellWith, texts, valueOf } from '../support/shell.js';

const basics = () =>
  shellWith({
    demo: [
      arg.enum('mode', ['a', 'b', 'c']),
      arg.enum('tier', ['d', 'e', 'f'], { default: 'default' }),
      arg.int('count'),
      arg.number('scale', { default: 3.5 }),
      arg.boolean('loud', { default: false }),
    ],
    tp: [arg.number('x'), arg.number('y')],
    give: [arg.string('item')],
    say: [arg.text('message')],
  });

describe('binding values', () => {
  it('binds by position and by name', () =>
    expectValues(basics(), {
      'demo a d 3 4.5 true': ['a', 'd', 3, 4.5, true],
      'demo a d -count 3 -scale 4.5 -loud': ['a', 'd', 3, 4.5, true],
      'demo a -count 3': ['a', 'default', 3, 3.5, false],
      'demo -loud A --count=3 e': ['a', 'e', 3, 3.5, true],
      'DEMO a --COUNT 3 -loud off': ['a', 'default', 3, 3.5, false],
      'tp -10 -.5': [-10, -0.5],
      'tp -y 2 1': [1, 2],
      'give -- -x': ['-x'],
      'give --item="a b"': ['a b'],
      'give --item=': [''],
      'give --item=-x': ['-x'],
    }));

  it('spans the offending text', () =>
    expectErrors(basics(), {
      'demo a 3': 'invalid-value at 3',
      'demo a': 'missing-value',
      'demo a -count': 'missing-value',
      'demo a -count -loud': 'missing-value',
      'demo a -count 3 -count 4': 'duplicate-value at -count',
      'demo a -mode b': 'duplicate-value at -mode',
      'demo a -cuont 3': 'unknown-option at -cuont',
      'tp 12abc 1': 'invalid-value at 12abc',
      'tp "" 1': 'invalid-value at ""',
      'tp NaN 1': 'invalid-value at NaN',
      'tp 2,8 1': 'invalid-value at 2,8',
      'tp 1 2 3': 'too-many-values at 3',
      'give "iron': 'syntax at "iron',
      'give "a"b': 'syntax',
      'gvie x': 'unknown-command at gvie',
      '"give" x': 'unknown-command',
    }));

  it('says what was expected, and offers what is near', async () => {
    const shell = basics();
    const message = async (line) => (await errorOf(shell, line)).message;
    expect(await message('demo a 3')).to.equal('tier takes d, e or f, not "3".');
    expect(await message('demo a')).to.equal('Missing count: expected a whole number.');
    expect(await message('demo a -cuont 3')).to.contain('Did you mean -count?');
    expect(await message('tp 2,8 1')).to.contain('comma');
    expect(await message('gvie x')).to.contain('Did you mean give?');
  });

  it('logs the span and the usage', async () => {
    const shell = basics();
    await shell.run('tp 1 oops');
    expect(texts(shell, 'error')).to.deep.equal([
      'y takes a number, not "oops".\n  tp 1 oops\n       ^^^^\n  Usage: tp <x> <y>',
    ]);
  });

  it('gives a bare optional boolean the opposite of its default', async () => {
    let supplied = true;
    const shell = shellWith({
      a: [arg.boolean('b', { default: true }), arg.int('n', { optional: true })],
      s: [arg.boolean('b', { default: () => supplied })],
      o: [arg.boolean('b', { optional: true })],
      r: [arg.boolean('b')],
    });
    await expectValues(shell, {
      'a -b': [false, undefined],
      'a -b YES': [true, undefined],
      'a -b 1': [false, 1],
      'a 0': [false, undefined],
      's -b': [false],
      'o -b': [true],
      o: [undefined],
      'r -b 1': [true],
    });
    supplied = false;
    await expectValues(shell, { 's -b': [true] });
    await expectErrors(shell, { 'r -b': 'missing-value' });
  });

  it('keeps optional and nullable independent', async () => {
    const shell = shellWith({
      n: [arg.int('v', { nullable: true })],
      o: [arg.string('v', { optional: true })],
      both: [arg.string('v', { nullable: true, default: 'x' })],
      t: [arg.text('v', { nullable: true })],
    });
    await expectValues(shell, {
      'n null': [null],
      'o null': ['null'],
      o: [undefined],
      both: ['x'],
      'both null': [null],
      'both "null"': ['null'],
      't null': [null],
      't null and void': ['null and void'],
    });
    await expectErrors(shell, { n: 'missing-value', 'n "null"': 'invalid-value' });
  });

  it('calls a default supplier only when it is needed, and awaits it', async () => {
    const seen = [];
    const shell = shellWith({
      go: [
        arg.int('a'),
        arg.int('b', { default: async ({ values }) => seen.push(values.a) && values.a * 2 }),
      ],
    });
    await expectValues(shell, { 'go 1 5': [1, 5], 'go 4': [4, 8] });
    await errorOf(shell, 'go x');
    await shell.suggest('go 3 ');
    await shell.check('go 3');
    expect(seen).to.deep.equal([4]);
  });
});

describe('tokens', () => {
  it('quotes only at the start of a token', () =>
    expectValues(basics(), {
      'give "iron  sword"': ['iron  sword'],
      'give “iron  sword”': ['iron  sword'],
      'give ‘iron; sword’': ['iron; sword'],
      'give "a “b” c"': ['a “b” c'],
      'give ""': [''],
      'give "-x"': ['-x'],
      "give it's": ["it's"],
      'give "C:\\temp\\new"': ['C:\\temp\\new'],
      'give "a\\"b\\\\"': ['a"b\\'],
      'give "// #"': ['// #'],
      'give\t\u00a0x': ['x'],
      'give http://x': ['http://x'],
      'give #1': ['#1'],
    }));

  it('gives a text the rest of the line as typed', () =>
    expectValues(basics(), {
      'say hi ;)  there': ['hi ;)  there'],
      'say ;) hi': [';) hi'],
      'say "a" b': ['"a" b'],
      "say 'tis -x // so ": ["'tis -x // so"],
      'say "hi" // note': ['hi'],
      'say -message a b': ['a b'],
    }));

  it('runs commands in turn, and stops at a failure', async () => {
    const shell = new Shell();
    const calls = [];
    shell.command('say', { args: [arg.text('text')], run: (text) => void calls.push(text) });
    shell.command('n', { args: [arg.int('n')], run: (n) => void calls.push(n) });
    shell.command('define', {
      run: () => void shell.command('late', { run: () => void calls.push('late') }),
    });
    await valueOf(shell, '\ufeffsay "hi"; n 1;;n 2\r\n# n 9; n 9\rn 3 // n 9\nsay a; b\ndefine; late');
    expect(calls.splice(0)).to.deep.equal(['hi', 1, 2, 3, 'a; b', 'late']);
    const error = await errorOf(shell, 'n 1\n\nn x\nn 2');
    expect(calls).to.deep.equal([1]);
    expect(error).to.include({ from: 7, to: 8, message: 'Line 3: n takes a whole number, not "x".' });
    expect((await errorOf(shell, 'n "1\n"')).code).to.equal('syntax');
  });

  it('takes ready-split words as they are', async () => {
    const shell = basics();
    for (const word of ['a b', '', 'x;y', '"q"', '//', 'two\nlines', 'back\\']) {
      expect(await valueOf(shell, ['give', word])).to.deep.equal([word]);
      expect(await valueOf(shell, ['give', `--item=${word}`])).to.deep.equal([word]);
    }
    expect(await valueOf(shell, ['say', 'a b', 'c;', 'd'])).to.deep.equal(['a b c; d']);
    expect(await valueOf(shell, ['tp', '-y', '2', '1'])).to.deep.equal([1, 2]);
  });

  it('does nothing for an empty line, and refuses what is no line', async () => {
    const shell = basics();
    expect(await shell.run('  ')).to.deep.equal({ ok: true, value: undefined });
    expect([...shell.log]).to.deep.equal([]);
    expect((await errorOf(shell, null)).code).to.equal('syntax');
  });
});

describe('limits', () => {
  it('refuses a long line or script before running any of it', async () => {
    const shell = basics();
    expect(await valueOf(shell, 'say ' + 'x'.repeat(65_532))).to.have.length(1);
    shell.log.clear();
    expect((await errorOf(shell, 'tp 1 2\nsay ' + 'x'.repeat(65_533))).code).to.equal('limit');
    expect((await errorOf(shell, 'tp 1 2\n'.repeat(600_000))).code).to.equal('limit');
    expect(texts(shell, 'message')).to.deep.equal([]);
  });

  it('stops after 100,000 commands', async () => {
    const shell = new Shell();
    let runs = 0;
    shell.command('x', { run: () => void runs++ });
    expect((await errorOf(shell, 'x\n'.repeat(100_001))).code).to.equal('limit');
    expect(runs).to.equal(100_000);
  });

  it('stops a handler that runs itself', async () => {
    const shell = new Shell();
    let depth = 0;
    shell.command('again', {
      run: () => (depth++, shell.run('again').then((result) => result.value ?? result.error.code)),
    });
    expect(await valueOf(shell, 'again')).to.equal('limit');
    expect(depth).to.equal(65);
  });

  it('stops deeply nested command arguments, however many overloads each level has', async () => {
    const shell = shellWith({ 'as <line>': [arg.command('line')] });
    shell.command('as', { args: [arg.command('line'), arg.flag('quiet')], run() {} });
    await expectErrors(shell, {
      ['as '.repeat(60) + 'nope']: 'unknown-command at nope',
      ['as '.repeat(5000) + 'echo']: 'limit',
    });
    expect((await shell.suggest('as '.repeat(60) + 'ech')).items[0].label).to.equal('echo');
  });
});
