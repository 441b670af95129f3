import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { eventually, SCRIPT_TAG } from '../support/pages.js';
import { skip, useWindows } from '../support/windows.js';

// X key codes, which name physical keys.
const LEFT_OF_1 = '49';
const E = '26';
const X = '53';
const UK_AT = '48';
const DE_ACUTE = '21';
const DE_A_UMLAUT = '48';

describe('with real keyboard layouts', { skip }, () => {
  const { pages, x } = useWindows();

  async function openWith(...layout) {
    // X gives a keyboard that it has not seen yet the default layout, so xdotool's has to exist first.
    x('xdotool', 'key', 'Shift_L');
    x('setxkbmap', '-layout', layout[0], '-variant', layout[1] ?? '');
    const page = await pages.open(
      `<body>${SCRIPT_TAG}<script>
        const keys = [];
        addEventListener('keydown', (event) => keys.push(event.key), true);
        addEventListener('click', () => (window.clicked = true));
        const debug = Tilde.mountConsole();
      </script>`,
    );
    await eventually(
      () => (x('xdotool', 'mousemove', '400', '600', 'click', '1'), page.evaluate('window.clicked')),
      true,
    );
    const state = () => page.evaluate('[debug.open, debug.draft]');
    const press = async (...keys) => {
      for (const key of keys) {
        const count = await page.evaluate('keys.length');
        x('xdotool', 'key', key);
        await page.waitForFunction(`keys.length > ${count}`);
      }
    };
    return { page, press, state };
  }

  const layouts = [
    [['us'], '`'],
    [['de'], 'Dead'],
    [['fr'], '²'],
    [['br'], "'"],
    [['us', 'intl'], 'Dead'],
  ];
  for (const [layout, prints] of layouts) {
    it(`${layout.join(' ')}: the key left of 1 leaves nothing behind`, async () => {
      const { page, press, state } = await openWith(...layout);
      await press(LEFT_OF_1, E);
      assert.equal(await page.evaluate('keys[0]'), prints);
      await eventually(state, [true, 'e']);
      await press(LEFT_OF_1);
      await eventually(state, [false, 'e']);
      await press(LEFT_OF_1, E, LEFT_OF_1, LEFT_OF_1, X);
      await eventually(state, [true, 'eex']);

      await press(LEFT_OF_1);
      // Each repeat of a dead key begins or ends an accent, so both an odd and an even count are tried.
      x('xdotool', 'keydown', LEFT_OF_1);
      const count = await page.evaluate('keys.length');
      for (const repeats of [3, 4, 5]) {
        await page.waitForFunction(`keys.length >= ${count + repeats}`);
        assert.deepEqual(await state(), [true, 'eex']);
      }
      x('xdotool', 'keyup', LEFT_OF_1);
      await press(E);
      await eventually(state, [true, 'eexe']);
    });
  }

  it("de: the user's own dead keys still make accents", async () => {
    const { press, state } = await openWith('de');
    await press(LEFT_OF_1, DE_ACUTE, E, LEFT_OF_1, LEFT_OF_1, DE_A_UMLAUT);
    await eventually(state, [true, 'éä']);
  });

  it('gb: the @ key is not the hotkey', async () => {
    const { press, state } = await openWith('gb');
    await press(UK_AT, `Shift_L+${UK_AT}`);
    assert.deepEqual(await state(), [false, '']);
  });
});
