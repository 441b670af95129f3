import type { Kind } from '../kind.js';
import { flagKind } from './flag.js';

/** A flag that is set by typing a fixed word of the command's syntax. */
export const literalKind: Kind = { ...flagKind, given: 'as a word' };
