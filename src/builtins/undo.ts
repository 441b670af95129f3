import {
  arg,
  CommandError,
  type CommandContext,
  type Engine,
  formatValue,
  type RunError,
  type Write,
} from '../core/api.js';
import { printLines } from './listing.js';
import type { BuiltinSay } from './messages.js';
import { inTurn, whenReady } from './nested.js';

/** A wildcard may have set more than anybody would read. */
const SHOWN = 20;

function lineFor(say: BuiltinSay, { variable, moved }: Write): string {
  const value = variable.text() ?? (variable.gone ? '' : formatValue(variable.get()));
  return say(moved ? 'undoneElsewhere' : 'wasReset', { path: variable.path.slice(1), value });
}

/** As with a wildcard, one failure does not stop the others. */
function undoAll(say: BuiltinSay, writes: readonly Write[], context: CommandContext): unknown {
  const done: Write[] = [];
  const failures: RunError[] = [];
  const fail = (thrown: unknown) => {
    const error = thrown as RunError;
    if (writes.length === 1 || context.signal.aborted || error?.code === 'needs-confirmation') throw thrown;
    failures.push(error);
  };
  const step = (index: number) => {
    try {
      const pending = whenReady(writes[index]!.undo(context), () => void done.push(writes[index]!));
      return pending instanceof Promise ? pending.catch(fail) : undefined;
    } catch (thrown) {
      return fail(thrown);
    }
  };
  return whenReady(inTurn(writes.length, step), () => {
    const lines = done
      .reverse()
      .slice(0, SHOWN)
      .map((write) => lineFor(say, write));
    printLines(
      context,
      done.length > SHOWN ? [...lines, say('andMore', { count: done.length - SHOWN })] : lines,
    );
    const [first] = failures;
    if (first)
      throw new CommandError(say('notAllUndone', { count: failures.length, error: first.message }), {
        code: first.code,
      });
  });
}

/** `undo`. */
export function addUndo(shell: Engine, say: BuiltinSay): void {
  shell.command('console/undo', {
    description: say('about.undo'),
    args: [arg.context()],
    setsMany: true,
    run(context) {
      const writes = shell.lastWrites(context.sender);
      if (!writes.length) throw new CommandError(say('nothingToUndo'));
      return undoAll(say, writes, context);
    },
  });
}
