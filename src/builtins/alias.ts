import { arg, CommandError, type Engine, type Handle, isName } from '../core/api.js';
import { unwrap } from './basics.js';
import type { BuiltinSay } from './messages.js';
import { addShortcutCommands, type Shortcut, Shortcuts } from './shortcuts.js';

function mountAlias(shell: Engine, name: string, { line, cwd }: Shortcut): Handle {
  return shell.command(name, {
    description: line,
    silent: true,
    args: [arg.text('arguments', { optional: true, verbatim: true }), arg.context()],
    run: (rest, { run }) => run(rest ? `${line} ${rest}` : line, { cwd }).then(unwrap),
  });
}

/** `alias` and `unalias`. Each alias is a command at the root. */
export function addAliases(shell: Engine, say: BuiltinSay): Shortcuts {
  const aliases = new Shortcuts();
  const mounted = new Map<string, Handle>();
  aliases.subscribe((name, shortcut) => {
    mounted.get(name)?.dispose();
    mounted.delete(name);
    if (shortcut && isName(name)) mounted.set(name, mountAlias(shell, name, shortcut));
  });

  const invalid = (key: 'badAlias' | 'aliasTaken', name: string) =>
    new CommandError(say(key, { name }), { code: 'invalid-value' });
  const find = (name: string) => shell.describe({ path: name, cwd: '/', depth: 0 });
  addShortcutCommands(shell, say, aliases, {
    verb: 'alias',
    subject: 'name',
    missing: 'noAlias',
    resolve(typed) {
      if (!isName(typed)) throw invalid('badAlias', typed);
      // The tree ignores letter case, and knows the spelling that an alias was given.
      const declared = find(typed)?.name;
      return declared && aliases.get(declared) ? declared : typed;
    },
    admit(name) {
      if (find(name)) throw invalid('aliasTaken', name);
    },
  });
  return aliases;
}
