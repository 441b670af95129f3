import { arg, Shell } from '/dist/core.js';
import { brigadier, fuzzysort } from '/generated/peers.js';
import { names, queries } from './names.js';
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

/** Each group is asked for once. Those after the first `times` are the warm-up. */
export async function suggest(subject, { count, times }) {
  const framework = frameworks[subject](names(count), () => {});
  async function ask(from, to) {
    for (let i = from; i < to; i++)
      must((await framework.suggest(`group${i} `)).length === GROUP, 'a group was not offered whole');
  }
  await ask(times, count / GROUP);
  return { work: () => ask(0, times) };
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
};

/** No query comes twice, and those of the warm-up have other lengths. */
export async function search(subject, { count, letters, times }) {
  const find = searchers[subject](names(count));
  async function ask(texts) {
    for (const text of texts) must((await find(text)).length, `nothing was found for "${text}"`);
  }
  const measured = queries(letters, times);
  must(measured.length === times, `there are only ${measured.length} queries`);
  await ask([...queries(2, 20), ...queries(5, 20)]);
  return { work: () => ask(measured) };
}

/** Ours indexes new names at the next search, as fuzzysort prepares them for its first. */
export function firstSearch(subject, { count }) {
  const all = names(count);
  const registered = subject === 'ours' && searchers.ours(all);
  let found;
  return {
    work: async () => void (found = await (registered || searchers[subject](all))('spa')),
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
