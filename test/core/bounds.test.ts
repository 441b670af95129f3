import { expect } from '@open-wc/testing';
import { arg, CommandError, formatValue, limits, Shell } from 'tilde-console/core';
import { errorOf, labels, printed, shellWith, texts, valueOf } from '../support/shell.js';

const range = (length, make = (i) => i) => Array.from({ length }, (_, i) => make(i));

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

function logged(write) {
  const shell = new Shell();
  write(shell.output);
  return [...shell.log].at(-1);
}

describe('the limits of a run', () => {
  const tooDeep = 'repeat 1 '.repeat(limits.depth + 1) + 'echo a';

  it('count each match of a wildcard, and end the wildcard there', async () => {
    let hits = 0;
    const hit = { silent: true, run: () => void hits++ };
    const shell = shellWith(Object.fromEntries(range(1000, (i) => [`orcs/o${i}/hit`, hit])));
    const error = await errorOf(shell, 'orcs/*/hit\n'.repeat(limits.commands / 1000 + 1));
    expect([error.code, texts(shell, 'error').length]).to.deep.equal(['limit', 1]);
    expect(hits).to.be.at.most(limits.commands);
  });

  it('are not escaped through another overload', async () => {
    const shell = shellWith({ later: { args: [arg.command('line')], priority: 1 } });
    shell.command('later', { args: [arg.text('note')], run() {} });
    expect((await errorOf(shell, `later ${tooDeep}`)).code).to.equal('limit');
  });

  it('are not escaped through another alternative', async () => {
    const shell = shellWith({ later: [arg.either('what', [arg.command('line'), arg.text('note')])] });
    expect((await errorOf(shell, `later ${tooDeep}`)).code).to.equal('limit');
  });

  it('refuse too many repeats before the first', async () => {
    let runs = 0;
    const shell = shellWith({ tick: { run: () => void runs++ } });
    expect([(await errorOf(shell, `repeat ${limits.commands + 1} tick`)).code, runs]).to.deep.equal([
      'limit',
      0,
    ]);
  });

  it('name a runaway script once, not at each level', async () => {
    const shell = shellWith({
      loop: {
        args: [arg.context()],
        async run({ run }) {
          throw (await run('loop', { source: 'loop.cfg' })).error;
        },
      },
    });
    const { code, message } = await errorOf(shell, 'loop');
    expect([code, message.match(/loop\.cfg/g).length]).to.deep.equal(['limit', 1]);
  });

  it('do not make suggest reject', async () => {
    expect(await labels(new Shell(), tooDeep)).to.be.an('array');
  });

  it('keep an overlong draft from the parsers', async () => {
    let parsed = 0;
    const shell = shellWith({ say: [arg.custom('word', { parse: () => parsed++ }), arg.text('rest')] });
    const line = `say a ${'x'.repeat(limits.line)}`;
    await shell.suggest(line);
    expect([(await shell.check(line)).error?.code, parsed]).to.deep.equal(['limit', 0]);
  });
});

describe('numbers out of range', () => {
  it('put the cursor at an end of the line', async () => {
    const shell = shellWith({ heal: {} });
    const at = (cursor) => shell.suggest('hea', { cursor });
    expect(await at(99)).to.deep.equal(await at(3));
    expect(await at(-1)).to.deep.equal(await at(0));
  });

  it('leave progress between 0 and 1', async () => {
    const shell = shellWith({
      load: {
        args: [arg.context()],
        async run({ progress }) {
          await Promise.resolve();
          return [7, -7, NaN].map((fraction) => {
            progress(fraction);
            return shell.tasks[0].progress;
          });
        },
      },
    });
    expect(await valueOf(shell, 'load')).to.deep.equal([1, 0, 0]);
  });
});

describe('lists', () => {
  it('of search hits keep to the limit, by name and description together', () => {
    const shell = shellWith({ a: { description: 'zap' }, b: { description: 'zap' }, zap: {} });
    expect(shell.search('zap', { limit: 2 }).map(({ path }) => path)).to.deep.equal(['/zap', '/a']);
  });

  it('of suggestions keep to the limit', async () => {
    const shell = shellWith({ give: [arg.enum('item', ['axe', 'bow', 'cap'])] });
    expect(await labels(shell, 'give ', { limit: 2 })).to.have.length(2);
  });

  it('of choices are shortened in help', async () => {
    const items = range(500, (i) => `item${i}`);
    expect(await printed(shellWith({ give: [arg.enum('item', items)] }), 'help give'))
      .to.contain('item0')
      .and.not.contain('item499');
  });
});

