import { expect } from '@open-wc/testing';
import { arg } from 'tilde-console/core';
import { accept, deferred, labels, shellWith, sleep, texts } from '../support/shell.js';

describe('suggesting names', () => {
  const shell = shellWith({
    'p/mush': [],
    'p/setHealth': { description: 'Heal' },
    'p/shoot': [],
    'p/sigh': [],
    'p/zap': [],
    'p/secret': { hidden: true, args: [arg.enum('e', ['x'])] },
    'q/p/x': [],
  });

  it('puts prefixes first, then word starts, then looser matches', async () => {
    const { items } = await shell.suggest('p/sh');
    expect(items.map(({ label, marks }) => [label, marks])).to.deep.equal([
      ['shoot', [0, 1]],
      ['setHealth', [0, 3]],
      ['mush', [2, 3]],
      ['sigh', [0, 3]],
    ]);
    expect(items[1].detail).to.equal('Heal');
  });

  it('finds a bare name deep in the tree', async () => {
    expect(await accept(shell, 'zap')).to.equal('p/zap');
    expect((await shell.suggest('zap', { cwd: '/q' })).items[0].text).to.equal('/p/zap');
  });

  it('offers everything on an empty line and after a separator, and nothing in a comment', async () => {
    expect(await labels(shell, '')).to.include.members(['p', 'echo']);
    expect(await labels(shell, 'p zap; ')).to.include('p');
    expect(await accept(shell, 'nope 1;p z')).to.equal('nope 1;p zap');
    expect([
      await labels(shell, '# p'),
      await labels(shell, 'p zap // '),
      await labels(shell, 'echo a; p'),
    ]).to.deep.equal([[], [], []]);
  });

  it('replaces the whole word under the cursor', async () => {
    expect(await accept(shell, 'p/sho|e 1')).to.equal('p/shoot 1');
    expect(await accept(shell, 'q|x/p')).to.equal('q/p');
  });

  it('leaves hidden commands out', async () => {
    expect([await labels(shell, 'p/sec'), await labels(shell, 'p/secret ')]).to.deep.equal([[], []]);
  });
});

describe('suggesting values', () => {
  const shell = shellWith({
    give: [
      arg.string('item', { suggest: ['hey', 'heya', 'iron sword', '-x', 'all'] }),
      arg.boolean('loud', { optional: true }),
      arg.flag('now'),
    ],
    'give all': [],
    'train <name> rename|mv <to>': [
      arg.string('name'),
      arg.string('to', {
        suggest: ({ values, sender }) => [{ text: `${values.name}2`, detail: sender.kind }],
      }),
    ],
    greet: [arg.text('words', { suggest: ['hello there', 'hello world'] })],
    say: [
      arg.text('message', {
        suggest: ({ text }) => ({ from: text.lastIndexOf(' ') + 1, items: [{ text: '🔥', label: ':fire' }] }),
      }),
    ],
    as: [arg.command('line')],
    at: [
      arg.tuple('p', {
        parts: [arg.enum('x', ['left']), arg.either('y', [arg.enum('a', ['top']), arg.boolean('b')])],
      }),
    ],
  });

  it('continues when the value already parses', async () => {
    expect(await labels(shell, 'give hey')).to.deep.equal(['hey', 'heya']);
  });

  it('quotes what would be misread', async () => {
    expect(await accept(shell, 'give ir')).to.equal('give "iron sword"');
    expect(await accept(shell, 'give "iron s')).to.equal('give "iron sword"');
    expect(await accept(shell, 'give "ir|on x" on')).to.equal('give "iron sword" on');
    expect(await accept(shell, 'give --item=ir')).to.equal('give --item="iron sword"');
    expect((await shell.suggest('give ')).items.map(({ text }) => text)).to.include.members([
      'all',
      '"all"',
      '"-x"',
    ]);
  });

  it('offers the options that are not yet bound', async () => {
    expect(await labels(shell, 'give a -')).to.deep.equal(['-loud', '-now']);
    expect(await labels(shell, 'give -now a --')).to.deep.equal(['--loud']);
    expect(await labels(shell, 'give a -loud ')).to.deep.equal(['true', 'false', '-now']);
  });

  it('offers literals, and tells providers the sender and earlier values', async () => {
    expect(await labels(shell, 'train a ')).to.deep.equal(['rename', 'mv']);
    expect((await shell.suggest('train a mv ', { sender: { kind: 'bot' } })).items[0]).to.include({
      text: 'a2',
      detail: 'bot',
    });
  });

  it('works across the words of a text, and in a range of its own', async () => {
    expect(await accept(shell, 'greet hello w')).to.equal('greet hello world');
    expect(await accept(shell, 'say so; hot :f')).to.equal('say so; hot 🔥');
    expect(await accept(shell, 'say "a \\"b\\" ')).to.equal('say "a \\"b\\" 🔥');
  });

  it('works in each part of a tuple and each side of an either', async () => {
    expect([await labels(shell, 'at '), await labels(shell, 'at left t')]).to.deep.equal([
      ['left'],
      ['top', 'true'],
    ]);
  });

  it('works inside command arguments, to any depth', async () => {
    expect(await accept(shell, 'as as as giv')).to.equal('as as as give');
    expect(await accept(shell, 'as give all; give ir')).to.equal('as give all; give "iron sword"');
    expect(await accept(shell, 'as "as give ir|"')).to.equal('as "as give \\"iron sword\\""');
    expect(await labels(shell, 'as ')).to.include('give');
  });
});

