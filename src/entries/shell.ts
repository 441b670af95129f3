import { addAliases } from '../builtins/alias.js';
import { addBasics } from '../builtins/basics.js';
import { conventions } from '../builtins/conventions.js';
import { addHelp } from '../builtins/help.js';
import { builtinMessages } from '../builtins/messages.js';
import { addNavigation } from '../builtins/navigation.js';
import { addPresets } from '../builtins/preset.js';
import type { Shortcuts } from '../builtins/shortcuts.js';
import { addUndo } from '../builtins/undo.js';
import { addVariableCommands } from '../builtins/variables.js';
import { CommandEngine, type ShellOptions } from '../core/api.js';

/**
 * A command tree with the built-ins that need no page.
 *
 *     const shell = new Shell();
 *     shell.command('ping', { run: () => 'pong' });
 *     await shell.run('ping'); // { ok: true, value: 'pong' }
 */
export class Shell extends CommandEngine {
  /** What the `alias` command has defined. */
  readonly aliases: Shortcuts;

  constructor(options?: ShellOptions) {
    super(conventions, options);
    const say = this.translator(builtinMessages);
    addNavigation(this, say);
    addHelp(this, say);
    addBasics(this, say);
    addVariableCommands(this, say);
    addUndo(this, say);
    addPresets(this, say);
    this.aliases = addAliases(this, say);
  }
}
