import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { eventually, SCRIPT_TAG, usePages } from '../support/pages.js';

/** Each sets `window.forward()`, which says whether the engine thinks that W is down. */
const ENGINES = {
  'Phaser 4': `
    const Phaser = await import('/node_modules/phaser/dist/phaser.esm.min.js');
    new Phaser.Game({ type: Phaser.CANVAS, width: 900, height: 640, banner: false, scene: { create() {
      const keys = this.input.keyboard.addKeys('W,A,S,D,SPACE,BACKSPACE,TAB,LEFT');
      window.forward = () => keys.W.isDown;
    } } });`,
  KAPLAY: `
    const { default: kaplay } = await import('/node_modules/kaplay/dist/kaplay.mjs');
    const k = kaplay({ global: false, width: 300, height: 200 });
    k.onLoad(() => (window.forward = () => k.isKeyDown('w')));`,
  LittleJS: `
    const little = await import('/node_modules/littlejsengine/dist/littlejs.esm.js');
    little.setGLEnable(false);
    let down = false;
    little.engineInit(() => (window.forward = () => down), () => (down = little.keyIsDown('KeyW')), () => {}, () => {}, () => {});`,
  'three.js FlyControls': `
    const { PerspectiveCamera } = await import('three');
    const { FlyControls } = await import('/node_modules/three/examples/jsm/controls/FlyControls.js');
    const camera = new PerspectiveCamera();
    const controls = new FlyControls(camera, document.body.appendChild(document.createElement('canvas')));
    window.forward = () => (camera.position.set(0, 0, 0), controls.update(1), camera.position.z < 0);`,
  'listeners like Emscripten SDL': `
    let down = false;
    for (const type of ['keydown', 'keyup', 'keypress']) window.addEventListener(type, (event) => {
      if (event.keyCode === 87 && type !== 'keypress') down = type === 'keydown';
      if (type !== 'keydown' || event.key.length > 1) event.preventDefault();
    });
    window.forward = () => down;`,
  'listeners like Emscripten GLFW': `
    let down = false;
    for (const type of ['keydown', 'keyup']) window.addEventListener(type, (event) => {
      if (event.keyCode === 87) down = type === 'keydown';
      if (event.keyCode === 8 || event.keyCode === 9) event.preventDefault();
    }, true);
    window.addEventListener('blur', () => (down = false), true);
    window.forward = () => down;`,
};

const IMPORT_MAP =
  '<script type="importmap">{ "imports": { "three": "/node_modules/three/build/three.module.js" } }</script>';
const MOUNT = `Tilde.mountConsole().shell.command('spawn', { args: [Tilde.arg.text('what')], run: (what) => (window.spawned = what) });`;

describe('over a game engine', () => {
  const pages = usePages({ args: ['--enable-unsafe-swiftshader'] });

  for (const [name, start] of Object.entries(ENGINES)) {
    for (const consoleFirst of [true, false]) {
      it(`${name}, ${consoleFirst ? 'after' : 'before'} the console`, async () => {
        const ready = 'while (!window.forward) await new Promise(requestAnimationFrame);';
        const script = consoleFirst ? MOUNT + start + ready : start + ready + MOUNT;
        const page = await pages.open(
          `${IMPORT_MAP}<body>${SCRIPT_TAG}<script type="module">${script}; window.ready = true</script>`,
        );
        await page.waitForFunction(() => window.ready);
        const forward = () => page.evaluate(() => window.forward());

        await page.keyboard.down('w');
        await eventually(forward, true);
        await page.keyboard.press('Backquote');
        await eventually(forward, false);
        await page.keyboard.up('w');

        await page.keyboard.type('spaq');
        await page.keyboard.press('Backspace');
        await page.keyboard.press('Tab');
        await page.keyboard.down('w');
        await page.nextFrames();
        // Nothing can come ahead of a window-capture listener that was added first.
        assert.equal(await forward(), name.includes('GLFW') && !consoleFirst);
        await page.keyboard.up('w');
        await page.keyboard.type('asd y');
        await page.keyboard.press('ArrowLeft');
        await page.enter('x');
        assert.equal(await page.evaluate(() => window.spawned), 'wasd xy');

        await page.keyboard.press('Backquote');
        await page.keyboard.down('w');
        await eventually(forward, true);
        await page.keyboard.up('w');
        await eventually(forward, false);
        assert.deepEqual(page.errors, []);
      });
    }
  }

  it('three.js PointerLockControls lets go on opening, and locks again on closing', async () => {
    const page =
      await pages.open(`${IMPORT_MAP}<body style="height: 600px">${SCRIPT_TAG}<script type="module">
      import { PerspectiveCamera } from 'three';
      import { PointerLockControls } from '/node_modules/three/examples/jsm/controls/PointerLockControls.js';
      ${MOUNT}
      window.controls = new PointerLockControls(new PerspectiveCamera(), document.body);
      document.body.onclick = () => controls.lock();
    </script>`);
    const locked = () => page.evaluate(() => window.controls.isLocked);
    await page.mouse.click(400, 500);
    await eventually(locked, true);
    await page.keyboard.press('Backquote');
    await eventually(locked, false);
    await page.getByRole('log').click();
    await page.enter('spawn orc');
    assert.deepEqual([await page.evaluate(() => window.spawned), await locked()], ['orc', false]);
    await page.keyboard.press('Backquote');
    await eventually(locked, true);

    await page.keyboard.press('Backquote');
    await page.evaluate(
      () => void (document.body.requestPointerLock = () => Promise.reject(new Error('refused'))),
    );
    await page.keyboard.press('Backquote');
    await page.nextFrames();
    assert.deepEqual([page.errors, await page.logged()], [[], ['spawn orc', 'orc']]);
  });
});
