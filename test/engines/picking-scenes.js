// Scenes of 200 × 150 in which each visible object has a colour of its own, so the pixels say what is where.
// Each gives its adapter, its `objects` by colour, what is `hidden`, and a `state` that moves with every frame.
import { babylon, phaser, pixi, three } from '/dist/engines.js';

export const COLOURS = {
  red: 0xff0000,
  green: 0x00ff00,
  blue: 0x0000ff,
  yellow: 0xffff00,
  cyan: 0x00ffff,
  magenta: 0xff00ff,
};
const { red, green, blue, yellow, cyan, magenta } = COLOURS;
const WHITE = 0xffffff;

const load = (src) =>
  new Promise((onload) =>
    document.head.append(Object.assign(document.createElement('script'), { src, onload })),
  );
async function frames(count) {
  while (count--) await new Promise(requestAnimationFrame);
}
function swatch(colour) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 32, height: 32 });
  const context = canvas.getContext('2d');
  context.fillStyle = `#${colour.toString(16).padStart(6, '0')}`;
  context.fillRect(0, 0, 32, 32);
  return canvas;
}

export async function inPhaser(folder, renderer) {
  await load(`/node_modules/${folder}/dist/phaser.min.js`);
  const { Phaser } = window;
  const scene = ['world', 'hud', 'asleep'].map((key) => ({ key, active: true }));
  const game = new Phaser.Game({
    type: Phaser[renderer],
    width: 200,
    height: 150,
    banner: false,
    audio: { noAudio: true },
    scene,
  });
  while (!game.scene.isActive('asleep')) await frames(1);
  const [world, hud, asleep] = game.scene.scenes;
  const { add } = world;
  world.textures.addCanvas('ruby', swatch(red));

  const objects = {
    red: add.image(150, 110, 'ruby').setRotation(0.5).setOrigin(0.2, 0.7).setDepth(1),
    green: add.rectangle(140, 100, 40, 30, green),
    blue: add.rectangle(10, 5, 20, 14, blue).setScrollFactor(0.5),
    yellow: add.graphics({ x: 175, y: 70 }).fillStyle(yellow).fillRect(0, 0, 20, 15),
    cyan: hud.add.rectangle(72, 95, 12, 36, cyan),
    magenta: add.rectangle(1000, 1000, 30, 30, magenta),
  };
  const group = add.container(65, 50, [objects.blue]).setScale(1.4).setRotation(-0.4).setScrollFactor(0.5);
  add.layer([group]);
  const cover = (owner) => owner.add.rectangle(100, 100, 900, 900, WHITE).setDepth(5);
  const hidden = [
    cover(world).setVisible(false),
    cover(world).setAlpha(0),
    cover(world),
    cover(world),
    cover(asleep),
  ];
  add.container(0, 0, [hidden[2]]).setVisible(false).setDepth(5);
  world.cameras.main.setScroll(50, 30).setZoom(1.3).setRotation(0.2).ignore(hidden[3]);
  const inset = world.cameras.add(5, 100, 45, 45).centerOn(1000, 1000);
  asleep.scene.sleep();

  const moving = { x: 0, calls: 0 };
  const chaser = world.cameras
    .add(199, 0, 1, 1)
    .startFollow({ x: 0, y: 0 }, false, 0.01)
    .setScroll(9000, 9000);
  world.tweens.add({ targets: moving, x: 1000, duration: 1e6 });
  for (const event of ['update', 'prerender', 'render']) world.events.on(event, () => moving.calls++);
  await frames(3);
  game.loop.sleep();
  return {
    adapter: phaser(game),
    objects,
    hidden,
    path: ['world', 'Layer', 'Container', 'Rectangle'],
    state: () => [
      moving.x,
      moving.calls,
      chaser.scrollX,
      inset.scrollX,
      world.children.list.map(({ depth }) => depth),
    ],
    edit: () => (objects.red.x += 8),
  };
}

export async function inPixi() {
  const { Application, Container, Graphics, Sprite, Texture } =
    await import('/node_modules/pixi.js/dist/pixi.min.mjs');
  const app = new Application();
  await app.init({ width: 200, height: 150, resolution: 2, preference: 'webgl' });
  document.body.append(app.canvas);
  const texture = Texture.from(swatch(red));
  const box = (colour, options, size = 30) => new Graphics(options).rect(0, 0, size, size).fill(colour);
  const objects = {
    red: new Sprite({ texture, x: 60, y: 50, anchor: 0.5, rotation: 0.5, zIndex: 1 }),
    green: box(green, { x: 60, y: 40 }),
    blue: box(blue, { x: 10, y: 10, skew: { x: 0.3, y: 0 } }),
    yellow: box(yellow, { x: 20, y: 70 }, 90),
  };
  objects.yellow.mask = box(WHITE, { x: 25, y: 75 }, 20);
  const hidden = [box(WHITE, { visible: false }, 900), box(WHITE, { alpha: 0 }, 900), box(WHITE, {}, 900)];
  const group = new Container({ x: 100, y: 20, scale: 0.8, isRenderGroup: true, children: [objects.blue] });
  const world = app.stage.addChild(
    new Container({ label: 'world', scale: 1.2, rotation: 0.1, pivot: { x: -5, y: 5 } }),
  );
  world.addChild(
    objects.red,
    objects.green,
    group,
    objects.yellow,
    objects.yellow.mask,
    hidden[0],
    hidden[1],
  );
  world.addChild(new Container({ visible: false, children: [hidden[2]] }));
  let calls = 0;
  app.ticker.add(() => calls++);
  objects.blue.onRender = objects.red.onRender = () => calls++;
  await frames(3);
  app.stop();
  return {
    adapter: pixi(app),
    objects,
    hidden,
    path: ['world', 'container', 'Graphics'],
    state: () => calls,
    edit: () => (objects.red.x += 8),
  };
}

