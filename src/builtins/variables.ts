import { arg, CommandError, type Engine, formatValue, type Variable } from '../core/api.js';
import { printLines } from './listing.js';
import type { BuiltinSay } from './messages.js';
import { suggestPaths, viewpoint } from './paths.js';

/** A getter that throws must not hide the other variables. */
function hasChanged(variable: Variable): boolean {
  try {
    return variable.changed;
  } catch {
    return false;
  }
}

/** `reset` and `changed`. */
export function addVariableCommands(shell: Engine, say: BuiltinSay): void {
  const suggest = suggestPaths();

  shell.command('console/reset', {
    description: say('about.reset'),
    args: [arg.string('path', { suggest }), arg.context()],
    run(path, context) {
      const found = shell.variables({ ...viewpoint(context), path });
      if (!found.length) throw new CommandError(say('noVariable', { path }), { code: 'invalid-value' });
      // In a whole directory, what cannot be reset is passed over. A single variable says why.
      const targets = found.length > 1 ? found.filter((variable) => !variable.readonly) : found;
      const pending = targets.map((variable) => {
        const worthSaying = targets.length === 1 || hasChanged(variable);
        const report = () => {
          const value = variable.text() ?? formatValue(variable.get());
          if (worthSaying) context.output.message(say('wasReset', { path: variable.path.slice(1), value }));
        };
        if (!worthSaying && variable.initialText === undefined) return undefined;
        return variable.reset()?.then(report) ?? report();
      });
      return pending.some(Boolean)
        ? Promise.all(pending.map((one) => Promise.resolve(one))).then(() => {})
        : undefined;
    },
  });

  shell.command('console/changed', {
    description: say('about.changed'),
    silent: true,
    args: [arg.string('path', { default: '/', suggest }), arg.context()],
    run(path, context) {
      const changed = shell.variables({ ...viewpoint(context), path }).filter(hasChanged);
      const lines = changed.map((variable) => {
        const text = variable.text();
        return text ? `${variable.path} ${text}` : say('unwritable', { path: variable.path });
      });
      if (!lines.length) lines.push(say('unchanged'));
      printLines(context, lines);
      return lines.join('\n');
    },
  });
}
