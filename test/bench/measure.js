import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { launch, ROOT, serve } from '../support/pages.js';

const bundle = (contents) => ({
  body: buildSync({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    format: 'esm',
    write: false,
  }).outputFiles[0].text,
});

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Starts Chromium. Every measurement gets a new page in a new process. */
export async function startBench() {
  const files = new Map([
    ['/index.html', { body: '<!doctype html><body style="margin: 0">' }],
    [
      '/generated/peers.js',
      bundle(
        `export * as brigadier from '@jsprismarine/brigadier'; export { default as fuzzysort } from 'fuzzysort'; export { default as uFuzzy } from '@leeoniya/ufuzzy';`,
      ),
    ],
    ['/generated/virtualizer.js', bundle(`import '@lit-labs/virtualizer'; export { html } from 'lit';`)],
  ]);
  const [server, browser] = await Promise.all([serve(ROOT, files), launch()]);

  /** Prepares a scenario such as `logging.stream`, and hands `use` the means to run and observe it. */
  async function withScenario(name, subject, options, use) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    try {
      await page.goto(server.url);
      const session = await page.context().newCDPSession(page);
      await session.send('Performance.enable', { timeDomain: 'threadTicks' });
      const metric = async (wanted) =>
        (await session.send('Performance.getMetrics')).metrics.find((one) => one.name === wanted).value;
      const [file, scenario] = name.split('.');
      await page.evaluate(
        `import('/test/bench/pages/${file}.js').then(async (all) => void (window.scenario = await all.${scenario}(...${JSON.stringify([subject, options])})))`,
      );
      // From a task of the page's own: what the protocol evaluates directly is not counted as one.
      const work = () =>
        page.evaluate('new Promise((resolve) => setTimeout(resolve)).then(() => scenario.work())');
      const heap = async () => (
        await session.send('HeapProfiler.collectGarbage'),
        (await session.send('Runtime.getHeapUsage')).usedSize
      );
      return await use({
        page,
        session,
        metric,
        work,
        heap,
        check: () => page.evaluate('scenario.check?.()'),
      });
    } finally {
      await page.context().close();
    }
  }

  return {
    version: browser.version(),
    withScenario,

    /** Milliseconds of main-thread CPU for one run. */
    cpu: (name, subject, options) =>
      withScenario(name, subject, options, async ({ metric, work, heap, check }) => {
        await heap();
        const before = await metric('TaskDuration');
        await work();
        const spent = ((await metric('TaskDuration')) - before) * 1000;
        await check();
        return spent;
      }),

    /** Bytes that the heap has grown by after each of several rounds. */
    growth: (name, options, rounds = 1) =>
      withScenario(name, 'ours', options, async ({ work, heap }) => {
        const before = await heap();
        const sizes = [];
        while (sizes.length < rounds) sizes.push((await work(), (await heap()) - before));
        return sizes;
      }),

    async close() {
      await browser.close();
      server.close();
    },
  };
}