export async function inThree() {
  const THREE = await import('/node_modules/three/build/three.module.js');
  const renderer = new THREE.WebGLRenderer();
  renderer.setPixelRatio(2);
  renderer.setSize(200, 150);
  document.body.append(renderer.domElement);
  const scene = new THREE.Scene();
  const camera = new THREE.PerspectiveCamera(50, 4 / 3, 0.1, 50);
  camera.position.set(1, 1, 7);
  camera.zoom = 1.2;
  camera.rotation.set(-0.1, 0.1, 0.2);
  camera.updateProjectionMatrix();
  const put = (object, ...position) => (object.position.set(...position), scene.add(object), object);
  const box = (color, size = 1) =>
    new THREE.Mesh(new THREE.BoxGeometry(size, size, size), new THREE.MeshBasicMaterial({ color }));
  const objects = {
    red: put(box(red), 0, 0, 1),
    green: put(box(green), 0.7, 0.5, -1),
    blue: put(box(blue), 0, 1, 0),
    yellow: put(new THREE.Sprite(new THREE.SpriteMaterial({ color: yellow, rotation: 0.4 })), 2, -1, 0),
    cyan: put(new THREE.InstancedMesh(new THREE.BoxGeometry(), box(cyan).material, 1), -1, -1, 0),
  };
  objects.cyan.setMatrixAt(0, new THREE.Matrix4().makeTranslation(-0.5, 0, 0));
  objects.green.raycast = () => {};
  Object.assign(put(new THREE.Group(), -1.5, 0, 0).add(objects.blue).rotateZ(0.4), { name: 'world' });
  const hidden = [0, 1, 2, 3].map(() => put(box(WHITE, 4), 0, 0, 2));
  hidden[0].visible = false;
  hidden[1].layers.set(3);
  hidden[2].material.visible = false;
  put(new THREE.Group(), 0, 0, 0).add(hidden[3]).visible = false;
  hidden.push(put(box(WHITE), 1, 1, 12));
  let calls = 0;
  scene.onBeforeRender = objects.red.onBeforeRender = () => calls++;
  renderer.render(scene, camera);
  return {
    adapter: three({ THREE, scene, camera, renderer }),
    objects,
    hidden,
    path: ['world', 'Mesh'],
    state: () => [calls, objects.red.geometry.boundingBox, objects.cyan.boundingBox],
    edit: () => (objects.red.position.x -= 0.4),
  };
}

export async function inBabylon() {
  await load('/node_modules/babylonjs/babylon.js');
  const B = window.BABYLON;
  const canvas = document.body.appendChild(document.createElement('canvas'));
  const engine = new B.Engine(canvas, false);
  engine.setHardwareScalingLevel(0.5);
  engine.setSize(400, 300);
  const scene = new B.Scene(engine);
  scene.clearColor.set(0, 0, 0, 1);
  const camera = new B.FreeCamera('main', new B.Vector3(1, 1, -7));
  camera.rotation.set(0.1, -0.1, 0.2);
  const inset = new B.FreeCamera('inset', new B.Vector3(100, 0, -2));
  inset.viewport = new B.Viewport(0.75, 0.7, 0.25, 0.3);
  scene.activeCameras = [camera, inset];
  function box(colour, position, size = 1) {
    const mesh = B.MeshBuilder.CreateBox('box', { size });
    const emissiveColor = B.Color3.FromInts(colour >> 16, (colour >> 8) & 255, colour & 255);
    mesh.material = Object.assign(new B.StandardMaterial(''), { disableLighting: true, emissiveColor });
    mesh.position.set(...position);
    return mesh;
  }
  const manager = new B.SpriteManager('sprites', swatch(yellow).toDataURL(), 1, 16, scene);
  const objects = {
    red: Object.assign(box(red, [0, 0, -1]), { isPickable: false }),
    green: box(green, [0.7, 0.5, 1]),
    blue: box(blue, [0, 1, 0]),
    yellow: Object.assign(new B.Sprite('coin', manager), { angle: 0.5, width: 1.6 }),
    magenta: box(magenta, [100, 0, 0]),
  };
  objects.yellow.position.set(2, -1, 0);
  objects.yellow.playAnimation(0, 3, true, 1);
  objects.blue.parent = new B.TransformNode('world');
  objects.blue.parent.position.x = -2;
  const hidden = [0, 1, 2, 3].map(() => box(WHITE, [0, 0, -2], 4));
  hidden[0].isVisible = false;
  hidden[1].visibility = 0;
  hidden[2].layerMask = 0x10000000;
  (hidden[3].parent = new B.TransformNode('off')).setEnabled(false);

  const particles = Object.assign(new B.ParticleSystem('', 50), {
    emitRate: 500,
    emitter: new B.Vector3(0, 90, 0),
    particleTexture: manager.texture,
  });
  particles.start();
  B.Animation.CreateAndStartAnimation('', hidden[0], 'rotation.x', 60, 6000, 0, 100);
  let calls = 0;
  scene.registerBeforeRender(() => calls++);
  scene.registerAfterRender(() => calls++);
  await scene.whenReadyAsync();
  engine.runRenderLoop(() => scene.render());
  while (!particles.particles.length) await frames(3);
  engine.stopRenderLoop();
  return {
    adapter: babylon(scene),
    objects,
    hidden,
    path: ['world', 'box'],
    state: () => [
      calls,
      hidden[0].rotation.x,
      objects.yellow.cellIndex,
      particles.particles.map(({ age }) => age),
    ],
    edit: () => (objects.red.position.x -= 0.4),
  };
}