describe('long text', () => {
  const long = 'x'.repeat(50_000);

  it('is cut in an entry and in its detail', () => {
    const { text, detail } = logged((output) => output.message(long, {}));
    expect(Math.max(text.length, detail.message.length)).to.be.below(21_000);
  });

  it('in a stack leaves the short message whole', () => {
    const error = Object.assign(new Error('boom'), { stack: `Error: boom\n    at ${long}` });
    expect(logged((output) => output.error(error)).detail.message).to.equal('Error: boom');
  });

  it('is cut inside a preview', () => {
    expect(formatValue({ long }).length).to.be.below(300);
  });

  it('is cut where an error quotes and underlines it', async () => {
    const shell = shellWith({ heal: [arg.int('hp')] });
    expect((await printed(shell, `heal ${long}`)).length).to.be.below(1000);
  });
});

describe('the excerpt of an error', () => {
  const excerptOf = async (line) =>
    (await printed(shellWith({ heal: [arg.int('hp')] }), line)).split('\n').slice(1, 3);

  it('begins with the line when the error is near its start', async () => {
    const [line, carets] = await excerptOf(`heal x; echo ${'a'.repeat(100)}`);
    expect([line.trim().slice(0, 6), carets.indexOf('^')]).to.deep.equal(['heal x', line.indexOf('x')]);
  });

  it('has a caret where a value is missing', async () => {
    expect((await excerptOf('heal; echo a'))[1].trim()).to.equal('^');
  });
});

describe('a preview', () => {
  it('shows only the first members of a Map or Set', () => {
    for (const value of [new Set(range(1000)), new Map(range(1000, (i) => [i, i]))])
      expect(formatValue(value)).to.contain('1000').and.have.length.below(200);
  });

  it('gives up on an endless chain of prototypes', () => {
    let hops = 0;
    const endless = new Proxy({}, { getPrototypeOf: () => (++hops < 1_000_000 ? endless : null) });
    const callback = Object.setPrototypeOf(() => {}, endless);
    delete callback.name;
    formatValue(callback);
    expect(hops).to.be.below(1000);
  });

  it('still names a Map behind a proxy', () => {
    expect(formatValue(new Proxy(new Map(), {}))).to.contain('Map');
  });

  it('survives an invalid date', () => {
    expect(formatValue(new Date(NaN))).to.equal('Invalid Date');
  });
});

describe('a table', () => {
  const tableOf = (data) => logged((output) => output.table(data)).text;
  const large = {
    'an array': range(300),
    'a Set': new Set(range(300)),
    'an object': { ...range(300) },
  };
  for (const [name, data] of Object.entries(large)) {
    it(`shows the first rows of ${name}, and counts the rest`, () => {
      expect(tableOf(data)).to.contain('200 more rows').and.not.contain('299');
    });
  }

  it('shows the first columns, and counts the rest', () => {
    const row = Object.fromEntries(range(20, (i) => [`column${i}`, i]));
    expect(tableOf([row]))
      .to.contain('8 more columns')
      .and.not.contain('column19');
  });

  it('of what has no rows is a plain message', () => {
    expect([tableOf('abc'), tableOf(revoked())]).to.deep.equal(['abc', formatValue(revoked())]);
  });
});

describe('failures', () => {
  it('of a wildcard are not logged by a quiet run, nor are its results', async () => {
    const shell = shellWith({
      'a/hit': { run: () => Promise.reject(new CommandError('dodged')) },
      'b/hit': { run: () => 'hit' },
    });
    await errorOf(shell, '*/hit', { quiet: true });
    expect([...shell.log]).to.deep.equal([]);
  });

  it('of a listing fail the line that named the directory', async () => {
    const shell = shellWith({ 'room/look': {} });
    shell.hook({ afterParse: () => false });
    expect((await errorOf(shell, 'room')).code).to.equal('cancelled');
  });

  it('are still blamed on the handler when it throws a revoked proxy', async () => {
    const shell = shellWith({
      crash: {
        run() {
          throw revoked();
        },
      },
    });
    expect((await errorOf(shell, 'crash')).message)
      .to.contain('crash')
      .and.contain(formatValue(revoked()));
  });
});
