import { expect } from '@open-wc/testing';
import { Shell } from 'tilde-console/core';
import * as valtio from 'valtio/vanilla';
import { proxyMap, proxySet } from 'valtio/vanilla/utils';
import { createStore } from 'zustand/vanilla';
import * as mobx from '../../node_modules/mobx/dist/mobx.esm.production.min.js';
import * as redux from '../../node_modules/redux/dist/redux.browser.mjs';
import * as vue from '../../node_modules/vue/dist/vue.runtime.esm-browser.prod.js';
import { errorOf, labels, printed, valueOf } from '../support/shell.js';

const state = (map = (entries) => new Map(entries), set = (items) => new Set(items)) => ({
  score: 1,
  grid: [[1, 1]],
  enemies: [{ hp: 1 }, { hp: 1 }],
  counts: map([['orc', 1]]),
  byName: map([['orc', { hp: 1 }]]),
  tagged: set([{ hp: 1 }]),
});

/** Each gives what to expose, and a way to be told of what `read` gives whenever the store says that it changed. */
const STORES = {
  Vue() {
    const target = vue.reactive(state());
    return { target, listen: (read, tell) => vue.watch(() => read(target), tell, { flush: 'sync' }) };
  },
  MobX() {
    const target = mobx.observable(state());
    return { target, listen: (read, tell) => mobx.reaction(() => read(target), tell) };
  },
  Valtio() {
    const target = valtio.proxy(state(proxyMap, proxySet));
    return { target, listen: (read, tell) => valtio.subscribe(target, () => tell(read(target)), true) };
  },
  zustand() {
    const store = createStore(() => state());
    return {
      target: store.getState,
      options: { set: (next) => store.setState(next, true) },
      listen: (read, tell) => store.subscribe((next) => tell(read(next))),
    };
  },
  Redux() {
    const store = redux.legacy_createStore((now = state(), { next }) => next ?? now);
    return {
      target: store.getState,
      options: { set: (next) => store.dispatch({ type: 'console/set', next }) },
      listen: (read, tell) => store.subscribe(() => tell(read(store.getState()))),
    };
  },
};

const WRITES = {
  'game/score 7': (game) => game.score,
  'game.grid[0][1] += 6': (game) => game.grid[0][1],
  'game/enemies/*/hp 7': (game) => (game.enemies[0].hp + game.enemies[1].hp) / 2,
  'game/counts/orc 7': (game) => game.counts.get('orc'),
  'game/counts/* 7': (game) => game.counts.get('orc'),
  'game/byName/orc/hp 7': (game) => game.byName.get('orc').hp,
  'game/tagged/0/hp 7': (game) => [...game.tagged][0].hp,
};

for (const [name, make] of Object.entries(STORES)) {
  describe(`an exposed ${name} store`, () => {
    function exposed(read) {
      const { target, options, listen } = make();
      const [shell, heard] = [new Shell(), []];
      shell.expose('game', target, options);
      listen(read, (value) => void heard.push(value));
      return { shell, heard };
    }

    for (const [line, read] of Object.entries(WRITES)) {
      it(`hears ${line}, and its undo`, async () => {
        const { shell, heard } = exposed(read);
        await valueOf(shell, line);
        expect(heard.at(-1)).to.equal(7);
        await valueOf(shell, 'undo');
        expect(heard.at(-1)).to.equal(1);
      });
    }

    it('shows its contents and none of its workings, and hears nothing of that', async () => {
      const { shell, heard } = exposed((game) => game.score);
      expect(await labels(shell, 'game/')).to.have.length(6);
      for (const path of ['grid', 'counts', 'byName', 'tagged'])
        expect(await labels(shell, `game/${path}/`), path).to.have.length(1);
      expect(await printed(shell, 'ls -r game')).to.contain('orc');
      expect(heard).to.deep.equal([]);
    });
  });
}

describe('very many writes to an immutable store', () => {
  const COUNT = 1000;
  const freeze = (state) => Object.freeze({ list: Object.freeze(state.list.map(Object.freeze)) });

  function exposed(take = (next) => next) {
    const shell = new Shell();
    const states = [freeze({ list: Array.from({ length: COUNT }, (_, hp) => ({ hp })) })];
    const drawn = [];
    shell.expose('game', () => states.at(-1), {
      set: (next) => states.push(freeze(take(next))),
      onChange: () => drawn.push(states.length),
    });
    const values = (state = states.at(-1)) => state.list.map(({ hp }) => hp);
    return { shell, states, drawn, values };
  }

  it('arrive in few copies, each of them announced, and are taken back in few', async () => {
    const { shell, states, drawn, values } = exposed();
    const before = values();
    const raised = before.map((hp) => hp + 1);
    expect(await valueOf(shell, 'game/list/*/hp += 1')).to.deep.equal(raised);
    expect([values(), values(states[0])]).to.deep.equal([raised, before]);
    await valueOf(shell, 'undo');
    expect(values()).to.deep.equal(before);
    expect(states.length).to.be.below(COUNT / 2);
    expect(drawn).to.deep.equal(states.slice(1).map((_, index) => index + 2));
  });

  it('have all arrived when the line waits, and when the next command runs', async () => {
    const { shell, values } = exposed();
    const count = () => values().filter((hp) => hp === -1).length;
    let [calls, seen] = [0, 0];
    shell.hook({
      afterParse: () => (++calls === 501 ? Promise.resolve().then(() => void (seen = count())) : undefined),
    });
    shell.command('count', { run: count });
    expect([await valueOf(shell, 'game/list/*/hp -1; count'), seen]).to.deep.equal([COUNT, 500]);
  });

  it('fail the line when the store keeps another value, or throws', async () => {
    const clamping = exposed(({ list }) => ({ list: list.map(({ hp }) => ({ hp: Math.min(hp, COUNT) })) }));
    expect((await errorOf(clamping.shell, 'game/list/*/hp += 500')).message).to.contain(
      'game/list/501/hp is 1000',
    );
    const throwing = exposed((next) => {
      if (next.list[500].hp < 0) throw new Error('Too low');
      return next;
    });
    expect((await errorOf(throwing.shell, 'game/list/*/hp -1')).message).to.contain('Too low');
    expect(await valueOf(throwing.shell, 'game/list/500/hp')).to.equal(500);
  });
});
