// Makes the README's picture from the running demo.
import { createServer } from 'vite';
import { launch, ROOT, visit } from '../test/support/pages.js';

const server = await createServer({ root: ROOT, logLevel: 'error', server: { port: 0, watch: null } });
await server.listen();
const browser = await launch();
const context = await browser.newContext({ viewport: { width: 1000, height: 600 } });
const page = await visit(context, server.resolvedUrls.local[0]);
await page.waitForFunction(() => window.demo?.arena.player);
await page.addStyleTag({ content: 'tilde-console { --tilde-height: 322px }' });

await page.keyboard.press('Backquote');
await page.getByRole('button', { name: 'Command tree' }).click();
await page.getByRole('button', { name: 'player/' }).click();
await page.prompt.click();
for (const line of ['tp 820 440; watch player/health', 'spawn orc 3', 'player/give sheild'])
  await page.enter(line);
await page.waitForTimeout(6000);
await page.keyboard.type('spawn goblin 2 o');
await page.nextFrames();
await page.screenshot({ path: 'docs/screenshot.png' });

await browser.close();
await server.close();
