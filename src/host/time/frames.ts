import { Emitter, type Handle } from '../../core/api.js';

export interface FrameEnd {
  /** Whether the game is held after this frame: it is the last of a `pause` or of a `step`. */
  readonly last: boolean;
}

const ends = new Emitter<FrameEnd>();
let paused = false;

/** Whether the game's frame callbacks are held, so that it will not draw by itself. */
export const isPaused = (): boolean => paused;

/**
 * Calls the listener just after the game's frame callbacks have run under our clock. It is called in the same task, so
 * a WebGL canvas still has its picture. `pause` lets one such frame run before it holds the game. Listening patches
 * nothing.
 */
export const onFrameEnd = (listener: (frame: FrameEnd) => void): Handle => ends.on(listener);

/** For the clock alone. */
export function setPaused(value: boolean): void {
  paused = value;
}

/** For the clock alone. */
export function endFrame(last: boolean): void {
  ends.emit({ last });
}
