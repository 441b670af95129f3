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
import {
  errorOf,
  expectErrors,
  expectValues,
  labels,
  printed,
  shellWith,
  texts,
  valueOf,
} from '../support/shell.js';

class Vec {
  @variable() x;
  @output out;
  constructor(x) {
    this.x = x;
  }
  @command() double() {
    return (this.x *= 2);
  }
}

class Body {
  @group() vel = new Vec(1);
}

@group('hero', { description: 'You' })
class Hero {
  @group() vel = new Vec(1);
  @group() body = new Body();
}

function registered(target, options) {
  const shell = new Shell({ hasPermission: () => false });
  shell.register(target, options);
  return shell;
}

describe('a @group field', () => {
  it('is read on each use, at every level', async () => {
    const hero = new Hero();
    const shell = registered(hero);
    const old = hero.vel;
    hero.vel = new Vec(7);
    hero.body = new Body();
    await expectValues(shell, {
      'hero/vel/x': 7,
      'hero/vel/x 3; hero/vel/double': 6,
      'hero/body/vel/x 9': 9,
    });
    expect([old.x, hero.vel.x, hero.body.vel.x, hero.vel.out === shell.output]).to.deep.equal([
      1,
      6,
      9,
      true,
    ]);
    await valueOf(shell, 'reset hero');
    expect([hero.vel.x, await printed(shell, 'ls')]).to.deep.equal([1, 'console/\nhero/     You']);
  });

  it('says so while it is empty, and creates no member', async () => {
    const hero = new Hero();
    const shell = registered(hero);
    hero.vel = null;
    expect((await errorOf(shell, 'hero/vel/x 1')).message).to.equal('hero/vel is null just now.');
    hero.vel = { y: 1 };
    await expectErrors(shell, { 'hero/vel/x 1': 'failed' });
    expect(hero.vel).to.deep.equal({ y: 1 });
    hero.vel = { x: 4 };
    await expectValues(shell, { 'hero/vel/x': 4 });
  });

  it("never gives the old object's values, or its confirmation, to the new one", async () => {
    class Gun {
      @variable() ammo = [1];
      @command({ confirm: true }) drop() {}
    }
    const old = new Gun();
    const hero = annotate({ gun: old }, { gun: group() });
    const shell = registered(hero);
    await shell.run('gun/drop');
    hero.gun = Object.assign(new Gun(), { ammo: [2] });
    await expectErrors(shell, { confirm: 'cancelled' });
    await valueOf(shell, 'reset gun');
    expect([hero.gun.ammo, hero.gun.ammo === old.ammo]).to.deep.equal([[1], false]);
  });

  it('takes on the annotations of another class', async () => {
    class Spin {
      @variable({ max: 1 }) x = 0;
      @toggle({ permission: 'admin' }) locked = false;
      @command() stop() {}
    }
    const hero = new Hero();
    const shell = new Shell({ hasPermission: () => false });
    const handle = shell.register(hero);
    await valueOf(shell, 'cd hero/vel');
    hero.vel = new Spin();
    expect(await printed(shell, 'ls')).to.equal('stop\nx     0');
    await expectErrors(shell, { 'x 2': 'invalid-value', locked: 'forbidden', double: 'unknown-command' });
    handle.dispose();
    expect(await labels(shell, '/')).to.deep.equal(['console']);
  });
});

describe('an annotation of your own on a class', () => {
  const tag = defineAnnotation((draft, text = 'bare') => ({
    ...draft,
    description: `${draft.description ?? ''}${text};`,
  }));

  it('edits every command, after those on the member, in subclasses and fields too', async () => {
    @tag('class')
    class Cheats {
      @tag('member') @command() fly() {}
      @tag('field') @group() vel = new Vec(1);
    }
    @tag
    class More extends Cheats {}
    const shell = registered(new More());
    const about = (path) => shell.describe({ path }).description;
    expect([about('fly'), about('vel/x')]).to.deep.equal(['member;bare;class;', 'field;bare;class;']);
  });

  it('works through annotate, and as experimentalDecorators calls it', () => {
    const make = () =>
      annotate(
        class {
          f() {}
        },
        { f: command() },
      );
    const Legacy = make();
    expect(tag(Legacy)).to.equal(undefined);
    for (const Class of [Legacy, annotate(make(), tag), annotate(make(), {}, [group(), tag])])
      expect(registered(new Class()).describe({ path: 'f' }).description).to.equal('bare;');
  });

  it('can still take a class as its value', () => {
    const needs = defineAnnotation((draft, type) => ({ ...draft, meta: { type } }));
    const shell = registered(annotate({ f() {} }, { f: [needs(Vec), command()] }));
    expect(shell.describe({ path: 'f' }).commands[0].meta.type).to.equal(Vec);
    expect(() => new (needs(Vec))()).to.throw('needs parentheses');
  });
});

describe('registering every method', () => {
  it('finds the exports of a bundled module, and warns when there is nothing', async () => {
    const module = Object.defineProperties(
      {},
      { heal: { enumerable: true, get: () => () => 'healed' }, MAX: { enumerable: true, get: () => 3 } },
    );
    const shell = registered(module, { all: true });
    await expectValues(shell, { heal: 'healed' });
    expect(texts(shell, 'warn')).to.deep.equal([]);
    shell.register({ count: 1 }, { all: true });
    expect(texts(shell, 'warn').join()).to.contain('found no methods');
  });

  it('warns of string parameters at the first use of each method', async () => {
    class Orc {
      move(x) {
        return x;
      }
      hit(n) {}
      rest() {}
    }
    const shell = new Shell();
    for (const path of ['a', 'b']) shell.register(new Orc(), { path, all: true });
    shell.log.clear();
    expect(await valueOf(shell, 'a/rest; a/hit 1; b/hit 1; a/move 1; a/move 10')).to.equal('10');
    expect(texts(shell, 'warn').map((text) => text.split(' ')[0])).to.deep.equal(['a/hit', 'a/move']);
  });
});

describe('a listing', () => {
  it('describes a command by its bare form', async () => {
    const shell = shellWith({
      spawn: { description: 'Spawn one' },
      'spawn <n>': { description: 'Spawn several', args: [arg.int('n')] },
      'spawn [kind]': { description: 'Spawn a kind', args: [arg.string('kind')] },
    });
    expect(await printed(shell, 'ls spawn')).to.equal('spawn  Spawn one');
    expect((await shell.suggest('spaw')).items[0].detail).to.equal('Spawn one');
  });
});
