import { ok, strictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import { eventually, PHONE, SCRIPT_TAG, usePages } from '../support/pages.js';

const pages = usePages();

describe('help on a phone', () => {
  it('shows from its first line, and a tapped name goes into the prompt', async () => {
    const page = await pages.open(
      `${SCRIPT_TAG}<script>
        const { shell } = Tilde.mountConsole({ open: true });
        for (let i = 0; i < 30; i++)
          shell.command('spawn' + i, { description: 'Puts a monster next to the player, and wakes it up', run() {} });
      </script>`,
      PHONE,
    );
    await page.prompt.tap();
    await page.enter('help');
    await page.nextFrames();
    const log = await page.getByRole('log').boundingBox();
    const echo = await page.locator('[part~=entry-input]').boundingBox();
    ok(Math.abs(echo.y - log.y) < 2);
    await page.getByRole('button', { name: 'spawn0', exact: true }).tap();
    await eventually(() => page.prompt.inputValue(), 'spawn0 ');
    strictEqual((await page.logged()).length, 2);
  });
});
