import { expect } from '@open-wc/testing';
import { Color } from 'three';
import { annotate, arg, Shell, toggle, variable } from 'tilde-console/core';
import { errorOf, expectErrors, printed, texts, valueOf } from '../support/shell.js';

/** Registers each member at /w as a variable, with the options given for it. */
function world(state, options = {}) {
  const shell = new Shell();
  const members = Object.keys(state).map((key) => [key, variable(options[key] ?? {})]);
  shell.register(annotate(state, Object.fromEntries(members)), { path: 'w' });
  return shell;
}

class Foe {
  hp = 5;
}

class Vec {
  constructor(x, y) {
    Object.assign(this, { x, y });
  }
}

describe('reset', () => {
  it('leaves unchanged values alone', async () => {
    let writes = 0;
    const [foes, cfg] = [[new Foe()], { far: Infinity, onHit() {} }];
    const state = {
      hp: 1,
      foes,
      cfg,
      get size() {
        return 3;
      },
      set size(value) {
        writes++;
      },
    };
    expect(await printed(world(state), 'w/hp 2; reset w; reset w/size')).to.equal('2\nw/hp: 1\nw/size: 3');
    expect([state.foes === foes, foes[0] instanceof Foe, state.cfg === cfg, cfg.far, writes]).to.deep.equal([
      true,
      true,
      true,
      Infinity,
      0,
    ]);
  });

  it('puts back the very objects, with what JSON cannot say', async () => {
    const foe = new Foe();
    const onHit = () => {};
    const cfg = { far: Infinity, none: undefined, onHit, deep: { list: [1, NaN] } };
    cfg.self = cfg;
    const state = { foes: [foe], cfg };
    const shell = world(state);
    delete cfg.far;
    cfg.extra = 1;
    cfg.deep.list.length = 0;
    state.foes.push(new Foe());
    await valueOf(shell, 'reset w; w/cfg {"far":1}; reset w');
    expect([state.cfg === cfg, cfg.self === cfg, state.foes[0] === foe]).to.deep.equal([true, true, true]);
    expect(Object.keys(cfg)).to.deep.equal(['far', 'none', 'onHit', 'deep', 'self']);
    expect([cfg.far, cfg.onHit, cfg.deep, state.foes.length]).to.deep.equal([
      Infinity,
      onHit,
      { list: [1, NaN] },
      1,
    ]);
  });

  it('refuses when an instance has itself changed, and resets the rest', async () => {
    const state = { foes: [new Foe()], hp: 1 };
    const shell = world(state);
    state.foes[0].hp = state.hp = 2;
    expect((await errorOf(shell, 'reset w')).message).to.contain('w/foes cannot be put back exactly');
    expect([state.foes[0].hp, state.hp]).to.deep.equal([2, 1]);
  });

  it("gives a named object back without rewinding it, and writes no copy that the type's text spoils", async () => {
    const foes = { a: new Foe(), b: new Foe() };
    const named = { parse: (reader) => foes[reader.read()], format: (foe) => (foe === foes.a ? 'a' : 'b') };
    const rough = { parse: (reader) => new Vec(+reader.read(), 0), format: ({ x }) => x.toFixed(0) };
    const state = { target: foes.a, at: new Vec(1.25, 0), exact: new Vec(1, 0) };
    const shell = world(state, { target: { type: named }, at: { type: rough }, exact: { type: rough } });
    foes.a.hp = 1;
    state.at.x = state.exact.x = 9;
    await valueOf(shell, 'w/target b; reset w/target; reset w/exact');
    await expectErrors(shell, { 'reset w/at': 'failed' });
    expect([state.target === foes.a, foes.a.hp, state.at.x, state.exact.x]).to.deep.equal([true, 1, 9, 1]);
  });

  it('leaves alone an object that the variable has let go of', async () => {
    const [orc, boss] = [{ hp: 10 }, { hp: 10, roar() {} }];
    const state = { target: orc, rival: boss };
    const shell = world(state);
    orc.hp = boss.hp = 0;
    state.target = state.rival = { hp: 1 };
    await expectErrors(shell, { 'reset w': 'failed' });
    expect([state.target, state.rival, orc.hp, boss.hp]).to.deep.equal([{ hp: 10 }, { hp: 1 }, 0, 0]);
  });

  it('survives a setter that copies into the same list', async () => {
    const list = [1];
    const shell = world({
      get list() {
        return list;
      },
      set list(items) {
        list.length = 0;
        list.push(...items);
      },
    });
    await valueOf(shell, 'w/list [2,3]; reset w');
    expect(list).to.deep.equal([1]);
  });

  it('survives a setter that unregisters its object', async () => {
    const life = new AbortController();
    const orc = {
      level: 1,
      get hp() {
        return this.level;
      },
      set hp(value) {
        if ((this.level = value) === 1) life.abort();
      },
      rage: 0,
    };
    const shell = new Shell();
    shell.register(annotate(orc, { hp: variable(), rage: variable() }), { path: 'orc', signal: life.signal });
    await valueOf(shell, 'orc/hp 2; orc/rage 1');
    expect(await printed(shell, 'reset orc')).to.equal('orc/hp: 1');
  });
});

