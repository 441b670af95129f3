import type { Kind } from '../kind.js';

/** Nobody types it. The runner fills it in, since only the runner knows the command's context. */
export const contextKind: Kind = {
  given: 'never',
  read: () => undefined,
  write: () => undefined,
  expects: (_, { say }) => say('type.custom'),
};
