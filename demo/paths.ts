import { link } from 'tilde-console/link';
import { debug } from './debug.js';
import type { Point, Trip } from './pathfinder.js';

const worker = new Worker(new URL('./paths.worker.ts', import.meta.url), { type: 'module' });
link(debug.shell, 'paths', worker, { description: 'The path-finding worker' });

export function findPath(trip: Trip): Promise<Point[]> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(trip, [port2]);
  return new Promise((resolve) => (port1.onmessage = ({ data }: MessageEvent<Point[]>) => resolve(data)));
}
