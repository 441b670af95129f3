import type { Point } from './box.js';

/** A 2D transform, with its parts named as Phaser and Pixi name them. */
export interface Affine {
  a: number;
  b: number;
  c: number;
  d: number;
  tx: number;
  ty: number;
}

export const apply = ({ a, b, c, d, tx, ty }: Affine, { x, y }: Point): Point => ({
  x: a * x + c * y + tx,
  y: b * x + d * y + ty,
});

/** A transform that flattens everything gives a point that is in no box. */
export function unapply({ a, b, c, d, tx, ty }: Affine, { x, y }: Point): Point {
  const determinant = a * d - b * c;
  return {
    x: (d * (x - tx) - c * (y - ty)) / determinant,
    y: (a * (y - ty) - b * (x - tx)) / determinant,
  };
}

export const multiply = (outer: Affine, inner: Affine): Affine => ({
  a: outer.a * inner.a + outer.c * inner.b,
  b: outer.b * inner.a + outer.d * inner.b,
  c: outer.a * inner.c + outer.c * inner.d,
  d: outer.b * inner.c + outer.d * inner.d,
  tx: outer.a * inner.tx + outer.c * inner.ty + outer.tx,
  ty: outer.b * inner.tx + outer.d * inner.ty + outer.ty,
});

export function placement(tx: number, ty: number, rotation = 0, scaleX = 1, scaleY = 1): Affine {
  const cos = Math.cos(rotation);
  const sin = Math.sin(rotation);
  return { a: cos * scaleX, b: sin * scaleX, c: -sin * scaleY, d: cos * scaleY, tx, ty };
}
