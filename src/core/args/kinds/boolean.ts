import { fold } from '../../base/names.js';
import type { Kind } from '../kind.js';

export const BOOLEANS = new Map([
  ...['true', 'on', 'yes', '1'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', '0'].map((word) => [word, false] as const),
]);

const NAMES = ['true', 'false'];

export const booleanKind: Kind = {
  read(reader) {
    const text = reader.read();
    const value = BOOLEANS.get(fold(text));
    if (value === undefined) throw reader.invalid(reader.near(text, NAMES));
    return value;
  },
  write: (value, { options }) =>
    typeof value === 'boolean' || (options.many && typeof value === 'number') ? String(value) : undefined,
  expects: (_, { say }) => say('type.boolean'),
  suggest: ({ options }) => [options.suggest, NAMES],
};
