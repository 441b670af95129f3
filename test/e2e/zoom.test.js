import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { eventually, PHONE, SCRIPT_TAG, usePages } from '../support/pages.js';

const viewport = (content) => `<meta name="viewport" content="${content}">`;
const PLAIN = viewport('width=device-width, initial-scale=1');

/** Where the console's parts are on the screen, in its pixels. */
const boxes = (page, ...parts) =>
  page.evaluate((parts) => {
    const { offsetLeft, offsetTop, scale } = visualViewport;
    return parts.flatMap((part) => {
      const { x, y, width, height } = window.debug.shadowRoot
        .querySelector(`[part=${part}]`)
        .getBoundingClientRect();
      return [x - offsetLeft, y - offsetTop, width, height].map((length) => length * scale);
    });
  }, parts);

describe('on a zoomed or scaled page', () => {
  const pages = usePages();
  const open = (head) =>
    pages.visit(
      pages.host(`<!doctype html>${head}<body>${SCRIPT_TAG}<script>
        window.debug = Tilde.mountConsole({ dock: 'bottom' });
        debug.style.setProperty('--tilde-height', '60vh');
      </script>`),
      { ...PHONE, reducedMotion: 'reduce' },
    );
  async function layout(page) {
    await page.evaluate('debug.toggle(false)');
    await page.nextFrames();
    const launcher = await boxes(page, 'launcher');
    await page.evaluate('debug.toggle(true)');
    return [...launcher, ...(await boxes(page, 'panel', 'input'))];
  }
  const near = (found, wanted) => found.map((at, i) => (Math.abs(at - wanted[i]) < 3 ? wanted[i] : at));
  let plain;

  const pinch = async (page) =>
    (await page.context().newCDPSession(page)).send('Emulation.setPageScaleFactor', { pageScaleFactor: 2.5 });
  for (const [name, head, act] of [
    ['CSS zoom', `${PLAIN}<style>html { zoom: 1.5 } body { zoom: 1.2 }</style>`],
    ['initial-scale=0.3333', viewport('initial-scale=0.3333')],
    ['no viewport tag', ''],
    ['pinch zoom', PLAIN, pinch],
  ]) {
    it(`${name}: the console is where it is on a plain page, and as large`, async () => {
      plain ??= await layout(await open(PLAIN));
      const page = await open(head);
      await act?.(page);
      assert.deepEqual(near(await layout(page), plain), plain);
    });
  }

  it('follows a CSS zoom that changes while it is open', async () => {
    const page = await open(PLAIN);
    const wanted = (await layout(page)).slice(4);
    await page.evaluate('document.body.style.zoom = 2');
    await eventually(async () => near(await boxes(page, 'panel', 'input'), wanted), wanted);
  });
});