describe('a write keeps the type', () => {
  const color = { type: 'color' };

  it('of a colour held as a number', async () => {
    const state = { tint: 0xff8800 };
    const shell = world(state, { tint: color });
    const cases = { '#00ff00': 0x00ff00, teal: 0x008080, '#f0f': 0xff00ff, 'rgb(1, 2, 3)': 0x010203 };
    for (const [text, value] of Object.entries(cases))
      expect(await valueOf(shell, `w/tint ${text}`)).to.equal(value);
    await expectErrors(shell, {
      'w/tint #00ff0080': 'invalid-value',
      'w/tint oklch(1 0 0)': 'invalid-value',
    });
    expect(await printed(shell, 'changed; reset w')).to.equal('/w/tint #010203\nw/tint: #ff8800');
    expect(state.tint).to.equal(0xff8800);
  });

  it('reads colours as the browser does', async () => {
    const shell = world({ tint: 0 }, { tint: color });
    const canvas = document.createElement('canvas').getContext('2d');
    const names = (await shell.suggest('w/tint ')).items.map(({ text }) => text).slice(0, -2);
    const functions = ['hsl(30 100% 40%)', 'hsl(-0.25turn, 60%, 80%)', 'hwb(200 20% 40%)', 'rgb(20% 0 100%)'];
    for (const text of [...names, ...functions]) {
      canvas.fillStyle = text;
      expect(await valueOf(shell, `w/tint ${text}`), text).to.equal(parseInt(canvas.fillStyle.slice(1), 16));
    }
  });

  it('of a colour held as an object, on the scale that it had', async () => {
    const state = { unit: { r: 1, g: 0.5, b: 0 }, bytes: { r: 255, g: 9, b: 0, a: 0.5 } };
    const { unit } = state;
    const shell = world(state, { unit: color, bytes: color });
    await valueOf(shell, 'w/unit #00ff00; w/bytes #010101; w/bytes #0000ff');
    expect(state).to.deep.equal({ unit: { r: 0, g: 1, b: 0 }, bytes: { r: 0, g: 0, b: 255, a: 0.5 } });
    await valueOf(shell, 'reset w');
    expect(state).to.deep.equal({ unit: { r: 1, g: 0.5, b: 0 }, bytes: { r: 255, g: 9, b: 0, a: 0.5 } });
    expect(state.unit === unit).to.equal(true);
  });

  it('and asks for the scale of black rather than guess it', async () => {
    const state = { a: { r: 0, g: 0, b: 0 }, b: { r: 0, g: 0, b: 0 } };
    const shell = world(state, { a: color, b: { ...color, rgbScale: 255 } });
    expect((await errorOf(shell, 'w/b red; w/a red')).message).to.contain('rgbScale');
    expect([state.a.r, state.b.r]).to.deep.equal([0, 255]);
  });

  it("of three's Color", async () => {
    const sky = new Color(0.3, 2, 0);
    const state = { sky };
    const shell = world(state, { sky: color });
    await valueOf(shell, 'w/sky #336699');
    expect([state.sky === sky, sky.getHex(), await printed(shell, 'changed')]).to.deep.equal([
      true,
      0x336699,
      '/w/sky #336699',
    ]);
    await valueOf(shell, 'reset w');
    expect(sky.toArray()).to.deep.equal([0.3, 2, 0]);
  });

  it('of colours and bigints after null, and inside lists, tuples and alternatives', async () => {
    const [c, n] = [arg.color('c'), arg.int('n')];
    const none = arg.enum('e', ['none']);
    const state = { a: 1, b: new Color(), list: [1], pair: { c: 1, n: 1n }, or: 1, big: 1n };
    const shell = world(state, {
      a: { ...color, nullable: true },
      b: { ...color, nullable: true },
      list: { type: arg.color('c', { many: true }) },
      pair: { type: arg.tuple('t', { parts: [c, n] }) },
      or: { type: arg.either('o', [c, none]) },
      big: { type: arg.either('o', [n, none]) },
    });
    await valueOf(
      shell,
      'cd w; a null; a blue; b null; b blue; list blue lime; pair blue 2; or none; or blue; big none; big 3',
    );
    expect({ ...state, b: state.b.getHex() }).to.deep.equal({
      a: 255,
      b: 255,
      list: [255, 0xff00],
      pair: { c: 255, n: 2n },
      or: 255,
      big: 3n,
    });
    expect(await printed(shell, 'changed')).to.not.contain('# /');
  });

  it('of instances inside JSON', async () => {
    const shell = world({ foes: [new Foe()], m: { at: new Vec(0, 0) } });
    await expectErrors(shell, { 'w/foes [1,{"hp":1}]': 'invalid-value', 'w/m {"at":{}}': 'invalid-value' });
    await valueOf(shell, 'w/foes []');
  });

  it('of a bigint', async () => {
    const state = { gold: 1n, seed: 2n, late: null };
    const shell = world(state, { seed: { type: 'int', min: 0 }, late: { type: 'number' } });
    state.late = 0n;
    await valueOf(shell, 'w/gold -90071992547409931234; w/seed 7n; w/late 3');
    await expectErrors(shell, {
      'w/gold 1.5': 'invalid-value',
      'w/seed -1': 'invalid-value',
      'w/late .5': 'invalid-value',
    });
    expect(Object.values(state)).to.deep.equal([-90071992547409931234n, 7n, 3n]);
    expect(await printed(shell, 'changed w/gold')).to.equal('/w/gold -90071992547409931234');
  });

  it('of what holds a tuple, of JSON that was inferred, and of a toggle that stands for a number', async () => {
    const type = arg.tuple('at', { parts: [arg.number('x'), arg.number('y')] });
    const state = { vec: new Vec(0, 0), list: [0, 0], more: { x: 0, y: 0, z: 9 }, cfg: {}, map: new Map() };
    const shell = world(state, { vec: { type }, list: { type }, more: { type }, map: { type: 'json' } });
    await valueOf(shell, 'w/vec 1 2; w/list 1 2; w/more 1 2');
    await expectErrors(shell, {
      'w/cfg 5': 'invalid-value',
      'w/cfg []': 'invalid-value',
      'w/map {}': 'invalid-value',
    });
    expect([state.vec instanceof Vec, state.vec.y, state.list, state.more]).to.deep.equal([
      true,
      2,
      [1, 2],
      { x: 1, y: 2, z: 9 },
    ]);

    let bit = 0;
    const flags = { lit: () => ({ get: () => bit, set: (value) => (bit = value) }) };
    shell.register(annotate(flags, { lit: toggle() }));
    await valueOf(shell, 'lit');
    expect([bit, texts(shell).at(-1)]).to.deep.equal([1, 'lit: 1']);
  });
});
