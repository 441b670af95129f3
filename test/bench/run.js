// Prints the tables of docs/performance.md. Words after the command pick rows: `npm run bench -- search`.
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ROOT } from '../support/pages.js';
import { median, startBench } from './measure.js';
import { addedBuildTime } from './plugin.js';

const RUNS = Number(process.env.RUNS ?? 5);
const picked = (title) =>
  process.argv.length < 3 || process.argv.slice(2).some((word) => title.includes(word));
const round = (value) => Number(value.toPrecision(value < 100 ? 2 : 3));
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const table = (...heads) => (console.log(), row(...heads), row(...heads.map(() => '---')));

const searches = [10_000, 100_000].flatMap((count) =>
  [1, 3, 8].map((letters) => {
    const times = 4_000_000 / count;
    const title = `search ${count.toLocaleString('en')} commands by ${letters} ${letters > 1 ? 'letters' : 'letter'}`;
    return {
      title,
      scenario: 'commands.search',
      options: { count, letters, times },
      per: times,
      unit: 'ms',
      peers: ['fuzzysort', 'uFuzzy'],
      targets: { fuzzysort: 1.25 },
    };
  }),
);

/** `targets` are the most that ours may be, as a multiple of a peer, of the best peer or of the floor. */
const WORK = [
  {
    title: '100 lines a frame, open',
    scenario: 'logging.stream',
    options: { open: true, perFrame: 100, frames: 300 },
    per: 300,
    unit: 'ms a frame',
    peers: ['vConsole', 'xterm.js', 'Eruda', 'virtualizer', 'floor'],
    targets: { 'best peer': 0.7, floor: 1.3 },
    tenfold: { perFrame: 1000 },
  },
  {
    title: '100 lines a frame, closed',
    scenario: 'logging.stream',
    options: { open: false, perFrame: 100, frames: 300 },
    per: 300,
    unit: 'ms a frame',
    peers: ['vConsole', 'floor'],
    targets: { floor: 1.25 },
    tenfold: { perFrame: 1000 },
  },
  {
    title: 'a burst of 100,000 lines',
    scenario: 'logging.burst',
    options: { lines: 100_000 },
    unit: 'ms',
    peers: ['vConsole', 'xterm.js', 'floor'],
    targets: { 'best peer': 1 / 3 },
    tenfold: { lines: 1_000_000 },
  },
  {
    title: 'load and mount, open',
    scenario: 'logging.mount',
    options: {},
    unit: 'ms',
    peers: ['xterm.js', 'vConsole'],
    targets: { 'best peer': 0.75 },
  },
  {
    title: 'register 10,000 commands',
    scenario: 'commands.register',
    options: { count: 10_000 },
    unit: 'ms',
    peers: ['brigadier'],
    targets: { brigadier: 0.5 },
    tenfold: { count: 100_000 },
  },
  {
    title: 'run 10,000 distinct lines among them',
    scenario: 'commands.run',
    options: { count: 10_000, times: 10_000 },
    per: 10,
    unit: 'µs',
    peers: ['brigadier'],
    targets: { brigadier: 1.5 },
    tenfold: { count: 100_000 },
  },
  {
    title: "suggest a group's 100",
    scenario: 'commands.suggest',
    options: { count: 10_000, times: 10_000 },
    per: 10,
    unit: 'µs',
    peers: ['brigadier'],
    targets: { brigadier: 1 },
    tenfold: { count: 100_000 },
  },
  ...searches,
  {
    title: 'the first search of 10,000 commands',
    scenario: 'commands.firstSearch',
    options: { count: 10_000 },
    unit: 'ms',
    peers: ['fuzzysort'],
    tenfold: { count: 100_000 },
  },
  {
    title: 'keystroke, 10,000 commands',
    scenario: 'logging.keystroke',
    options: { count: 10_000, draft: '' },
    per: 60,
    unit: 'ms',
    tenfold: { count: 100_000 },
  },
  {
    title: 'keystroke, 10,000 choices',
    scenario: 'logging.keystroke',
    options: { count: 10_000, draft: 'give ' },
    per: 60,
    unit: 'ms',
    tenfold: { count: 100_000 },
  },
  ...[1000, 1_000_000].flatMap((count) =>
    ['keystroke', 'ls'].map((action) => ({
      title: `live: ${action} in an array of ${count.toLocaleString('en')}`,
      scenario: `live.${action}`,
      options: { count, times: 60 },
      per: 60,
      unit: 'ms',
    })),
  ),
  ...['plain objects', 'annotated objects', 'a Set', 'an immutable store'].map((kind) => ({
    title: `live: wildcard write to 10,000 in ${kind}`,
    scenario: 'live.wildcard',
    options: { kind, count: 10_000 },
    unit: 'ms',
    tenfold: { count: 100_000 },
  })),
  {
    title: 'pick: hover among 10,000 sprites',
    scenario: 'picking.hover',
    options: { count: 10_000, frames: 120 },
    per: 120,
    unit: 'ms a frame',
    tenfold: { count: 100_000, frames: 120 },
  },
];