describe('slow and failing providers', () => {
  it('cost only their own items', async () => {
    const slow = deferred();
    const shell = shellWith({
      'f <a>': [arg.int('a', { suggest: () => slow.promise })],
      'f <b>': [arg.string('b', { suggest: ['quick'] })],
      'f <c>': [arg.number('c', { suggest: () => Promise.reject(new Error('offline')) })],
    });
    const updates = [];
    const pending = shell.suggest('f ', {
      onUpdate: ({ items }) => updates.push(items.map(({ text }) => text)),
    });
    await sleep();
    expect(updates[0]).to.deep.equal(['quick']);
    slow.resolve([1]);
    expect((await pending).items.map(({ text }) => text)).to.deep.equal(['1', 'quick']);
    await shell.suggest('f q');
    expect(texts(shell, 'error')).to.deep.equal(['The provider for c in f failed: offline']);
  });

  it('are aborted, and then not heard', async () => {
    const late = deferred();
    let seen;
    const shell = shellWith({
      f: [arg.string('s', { choices: ({ signal }) => ((seen = signal), late.promise) })],
    });
    const controller = new AbortController();
    const updates = [];
    const pending = shell.suggest('f ', {
      signal: controller.signal,
      onUpdate: ({ items }) => updates.push(items.length),
    });
    controller.abort();
    expect((await pending).items).to.deep.equal([]);
    late.resolve(['x']);
    await sleep();
    expect([seen.aborted, updates]).to.deep.equal([true, [0]]);
  });
});

describe('checking a draft', () => {
  const shell = shellWith({
    tp: [arg.number('x'), arg.number('y'), arg.duration('after', { named: true, optional: true })],
    as: [arg.command('line')],
  });
  const usage = async (line, cursor) => {
    const { command } = await shell.check(line, { cursor });
    return (
      command &&
      [
        command.title,
        ...command.parts.map(
          ({ text, current, value }) => (current ? '*' : '') + text + (value ? `=${value}` : ''),
        ),
      ].join(' ')
    );
  };

  it('marks the current parameter and shows the values so far', async () => {
    expect(await usage('tp ')).to.equal('tp *<x> <y> [--after <after>]');
    expect(await usage('tp 0x10')).to.equal('tp *<x>=16 <y> [--after <after>]');
    expect(await usage('tp 1 ')).to.equal('tp <x>=1 *<y> [--after <after>]');
    expect(await usage('tp 1 2', 4)).to.equal('tp *<x>=1 <y>=2 [--after <after>]');
    expect(await usage('tp -after ')).to.equal('tp <x> <y> *[--after <after>]');
    expect(await usage('as as tp 1 ')).to.equal('tp <x>=1 *<y> [--after <after>]');
    expect(await usage('tp 1 2; ')).to.equal(undefined);
  });

  it('finds the wrong token and runs nothing', async () => {
    expect((await shell.check('tp 1 2; tp x')).error).to.include({ code: 'invalid-value', from: 11, to: 12 });
    expect([...shell.log]).to.deep.equal([]);
  });
});

describe('a long list of offers', () => {
  it('lets the game run while it is searched, and still finds the best at its end', async () => {
    let ticked = false;
    let offered = 0;
    function* offers() {
      // It ends only once a timer has had its turn.
      while (!ticked && offered < 20_000_000) yield `word${offered++}`;
      yield 'wo';
    }
    const shell = shellWith({ give: [arg.string('item', { suggest: offers })] });
    setTimeout(() => (ticked = true));
    const { items } = await shell.suggest('give wo', { limit: 3 });
    expect([ticked, ...items.map(({ text }) => text)]).to.deep.equal([true, 'wo', 'word0', 'word1']);
  });
});
