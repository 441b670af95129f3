import type { Kind } from '../kind.js';
import { booleanKind } from './boolean.js';

/** A boolean that is true when its option is there. With `many` it counts them. */
export const flagKind: Kind = {
  ...booleanKind,
  given: 'by name',
  fallback: (_, { options }) => (options.many ? 0 : false),
};
