import type Phaser from 'phaser';

type Pen = CanvasRenderingContext2D;

const SIZE = 64;

function shape(pen: Pen, color: string, trace: () => void): void {
  pen.fillStyle = color;
  pen.beginPath();
  trace();
  pen.fill();
}

const disc = (pen: Pen, color: string, x: number, y: number, radius: number) =>
  shape(pen, color, () => pen.arc(x, y, radius, 0, Math.PI * 2));

const polygon = (pen: Pen, color: string, ...points: [number, number][]) =>
  shape(pen, color, () => points.forEach(([x, y]) => pen.lineTo(x, y)));

const box = (pen: Pen, color: string, x: number, y: number, width: number, height: number, radius: number) =>
  shape(pen, color, () => pen.roundRect(x, y, width, height, radius));

function eyes(pen: Pen, y: number, color = '#141a33'): void {
  for (const x of [-6, 6]) disc(pen, color, x, y, 3);
}

/** Each is drawn around the origin. */
const SPRITES: Record<string, (pen: Pen) => void> = {
  player(pen) {
    disc(pen, '#5eead430', 0, 0, 28);
    box(pen, '#5eead4', -16, -17, 32, 34, 12);
    box(pen, '#141a33', -12, -9, 24, 12, 6);
    eyes(pen, -3, '#fff');
  },
  goblin(pen) {
    polygon(pen, '#65a30d', [-24, -14], [-8, 4], [8, 4], [24, -14], [0, -6]);
    disc(pen, '#a3e635', 0, 0, 14);
    eyes(pen, -1);
  },
  orc(pen) {
    box(pen, '#fb7185', -20, -19, 40, 38, 10);
    eyes(pen, -5);
    for (const x of [-10, 10]) polygon(pen, '#fff', [x - 4, 14], [x, 2], [x + 4, 14]);
  },
  ghost(pen) {
    disc(pen, '#c4b5fd', 0, -4, 16);
    polygon(pen, '#c4b5fd', [-16, -4], [-16, 19], [-8, 12], [0, 19], [8, 12], [16, 19], [16, -4]);
    eyes(pen, -5);
  },
  coin(pen) {
    disc(pen, '#fbbf24', 0, 0, 10);
    box(pen, '#b45309', -1.5, -5, 3, 10, 1);
  },
  potion(pen) {
    box(pen, '#e2e8f0', -4, -15, 8, 10, 2);
    disc(pen, '#f472b6', 0, 2, 10);
    disc(pen, '#ffffffa0', -3, -1, 3);
  },
  sword(pen) {
    polygon(pen, '#e2e8f0', [0, -18], [4, -12], [4, 7], [-4, 7], [-4, -12]);
    box(pen, '#fbbf24', -9, 6, 18, 4, 2);
    box(pen, '#fbbf24', -2, 8, 4, 9, 2);
  },
  shield: (pen) => polygon(pen, '#60a5fa', [0, -14], [12, -9], [10, 6], [0, 15], [-10, 6], [-12, -9]),
  bolt(pen) {
    disc(pen, '#ffffff40', 0, 0, 8);
    disc(pen, '#fff', 0, 0, 4);
  },
};

export function drawArt(textures: Phaser.Textures.TextureManager): void {
  for (const [key, draw] of Object.entries(SPRITES)) {
    if (textures.exists(key)) continue;
    const texture = textures.createCanvas(key, SIZE, SIZE)!;
    texture.context.translate(SIZE / 2, SIZE / 2);
    draw(texture.context);
    texture.refresh();
  }
}
