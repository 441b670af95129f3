import { arg, Shell } from '/dist/core.js';
import { brigadier, fuzzysort, uFuzzy } from '/generated/peers.js';
import { names } from './names.js';
import { must } from './screen.js';

const GROUP = 100;

/** Each registers `group<n> <name> <int> <word>` for every name, and returns its ways to run and suggest. */
const frameworks = {
  ours(all, handler) {
    const shell = new Shell();
    all.forEach((name, i) =>
      shell.command(`group${Math.floor(i / GROUP)} ${name}`, {
        args: [arg.int('n'), arg.string('word')],
        run: handler,
      }),
    );
    return { run: (line) => shell.run(line), suggest: async (line) => (await shell.suggest(line)).items };
  },
  brigadier(all, handler) {
    const { argument, CommandDispatcher, integer, literal, word } = brigadier;
    const dispatcher = new CommandDispatcher();
    const run = (context) => handler(context.getArgument('n'), context.getArgument('word'));
    for (let at = 0; at < all.length; at += GROUP) {
      const group = literal(`group${at / GROUP}`);
      for (const name of all.slice(at, at + GROUP))
        group.then(literal(name).then(argument('n', integer()).then(argument('word', word()).executes(run))));
      dispatcher.register(group);
    }
    return {
      run: (line) => dispatcher.execute(line, {}),
      suggest: async (line) =>
        (await dispatcher.getCompletionSuggestions(dispatcher.parse(line, {}))).getList(),
    };
  },
};

export function register(subject, { count }) {
  const all = names(count);
  let got, framework;
  return {
    work: () => void (framework = frameworks[subject](all, (n) => void (got = n))),
    async check() {
      await framework.run(`group${count / GROUP - 1} ${all.at(-1)} 7 x`);
      must(got === 7, 'the last command does not run');
    },
  };
}

/** Warms `step` up, so that what is measured is optimised code. */
async function repeated(times, step) {
  const loop = async (rounds) => {
    for (let i = 0; i < rounds; i++) await step(i);
  };
  await loop(times / 5);
  return () => loop(times);
}

/** No line comes twice, and the warm-up has a tree of its own, so nothing can be remembered. */
export async function run(subject, { count, times }) {
  const all = names(count);
  let sum = 0;
  const prepare = (word) => {
    const framework = frameworks[subject](all, (n, typed) => void (sum += n + typed.length));
    // Joined, so that they are flat strings, as typed text is.
    const lines = Array.from({ length: times }, (_, i) => {
      const at = (i * 7919) % count;
      return [`group${Math.floor(at / GROUP)}`, all[at], i, word].join(' ');
    });
    return async () => {
      for (const line of lines) await framework.run(line);
    };
  };
  for (const word of ['bow', 'club', 'dagger']) await prepare(word)();
  sum = 0;
  const expected = (times * (times - 1)) / 2 + 'sword'.length * times;
  return {
    work: prepare('sword'),
    check: () => must(sum === expected, 'the handler did not get its values'),
  };
}

export async function suggest(subject, { count, times }) {
  const framework = frameworks[subject](names(count), () => {});
  let short = 0;
  const work = await repeated(
    times,
    async (i) => (short += (await framework.suggest(`group${i % 100} `)).length !== GROUP),
  );
  return { work, check: () => must(!short, 'a group was not offered whole') };
}

/** Each returns the best 50 of the whole tree, with the letters that matched. */
const searchers = {
  ours(all) {
    const { suggest } = frameworks.ours(all, () => {});
    return suggest;
  },
  fuzzysort(all) {
    const targets = fuzzysort.snapshot(all);
    return (query) =>
      fuzzysort.go(query, targets, { limit: 50, threshold: 0 }).map((result) => result.indexes);
  },
  uFuzzy(all) {
    const searcher = new uFuzzy({ intraIns: Infinity });
    return (query) => searcher.search(all, query, 0, Infinity)[2].slice(0, 50);
  },
};

const QUERIES = {
  1: ['s', 'd', 'e', 'p'],
  3: ['spa', 'sph', 'ene', 'tcm'],
  8: ['spawnene', 'sethealt', 'playersp', 'tglcmrmd'],
};

export async function search(subject, { count, letters, times }) {
  const find = searchers[subject](names(count));
  let empty = 0;
  const work = await repeated(times, async (i) => (empty += !(await find(QUERIES[letters][i % 4])).length));
  return { work, check: () => must(!empty, 'a search found nothing') };
}

/** Ours indexes new names at the next search, as fuzzysort prepares them for its first. */
export function firstSearch(subject, { count }) {
  const all = names(count);
  const registered = subject === 'ours' && searchers.ours(all);
  let found;
  return {
    work: async () => void (found = await (registered || searchers[subject](all))(QUERIES[3][0])),
    check: () => must(found.length, 'the search found nothing'),
  };
}

// These two are measured by the heap after each round.

export function logLines(subject, { lines }) {
  const { output } = new Shell();
  let count = 0;
  return {
    work() {
      for (let i = 0; i < lines; i++)
        i % 10 ? output.message(`line ${count++}`) : output.message('at %o', { x: count++ });
    },
  };
}

export function churn(subject, { cycles }) {
  const shell = new Shell();
  const life = new AbortController();
  let count = 0;
  return {
    async work() {
      for (let i = 0; i < cycles; i++) {
        const handle = shell.register(
          { hit() {} },
          { path: `enemies/e${count++}`, all: true, signal: life.signal },
        );
        if (i % 100 === 0)
          must(
            (await shell.run('enemies/*/hit', { quiet: true })).value.length === 1,
            'a disposed command remains',
          );
        handle.dispose();
      }
    },
  };
}
