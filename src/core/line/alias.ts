import type { Steps } from '../base/steps.js';
import type { Span } from '../public/errors.js';
import { limits } from '../public/limits.js';
import type { Failure } from '../text/failure.js';
import { argumentsEnd, skipSpace } from '../text/tokens.js';
import type { Binding } from './bind.js';
import { Input, REACHED_CURSOR, type Scope } from './input.js';
import { readAll, type Reading } from './read.js';

/** A line that may have a comment or a `;` after its last command. */
const MAY_TRAIL = /\/\/|#|[;\r\n]\s*$/;

function draftScope(outer: Scope, cwd: string, probe: Scope['probe'], shallow: boolean): Scope {
  const { registry, access, abort, depth } = outer;
  const directory = registry.tree.directoryAt(cwd);
  return { registry, access, abort, cwd: directory, depth: depth + 1, draft: true, probe, shallow };
}

/** An alias's line up to the end of its last command. Only the parser knows whether a `//` there is text. */
function* headOf({ input, overload }: Binding): Steps<string> {
  const { line, cwd } = overload.spec.expandsTo!;
  if (!MAY_TRAIL.test(line)) return line;
  const readings = yield* readAll(new Input(line, draftScope(input.scope, cwd, undefined, true)), 0);
  return line.slice(0, readings.at(-1)?.to ?? 0);
}

/** The line that an alias stands for, with the `rest` that was typed after its name. */
export function* expand(binding: Binding, rest: string | undefined, scope: Scope): Steps<Input> {
  const { input, overload } = binding;
  const head = rest === undefined ? overload.spec.expandsTo!.line : yield* headOf(binding);
  const typedFrom = head.length + 1;
  const from = skipSpace(input.line, binding.argsStart);
  const shift = from - typedFrom;
  const words = input.words && [...input.words].filter(([at]) => at >= from);
  return new Input(
    // After a line with no command, the arguments would become one.
    rest !== undefined && head.trim() ? `${head} ${rest}` : head,
    scope,
    words && new Map(words.map(([at, text]) => [at - shift, text])),
    { input, typedFrom, shift },
  );
}

/** A failure in an expansion, at the argument that was typed if it is about one, else at the whole command. */
export function inTypedLine(failure: Failure, expansion: Input, command: Span): Failure {
  const { line } = expansion.outer!.input;
  const from = expansion.outward(failure.from);
  return from < 0 || failure.excerpt.line !== expansion.line
    ? failure.seenFrom(line, command)
    : failure.movedTo(
        line,
        Math.min(from, line.length),
        Math.min(expansion.outward(failure.to), line.length),
      );
}

/** Reads a draft's alias as the line that it names, so that suggestions, the usage and errors are that line's. */
export function* readAlias(binding: Binding, start: number): Steps<Reading> {
  const { input, overload } = binding;
  const { line, scope } = input;
  const from = skipSpace(line, binding.argsStart);
  const end = argumentsEnd(line, binding.argsStart);
  const isLast = skipSpace(line, end) >= line.length;
  const reading = { input, from: start, to: (binding.at = end), binding };
  // Inside an alias only the last command is followed, since aliases can fan out without end.
  const followed = isLast || !(scope.probe ?? input.expanded);
  if (!followed || scope.shallow || scope.depth >= limits.depth) return reading;

  const inner = draftScope(scope, overload.spec.expandsTo!.cwd, scope.probe, false);
  const expansion = yield* expand(binding, line.slice(from, scope.probe ? undefined : end), inner);
  const readings = yield* readAll(expansion, 0);
  if (scope.probe) return { ...reading, to: line.length, failure: REACHED_CURSOR };
  const last = readings.at(-1);
  // An earlier command may be a cd, after which an unknown name is no mistake.
  if (!last || (!last.binding && readings.length > 1)) return reading;
  binding.inner = [last];
  return { ...reading, failure: last.failure && inTypedLine(last.failure, expansion, reading) };
}
