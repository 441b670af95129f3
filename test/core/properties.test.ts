import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { arg, quote, Shell } from 'tilde-console/core';
import { shellWith } from '../support/shell.js';

const holds = (property, numRuns = 400) => fc.assert(property, { seed: 20261220, numRuns });

const PIECES = [
  ...' \t\u00a0;"\'“”‘’„\\/#*=-.,[]{}()é😀',
  '//',
  '--',
  '..',
  'null',
  'all',
  'true',
  '1',
  'a',
  '-x',
  '--s=',
  '-loud',
];
const WORDS = [
  'f ',
  'g ',
  'as ',
  'a ',
  'say ',
  'dir/',
  'dir ',
  'j ',
  'ls ',
  'cd ',
  'help ',
  'repeat 2 ',
  '\n',
  '\r',
];
const from = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(''));
const oneLine = fc.oneof(from(PIECES), fc.string({ unit: 'binary' })).filter((text) => !/[\r\n]/.test(text));
const anyLine = fc.oneof(
  { weight: 5, arbitrary: from([...PIECES, ...WORDS, ...WORDS]) },
  fc.string({ unit: 'binary' }),
);

const everything = () =>
  shellWith({
    'f <s> [all]': [
      arg.string('s', { suggest: ['a b', 'all'], nullable: true }),
      arg.boolean('loud', { optional: true }),
      arg.flag('x', { many: true }),
    ],
    'f all': [],
    g: [
      arg.either(
        'e',
        [arg.tuple('t', { parts: [arg.int('a'), arg.color('c')] }), arg.duration('d'), arg.enum('n', ['a'])],
        { many: true },
      ),
    ],
    as: [arg.command('line')],
    a: [arg.command('line', { stopAtSemicolon: true })],
    say: [
      arg.text('s', { stopAtOption: true, suggest: ({ text }) => ({ from: text.length - 1, items: ['a'] }) }),
      arg.flag('loud'),
    ],
    j: [
      arg.json('j'),
      arg.custom('c', { parse: async (reader) => reader.peek() && reader.rest() }, { optional: true }),
    ],
    'dir/a/f': [],
  });

describe('for any input', () => {
  it('running, suggesting and checking do not throw, and spans stay inside the line', () =>
    holds(
      fc.asyncProperty(anyLine, fc.nat(), async (line, at) => {
        const shell = everything();
        const cursor = at % (line.length + 1);
        const list = await shell.suggest(line, { cursor });
        const spans = [list, (await shell.check(line, { cursor })).error, (await shell.run(line)).error];
        for (const span of spans.filter(Boolean)) {
          expect(span.code, span.message).to.not.equal('failed');
          expect(span.from).to.be.within(0, span.to);
          expect(span.to).to.be.at.most(line.length);
        }
      }),
      3000,
    ));

  it('one line of text survives quoting', () => {
    const shell = shellWith({
      s: [arg.string('s', { nullable: true })],
      t: [arg.text('t')],
      as: {
        args: [arg.command('line'), arg.context()],
        run: async (line, { run }) => (await run(line)).value,
      },
    });
    return holds(
      fc.asyncProperty(oneLine, async (text) => {
        for (const line of [
          `s ${quote(text)}`,
          `s --s=${quote(text)}`,
          `t ${quote(text)}`,
          `as ${quote(`s ${quote(text)}`)}`,
          ['s', '--', text],
        ]) {
          if (Array.isArray(line) && text === 'null') continue;
          expect((await shell.run(line)).value, String(line)).to.deep.equal([text]);
        }
      }),
      1000,
    );
  });

  it('an accepted suggestion parses to the value that was offered', () =>
    holds(
      fc.asyncProperty(
        oneLine,
        fc.constantFrom('string', 'text'),
        fc.constantFrom('f ', 'f --v=', 'f -v ', 'f "', 'as f '),
        async (value, kind, line) => {
          const shell = shellWith({
            f: [arg[kind]('v', { suggest: [value], nullable: true })],
            'f all': [],
            as: {
              args: [arg.command('line'), arg.context()],
              run: async (inner, { run }) => (await run(inner)).value,
            },
          });
          const { from, to, items } = await shell.suggest(line);
          const item = items.find(({ kind, label }) => kind === 'value' && label === value);
          expect((await shell.run(line.slice(0, from) + item.text + line.slice(to))).value).to.deep.equal([
            value,
          ]);
        },
      ),
      1500,
    ));

  it('a search finds just what is registered, whatever came and went before it', () => {
    const names = ['ant', 'bee', 'cow', 'dog', 'elk', 'fox'];
    const step = fc.record({ name: fc.constantFrom(...names), searches: fc.boolean() });
    return holds(
      fc.asyncProperty(fc.array(step, { maxLength: 30, size: 'max' }), async (steps) => {
        const shell = new Shell();
        const handles = new Map();
        for (const { name, searches } of steps) {
          handles.get(name)?.dispose();
          if (!handles.delete(name)) handles.set(name, shell.command(`zoo/${name}`, { run() {} }));
          for (const sought of searches ? names : []) {
            const { items } = await shell.suggest(sought);
            expect(items.filter(({ text }) => text === `zoo/${sought}`)).to.have.length(
              handles.has(sought) ? 1 : 0,
            );
          }
        }
      }),
      100,
    );
  });

  it('registering and disposing, in any order, leaves the tree as it was', () => {
    const path = fc
      .array(fc.constantFrom('a', 'B', 'b', 'c|d', 'console', 'ls'), { minLength: 1, maxLength: 3 })
      .map((names) => names.join('/'));
    const command = fc.record({ path, aliases: fc.subarray(['x', '/a', '/y/z']), order: fc.nat() });
    return holds(
      fc.asyncProperty(fc.array(command, { maxLength: 8 }), async (commands) => {
        const shell = new Shell();
        shell.command('a/b', { run() {} });
        const snapshot = async () => [
          shell.describe(),
          await shell.suggest(''),
          await shell.suggest('a/'),
          (await shell.suggest('z')).items,
        ];
        const before = await snapshot();
        const handles = commands.map(({ path, aliases, order }) => ({
          order,
          handle: shell.command(path, { aliases, run() {} }),
        }));
        await snapshot();
        for (const { handle } of handles.sort((a, b) => a.order - b.order)) handle.dispose();
        expect(await snapshot()).to.deep.equal(before);
      }),
      200,
    );
  });
});

describe('names in a listing', () => {
  it('stand in the order that a collator gives them', () => {
    const { compare } = new Intl.Collator('en', { numeric: true });
    const names = fc.uniqueArray(fc.stringMatching(/^[a-c_é][a-c0-2_.-]{0,5}$/), { maxLength: 12 });
    const sorted = (all) => {
      const shell = new Shell();
      for (const name of all) shell.command(`a/${name}`, { run() {} });
      const listed = shell.describe({ path: 'a' })?.children.map(({ name }) => name) ?? [];
      return listed.every((name, index) => !index || compare(listed[index - 1], name) <= 0);
    };
    fc.assert(fc.property(names, sorted), { seed: 7, numRuns: 300 });
  });
});
