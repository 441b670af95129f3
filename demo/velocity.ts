import type { ArgType } from 'tilde-console';

const PIXELS_PER_SECOND: Record<string, number> = { 'px/s': 1, 'm/s': 20, 'km/h': 20 / 3.6 };

/** A type of two tokens, such as `20 km/h`. Its value is in pixels a second. */
export const velocity: ArgType<number> = {
  name: 'velocity',
  parse(reader) {
    const amount = Number(reader.read());
    if (!Number.isFinite(amount)) reader.fail('A velocity starts with a number, as in 20 km/h.');
    const factor = PIXELS_PER_SECOND[reader.read()];
    return typeof factor === 'number' ? amount * factor : reader.fail('The unit is px/s, m/s or km/h.');
  },
  suggest: ({ words }) => (words.length ? Object.keys(PIXELS_PER_SECOND) : [0, 20, -20]),
  format: (value) => `${value} px/s`,
};
