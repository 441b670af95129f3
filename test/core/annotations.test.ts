import { expect } from '@open-wc/testing';
import {
  annotate,
  arg,
  command,
  defineAnnotation,
  group,
  output,
  Shell,
  toggle,
  variable,
} from 'tilde-console/core';
import { errorOf, expectErrors, expectValues, labels, printed, texts, valueOf } from '../support/shell.js';

// What depends on the compiler is in test/package/decorators.test.js, which runs in both dialects.

function shellOf(target, options) {
  const shell = new Shell({ hasPermission: (sender, name) => name !== 'admin' });
  shell.register(target, options);
  return shell;
}

describe('groups', () => {
  @group('game/player', { permission: 'admin', aliases: 'p', description: 'You', meta: { a: 1 } })
  class Player {
    @command({ permission: 'anyone', meta: { b: 2 }, args: [arg.context()] }) meta({ command }) {
      return command.meta;
    }
    @command() ban() {}
    @command('.', {
      permission: 'anyone',
      args: [arg.string('words', { many: true, optional: true }), arg.context()],
    })
    fallback(words, { raw }) {
      return [words, raw];
    }
    @command('bag/open', { permission: 'anyone' }) open() {
      return 'open';
    }
  }

  it('pass their options down, and members override them', async () => {
    const shell = shellOf(new Player());
    await expectValues(shell, { 'game p meta': { a: 1, b: 2 }, 'game/player/bag/open': 'open' });
    expect(await labels(shell, 'game/player/')).to.deep.equal(['bag', 'meta']);
    expect(await printed(shell, 'ls game')).to.equal('player/  You');
  });

  it('run their default command, which sees the raw words', () =>
    expectValues(shellOf(new Player()), {
      'game player': [[], 'game player'],
      'game player what now': [['what', 'now'], 'game player what now'],
    }));

  it('take their alias and description with them', async () => {
    const shell = new Shell();
    shell.command('game/player/stay', { run() {} });
    const before = shell.describe();
    const handle = shell.register(new Player());
    await expectValues(shell, { 'game p bag open': 'open' });
    handle.dispose();
    await expectErrors(shell, { 'game p stay': 'unknown-command at p' });
    expect(shell.describe()).to.deep.equal(before);
  });

  it('are replaced by a path, and end with a signal', async () => {
    const life = new AbortController();
    const shell = shellOf(new Player(), { path: 'p2', signal: life.signal });
    await expectValues(shell, { 'p2 bag open': 'open' });
    life.abort();
    shell.register(new Player(), { signal: life.signal });
    expect(await labels(shell, '/')).to.deep.equal(['console']);
  });
});

describe('toggles and variables', () => {
  class Tuning {
    @toggle({ param: { name: 'enabled', description: 'Whether' } }) god = false;
    @variable({ min: 0, max: 100 }) health = 10;
    @variable({ type: 'int' }) lives = 3;
    @variable({ choices: ['a', 'b'] }) mode = 'a';
    @variable() point = { x: 1 };
    @variable({ type: arg.string('tags', { many: true }) }) tags = ['x'];
    @variable() get double() {
      return this.health * 2;
    }
  }

  it('flip, set and print', async () => {
    const tuning = new Tuning();
    const shell = shellOf(tuning);
    expect(await printed(shell, 'god; god; god -enabled yes; god on')).to.equal(
      'god: true\ngod: false\ngod: true\ngod: true',
    );
    expect(await printed(shell, 'man god'))
      .to.contain('god [enabled]')
      .and.contain('Whether');
    expect(tuning.god).to.equal(true);
  });

  it('read, and set within their type and range', async () => {
    const shell = shellOf(new Tuning());
    await expectValues(shell, {
      health: 10,
      'health 2.5': 2.5,
      double: 5,
      'mode B': 'b',
      'point {"x": 2}': { x: 2 },
      tags: ['x'],
      'tags a b': ['a', 'b'],
      'health 0': 0,
    });
    await expectErrors(shell, {
      'health 101': 'invalid-value',
      'lives 1.5': 'invalid-value',
      'mode c': 'invalid-value',
    });
    expect((await errorOf(shell, 'double 4')).message).to.equal('double is read-only.');
  });
});

