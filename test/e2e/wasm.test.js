import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { eventually, SCRIPT_TAG, usePages } from '../support/pages.js';

/** It prints what it hears, which is how the test knows. */
const GAME = `
  function love.load() print('ready') end
  function love.keypressed(key) print('down ' .. key) end
  function love.keyreleased(key) print('up ' .. key) end
  function love.textinput(text) print('text ' .. text) end`;

const ENGINE = '/node_modules/love.js/src/compat/';

describe('over LÖVE, compiled by Emscripten with SDL', () => {
  const pages = usePages({ args: ['--enable-unsafe-swiftshader'] });

  for (const consoleFirst of [true, false]) {
    it(`input stays apart, with the engine ${consoleFirst ? 'after' : 'before'} the console`, async () => {
      const page = await pages.open(
        `<body><canvas id="canvas"></canvas>${SCRIPT_TAG}<script src="${ENGINE}love.js"></script><script>
          const printed = [];
          const debug = ${consoleFirst} && Tilde.mountConsole();
          const Module = {
            canvas,
            arguments: ['/game'],
            INITIAL_MEMORY: 2 ** 25,
            print: (text) => (printed.push(text), debug && debug.shell.output.message(text)),
            preRun: [() => {
              Module.FS_createPath('/', 'game', true, true);
              const add = (name, text) => Module.FS_createDataFile('/game', name, text, true, true);
              add('conf.lua', 'function love.conf(t) t.window.width = 64; t.window.height = 64 end');
              add('main.lua', ${JSON.stringify(GAME)});
            }],
          };
          Love(Module);
        </script>`,
      );
      const printed = () => page.evaluate('printed');
      await eventually(printed, ['ready']);
      if (consoleFirst) assert.deepEqual(await page.logged(), ['ready']);
      else await page.evaluate('void Tilde.mountConsole()');

      await page.keyboard.down('w');
      await page.keyboard.press('Backquote');
      const held = ['ready', 'down w', 'text w', 'up w'];
      await eventually(printed, held);
      await page.keyboard.up('w');

      await page.keyboard.type('ech');
      await page.keyboard.press('Tab');
      await page.keyboard.type('wasd oops');
      await page.keyboard.press('Control+Backspace');
      await page.keyboard.type('y');
      await page.keyboard.press('ArrowLeft');
      await page.enter('x');
      assert.deepEqual((await page.logged()).slice(-2), ['echo wasd xy', 'wasd xy']);

      await page.keyboard.press('Escape');
      await page.keyboard.press('d');
      await eventually(printed, [...held, 'down d', 'text d', 'up d']);
      assert.deepEqual(page.errors, []);
    });
  }
});