const bench = await startBench();
console.log(`Chromium ${bench.version}, ${cpus().length} × ${cpus()[0].model}, medians of ${RUNS} runs`);

table('Work', 'Ours', 'Peers', 'Ratio (target)', 'Ours at ten times the size');
for (const { title, scenario, options, per = 1, unit, peers = [], targets = {}, tenfold } of WORK.filter(
  (work) => picked(work.title),
)) {
  const subjects = [
    ...['ours', ...peers].map((name) => [name, name, options]),
    ...(tenfold ? [['tenfold', 'ours', { ...options, ...tenfold }]] : []),
  ];
  const samples = {};
  // In turns, so that a noisy minute falls on all alike.
  for (let run = 0; run < RUNS; run++) {
    for (const [name, subject, size] of subjects)
      (samples[name] ??= []).push((await bench.cpu(scenario, subject, size)) / per);
  }
  const time = Object.fromEntries(Object.entries(samples).map(([name, values]) => [name, median(values)]));
  time['best peer'] = Math.min(...peers.filter((name) => name !== 'floor').map((name) => time[name]));
  const ratios = Object.entries(targets).map(([name, most]) => {
    const ratio = time.ours / time[name];
    return `${ratio.toFixed(2)}× ${name} (${most.toFixed(2)}${ratio > most ? ', **missed**' : ''})`;
  });
  row(
    title,
    `${round(time.ours)} ${unit}`,
    peers.map((name) => `${name} ${round(time[name])}`).join(', '),
    ratios.join(', '),
    tenfold ? round(time.tenfold) : '',
  );
}

if (picked('memory')) {
  table('Heap growth after collection', 'MB');
  const megabytes = async (...args) =>
    (await bench.growth(...args)).map((bytes) => (bytes / 1e6).toFixed(2)).join(', ');
  row(
    'after each of five rounds of 1,000,000 log lines',
    await megabytes('commands.logLines', { lines: 1_000_000 }, 5),
  );
  row(
    'after each of five rounds of 100,000 register-and-dispose cycles',
    await megabytes('commands.churn', { cycles: 100_000 }, 5),
  );
  for (const count of [10_000, 100_000])
    row(`${count.toLocaleString('en')} commands`, await megabytes('commands.register', { count }));
}

if (picked('idle')) {
  const events = await bench.withScenario(
    'logging.idle',
    'ours',
    {},
    async ({ page, check }) => (await page.waitForTimeout(3000), check()),
  );
  console.log(`\nClosed and idle for 3 s: ${events} timers, frame callbacks and DOM changes.`);
}
if (picked('live: unwatched')) {
  const reads = await bench.withScenario(
    'live.unwatched',
    'ours',
    {},
    async ({ work, check }) => (await work(), check()),
  );
  console.log(`\nExposed for 1 s closed and 1 s open, with nobody looking: ${reads} reads of the object.`);
}
await bench.close();

if (picked('size')) {
  table('One-file build', 'kB, gzipped');
  const files = {
    ours: '../../../dist/tilde-console.global.js',
    'luna-console': 'luna-console/luna-console.js',
    vConsole: 'vconsole/dist/vconsole.min.js',
    Eruda: 'eruda/eruda.js',
  };
  for (const [name, file] of Object.entries(files))
    row(
      name,
      (
        gzipSync(readFileSync(join(ROOT, 'test/bench/node_modules', file)), { level: 9 }).length / 1000
      ).toFixed(1),
    );
}

if (picked('plugin')) {
  table('Annotated files', 'Time that the plugin adds to a build');
  for (const count of [100, 1000, 10_000])
    row(count.toLocaleString('en'), `${round(await addedBuildTime(count, count > 1000 ? 1 : RUNS))} ms`);
}
