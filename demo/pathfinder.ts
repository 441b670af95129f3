import { arg, command, type CommandContext, variable } from 'tilde-console/core';

export interface Point {
  x: number;
  y: number;
}

export interface Trip {
  from: Point;
  to: Point;
  enemies: Point[];
  width: number;
  height: number;
}

const STEPS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => ({ x, y }))).filter(({ x, y }) => x || y);
const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

/** Finds a way around the enemies, by A* on a grid. It lives in a worker. */
export class Pathfinder {
  /** The grid's size, in pixels */
  @variable({ min: 10, max: 100 }) cell = 25;

  /** How far to keep from enemies, in pixels */
  @variable({ min: 0, max: 400 }) fear = 110;

  /** How many cells the last search looked at */
  @variable({ readonly: true }) visited = 0;

  find({ from, to, enemies, width, height }: Trip): Point[] {
    const { cell, fear } = this;
    const danger = (at: Point) =>
      enemies.reduce((sum, enemy) => sum + Math.max(0, fear - distance(at, enemy)), 0);
    const open = [{ at: from, cost: 0, guess: 0, way: [] as Point[] }];
    const seen = new Set<string>();
    for (let best; (best = open.pop());) {
      const { at, cost, way } = best;
      const key = `${Math.round((at.x - from.x) / cell)} ${Math.round((at.y - from.y) / cell)}`;
      if (seen.has(key)) continue;
      this.visited = seen.add(key).size;
      if (distance(at, to) <= cell) return [...way, to];
      for (const step of STEPS) {
        const next = { x: at.x + step.x * cell, y: at.y + step.y * cell };
        if (next.x < 0 || next.y < 0 || next.x > width || next.y > height) continue;
        const total = cost + distance(at, next) + danger(next);
        open.push({ at: next, cost: total, guess: total + distance(next, to), way: [...way, next] });
      }
      open.sort((a, b) => b.guess - a.guess);
    }
    return [];
  }

  /** Search random arenas, and give the mean time */
  @command({ args: [arg.int('searches', { min: 1, default: 200 }), arg.context()] })
  async measure(searches: number, { progress, signal }: CommandContext) {
    const point = () => ({ x: Math.random() * 1000, y: Math.random() * 600 });
    let spent = 0;
    for (let done = 0; done < searches && !signal.aborted; done++) {
      const start = performance.now();
      this.find({
        from: point(),
        to: point(),
        enemies: Array.from({ length: 6 }, point),
        width: 1000,
        height: 600,
      });
      spent += performance.now() - start;
      progress(done / searches);
      // The worker has to be free to hear Ctrl+C.
      await new Promise((resolve) => setTimeout(resolve));
    }
    return `${(spent / searches).toFixed(1)} ms a search`;
  }
}