describe('annotate', () => {
  it('works on a class, its statics, an object and a function', async () => {
    class Engine {
      static version() {
        return 4;
      }
      name = 'v8';
      running = false;
      rev(n) {
        return `${this.name} ${n}`;
      }
    }
    annotate(
      Engine,
      {
        rev: command({ args: [arg.int('n')] }),
        running: toggle(),
        name: variable(),
        version: command(),
        log: output,
      },
      group('engine'),
    );
    const engine = new Engine();
    const shell = shellOf(engine);
    shell.register(Engine);
    shell.register(annotate({ ping: () => 'pong' }, { ping: [command(), command('hello')] }));
    shell.register(annotate(() => 'ok', command('check')));
    await expectValues(shell, {
      'engine rev 2': 'v8 2',
      'engine running': true,
      'engine name': 'v8',
      'engine version': 4,
      ping: 'pong',
      hello: 'pong',
      check: 'ok',
    });
    expect(engine.log).to.equal(shell.output);
  });

  it('lets registerModules take what is annotated, and leave the rest', async () => {
    @group('cheats')
    class Cheats {
      @command() static fly() {
        return 'fly';
      }
    }
    const heal = annotate((n) => n, command({ args: [arg.int('n')] }));
    const shell = new Shell();
    const handle = shell.registerModules({
      './a.ts': { Cheats, heal, default: heal, plain() {}, NUMBER: 1, nothing: null },
      './cheats/warp.ts': {
        default: annotate(() => 'warp', command()),
        box: annotate({ open: () => 'open' }, { open: command() }),
      },
    });
    await expectValues(shell, { 'cheats fly': 'fly', 'heal 2': 2, warp: 'warp', open: 'open' });
    expect(await labels(shell, '/')).to.deep.equal(['cheats', 'console', 'heal', 'open', 'warp']);
    handle.dispose();
    expect(await labels(shell, '/')).to.deep.equal(['console']);
    expect(() => shell.registerModules({ './lazy.ts': async () => ({}) })).to.throw('eager: true');
  });
});

describe('all: true', () => {
  it('exposes every public method, the one named like its group as the default', async () => {
    class Base {
      inherited() {
        return 'base';
      }
    }
    @group('door', { all: true })
    class Door extends Base {
      door() {
        return 'default';
      }
      paint(color, coat) {
        return [color, coat];
      }
      @command('shut') close() {
        return 'shut';
      }
      _inner() {}
      get size() {
        throw new Error('read');
      }
    }
    const shell = shellOf(new Door());
    await expectValues(shell, {
      door: 'default',
      'door paint red -arg2 2': ['red', '2'],
      'door inherited': 'base',
    });
    expect(await labels(shell, 'door/')).to.deep.equal(['inherited', 'paint', 'shut']);
  });

  it('warns once that parameters without args are strings', async () => {
    const shell = shellOf({ a(x) {}, b(y) {} }, { all: true });
    shell.register({ c(z) {} }, { all: true });
    expect(texts(shell, 'warn')).to.have.length(1);
    expect(texts(shell, 'warn')[0])
      .to.contain('a has parameters but no args')
      .and.contain('tilde-console/vite');
  });
});

describe('defineAnnotation', () => {
  it('adds an argument and wraps the handler', async () => {
    const times = defineAnnotation((draft, fallback = 1) => {
      const { run } = draft;
      draft.args.push(arg.int('times', { named: true, default: fallback }));
      draft.run = function (...values) {
        return Array.from({ length: values.pop() }, () => run.apply(this, values));
      };
    });
    class Gun {
      sound = 'bang';
      @times(2) @command() fire() {
        return this.sound;
      }
      @command() @times click() {
        return 'click';
      }
    }
    const shell = shellOf(new Gun());
    shell.register(new Gun(), { path: 'second' });
    await expectValues(shell, { fire: ['bang', 'bang'], 'second fire -times 1': ['bang'], click: ['click'] });
  });
});

describe('wrong annotations', () => {
  const loop = {};
  loop.self = loop;
  const cases = {
    'p/bad: parameter "n" has min 2 above max 1': [
      { bad() {} },
      { bad: command({ args: [arg.int('n', { min: 2, max: 1 })] }) },
    ],
    'p/typo: command needs a method': [{}, { typo: command() }],
    'p/hp: toggle needs a boolean': [{ hp: 1 }, { hp: toggle() }],
    'p/target: its value does not tell its type': [{ target: null }, { target: variable() }],
    'p/bag: @group on a field needs an object': [{}, { bag: group() }],
    'p/self: its @group leads back': [loop, { self: group() }],
    'p/go$: "go$" is not a valid name': [{ go$() {} }, { go$: command() }],
    'p/f: its annotation edits a command': [{ f() {} }, { f: defineAnnotation(() => {}) }],
  };
  for (const [message, [target, members]] of Object.entries(cases)) {
    it(`say "${message}", and change nothing`, () => {
      const shell = new Shell();
      const before = shell.describe();
      annotate(Object.assign(target, { good() {} }), { good: command(), out: output, ...members });
      expect(() => shell.register(target, { path: 'p' })).to.throw(message);
      expect([shell.describe(), target.out]).to.deep.equal([before, undefined]);
    });
  }

  it('include forgetting the parentheses, or to annotate at all', async () => {
    expect(
      () =>
        class {
          @command f() {}
        },
    ).to.throw('Write @command()');
    expect(() => new Shell().register({ f() {} })).to.throw('has no annotations');
    expect(await valueOf(shellOf({ f: () => 1 }, { all: true }), 'f')).to.equal(1);
  });
});
