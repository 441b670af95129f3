import type { Steps } from '../base/steps.js';
import type { Cursor } from '../line/cursor.js';
import { Input, REACHED_CURSOR } from '../line/input.js';
import { readAll, type Reading } from '../line/read.js';
import type { Arg } from '../public/engine.js';
import { limits } from '../public/limits.js';
import { offerWhole } from './composite.js';

/** Reads another command line with the same parser, so its errors and suggestions are its own. */
export function* readCommand(cursor: Cursor, arg: Arg): Steps<string> {
  const { input } = cursor;
  const { line, scope } = input;
  const { check = true } = arg.options;
  const token = cursor.peekRest(arg.options);
  if (!token) throw cursor.missing(arg);
  offerWhole(cursor, arg);

  const typing = scope.probe && token.to === line.length && (token.open || !token.quoted);
  if (typing || (!scope.probe && (check || scope.draft))) {
    if (scope.depth >= limits.depth)
      throw input.fail('limit', cursor.say('tooDeep', { limit: limits.depth }), token);
    const nested = (input.nested ??= new Map<string, Reading[]>());
    const place = `${token.from} ${token.to}`;
    let readings = nested.get(place);
    if (!readings) {
      const { registry, access, cwd, abort, draft, probe, shallow } = scope;
      const deeper = { registry, access, cwd, abort, draft, probe, shallow, depth: scope.depth + 1 };
      const inner = token.quoted
        ? new Input(token.text, deeper, undefined, { input, token })
        : new Input(line.slice(0, token.to), deeper, input.words, input.outer);
      if (!token.quoted) inner.nested = nested;
      // Later commands are read when their turn comes: the first may be a cd.
      readings = yield* readAll(inner, token.quoted ? 0 : token.from, !scope.draft);
      nested.set(place, readings);
    }
    if (typing) throw REACHED_CURSOR;
    cursor.inner = readings;
    const { failure, partly, input: inner } = readings[0] ?? {};
    // A wildcard runs on the matches that fit, so only a draft minds the others.
    if (check && failure && (scope.draft || !partly)) {
      throw token.quoted
        ? failure.movedTo(line, inner!.outward(failure.from), inner!.outward(failure.to))
        : failure;
    }
  }
  return cursor.consume(token).text;
}
