import { expect } from '@open-wc/testing';
import { annotate, arg, command, group, parser, Shell, toggle, variable } from 'tilde-console/core';
import { labels, shellWith, texts } from '../support/shell.js';

const taking =
  (...args) =>
  (shell) =>
    shell.command('go', { args, run() {} });
const having = (options) => (shell) => shell.command('go', { ...options, run() {} });
const annotated = (target, members) => (shell) => shell.register(annotate(target, members));

/** Each wrong declaration, with the words that tell its author what to mend. */
const WRONG = {
  'a default above the range': [taking(arg.int('n', { max: 3, default: 4 })), /default 4/],
  'a tuple without parts': [taking(arg.tuple('at', {})), /no parts/],
  'an either with an empty list': [taking(arg.either('who', [])), /no parts/],
  'a wrong part of a tuple': [
    taking(arg.tuple('at', { parts: [arg.int('x', { min: 2, max: 1 })] })),
    /"x".*min/,
  ],
  'a flag inside a tuple': [taking(arg.tuple('at', { parts: [arg.flag('fast')] })), /cannot hold a flag/],
  'a context inside an either': [taking(arg.either('who', [arg.context()])), /cannot hold a context/],
  'a wrong permission inside a list': [having({ permission: { any: ['admin', 7] } }), /permission must/],
  'an empty alias': [having({ aliases: [''] }), /valid alias/],
  'an alias that is the root': [having({ aliases: ['/'] }), /valid alias/],
  'an option in the syntax that args lacks': [
    (shell) => shell.command('go [--fast]', { run() {} }),
    /no parameter "fast"/,
  ],
  'a type without a parser': [(shell) => shell.defineType('vec', {}), /parse function/],
  'a module that is null': [(shell) => shell.registerModules({ './a.js': null }), /a\.js.*module/],
  'annotating a primitive': [() => annotate(7, { go: command() }), /its target/],
  'an annotation that is not called': [annotated({ go() {} }, { go: command }), /Call it/],
  'annotating a frozen object': [() => annotate(Object.freeze({ go() {} }), { go: command() }), /frozen/],
  'a member annotation on a class': [() => variable()(class {}), /belongs on a member/],
  'a bare decorator on a class': [() => group(class {}), /parentheses/],
  'a bare decorator on a field': [() => toggle({}, 'god', undefined), /parentheses/],
  'a function without a name': [annotated(() => {}, command()), /no name/],
  'a toggle without a setter': [
    annotated(Object.defineProperty({}, 'god', { get: () => true }), { god: toggle() }),
    /setter/,
  ],
  'a parser that is no method': [annotated({ vec: 1 }, { vec: parser('vec') }), /on a method/],
  'refined args without a signature': [
    annotated({ go() {} }, { go: command({ args: { n: { min: 1 } } }) }),
    /plugin/,
  ],
};

describe('a wrong declaration is explained, and adds nothing:', () => {
  for (const [name, [declare, words]] of Object.entries(WRONG)) {
    it(name, () => {
      const shell = new Shell();
      const before = shell.describe();
      expect(() => declare(shell)).to.throw(TypeError, words);
      expect(shell.describe()).to.deep.equal(before);
    });
  }
});

describe('a provider that was never defined', () => {
  it('is named in the log, with the way to add it', async () => {
    const shell = shellWith({ load: [arg.string('level', { suggest: 'levels' })] });
    expect(await labels(shell, 'load ')).to.deep.equal([]);
    expect(texts(shell, 'error').join()).to.contain('levels').and.contain('defineSuggestions');
  });
});
