import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { annotate, arg, command, Shell, variable } from 'tilde-console/core';
import { printed, valueOf } from '../support/shell.js';

const oneLine = fc
  .oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('', 'null', '-x', '–x', 'a; b', '// c', '2s', 'sub', '12'),
  )
  .filter((text) => !/[\r\n]/.test(text));
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
const ms = fc.oneof(fc.nat(), fc.double({ min: 0.001, max: 1e9, noNaN: true }));
const word = fc.stringMatching(/^[g-m]{2,5}$/);
const point = { parse: (reader) => [+reader.read(), +reader.read()], format: (value) => value.join(' ') };

/** Each kind's argument, and values that it can hold. */
const KINDS = {
  string: [arg.string('v'), oneLine],
  nullable: [arg.string('v', { nullable: true }), fc.option(oneLine)],
  text: [arg.text('v'), oneLine],
  int: [arg.int('v'), fc.maxSafeInteger()],
  number: [arg.number('v', { allowNaN: true, allowInfinity: true }), fc.double()],
  boolean: [arg.boolean('v'), fc.boolean()],
  enum: [arg.enum('v', { 'a b': 1, null: 2, '': 3, '-x': 4, sub: 5 }), fc.integer({ min: 1, max: 5 })],
  duration: [arg.duration('v'), ms],
  color: [arg.color('v'), fc.constantFrom('teal', '#F80', 'rgb(1, 2, 3)', 'oklch(0.5 0.1 20 / 50%)')],
  json: [arg.json('v'), fc.jsonValue().map((value) => JSON.parse(JSON.stringify(value)))],
  command: [arg.command('v'), fc.constantFrom('echo a; b', 'ls -r', 'echo "x"')],
  custom: [arg.custom('v', point), fc.tuple(fc.integer(), fc.integer())],
  many: [arg.string('v', { many: true }), fc.array(oneLine, { minLength: 1 })],
  tuple: [
    arg.tuple('v', { parts: [arg.string('a'), arg.duration('b'), arg.number('c')] }),
    fc.record({ a: oneLine, b: ms, c: finite }, { noNullPrototype: true }),
  ],
  'either a duration': [
    arg.either('v', [arg.enum('e', ['never']), arg.duration('d')]),
    fc.oneof(ms, fc.constant('never')),
  ],
  'either of many': [
    arg.either('v', [arg.boolean('b'), arg.int('i', { max: 9 }), arg.duration('d'), arg.string('s')]),
    fc.oneof(fc.boolean(), fc.integer({ min: -2, max: 12 }), ms, word),
  ],
};

function holding(type) {
  const state = annotate(
    { v: undefined, last: 0, sub() {} },
    { v: variable({ type }), last: variable(), sub: command('v sub') },
  );
  const shell = new Shell();
  shell.register(state);
  return { shell, state };
}

async function pasted(type, value) {
  const [from, to] = [holding(type), holding(type)];
  Object.assign(from.state, { v: value, last: 1 });
  await valueOf(to.shell, await valueOf(from.shell, 'changed'));
  expect(to.state.last).to.equal(1);
  return to.state.v;
}

const holds = (property) => fc.assert(property, { seed: 20261220, numRuns: 60 });

describe('what changed writes', () => {
  for (const [name, [type, values]] of Object.entries(KINDS)) {
    it(`reads back as the same ${name}`, () =>
      holds(
        fc.asyncProperty(
          values,
          async (value) => void expect(await pasted(type, value)).to.deep.equal(value),
        ),
      ));
  }

  it('is exact or a comment, whatever the game has put there', () => {
    const types = Object.entries(KINDS).flatMap(([name, [type]]) =>
      /custom|tuple|color/.test(name) ? [] : type,
    );
    const anything = fc.oneof(
      oneLine,
      fc.double(),
      fc.anything({ withMap: true, withDate: true, maxDepth: 2 }),
    );
    return fc.assert(
      fc.asyncProperty(fc.constantFrom(...types), anything, async (type, value) => {
        const result = await pasted(type, value);
        // JSON and whole numbers have no negative zero.
        const unsigned = (one) =>
          JSON.stringify(one, (_, part) =>
            Number.isFinite(part) ? part : typeof part === 'number' ? `#${part}` : part,
          );
        if (result !== undefined) expect(unsigned(result)).to.equal(unsigned(value));
      }),
      { seed: 20261220, numRuns: 400 },
    );
  });

  it('says why a value is left out', async () => {
    const { shell, state } = holding(arg.int('v', { max: 9 }));
    state.v = 50;
    expect(await printed(shell, 'changed')).to.equal(
      '# /v has changed to 50, which it does not accept when typed.',
    );
  });

  it('is not cut by the log', async () => {
    const state = Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`v${i}`, '']));
    const shell = new Shell();
    shell.register(annotate(state, Object.fromEntries(Object.keys(state).map((key) => [key, variable()]))));
    for (const key in state) state[key] = 'x'.repeat(1000);
    expect(await printed(shell, 'changed')).to.equal(await valueOf(shell, 'changed'));
  });
});
