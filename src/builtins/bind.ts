import { CommandError, type Engine, type Handle } from '../core/api.js';
import type { BuiltinSay } from './messages.js';
import { addShortcutCommands, type Shortcuts } from './shortcuts.js';

export interface Keys {
  /** The one spelling of a key combination, or `undefined` if `typed` is none. */
  normalize(typed: string): string | undefined;
  isHotkey(combination: string): boolean;
}

/** `bind` and `unbind`. The page runs a bind when its key is pressed. */
export function addBinds(shell: Engine, say: BuiltinSay, binds: Shortcuts, keys: Keys): Handle {
  const invalid = (key: 'badKey' | 'keyTaken', name: string) =>
    new CommandError(say(key, { name }), { code: 'invalid-value' });
  return addShortcutCommands(shell, say, binds, {
    verb: 'bind',
    subject: 'key',
    missing: 'noBind',
    repeats: true,
    resolve(typed) {
      const combination = keys.normalize(typed);
      if (!combination) throw invalid('badKey', typed);
      return combination;
    },
    admit(combination) {
      if (!binds.get(combination) && keys.isHotkey(combination)) throw invalid('keyTaken', combination);
    },
  });
}
