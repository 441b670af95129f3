import { asList } from '../base/lists.js';
import type { Steps } from '../base/steps.js';
import { fill } from '../base/wording.js';
import { priorityOf } from '../command/order.js';
import type { Overload } from '../command/overload.js';
import { usageOf } from '../command/usage.js';
import type { Hooks } from '../public/engine.js';
import type { Span } from '../public/errors.js';
import { Failure, failureOf } from '../text/failure.js';
import { commandEnd, commandStart, skipSpace, wordEnd } from '../text/tokens.js';
import { readAlias } from './alias.js';
import { Binding } from './bind.js';
import { type Input, REACHED_CURSOR } from './input.js';
import { isListing, lookUp, overloadsAt, type Route, searchPath, visibleNames } from './route.js';

/** What one command in a line turned out to be. */
export interface Reading extends Span {
  readonly input: Input;
  /** The overload that fits, or else the one that got furthest. */
  readonly binding?: Binding;
  readonly failure?: Failure;
  /** It is a wildcard, and some of its matches do fit. */
  readonly partly?: boolean;
}

interface Candidate {
  overload: Overload;
  end: number;
}

interface Attempt {
  binding: Binding;
  failure: Failure;
}

/** Deeper nodes come first, since a word of the path is a literal, unless a priority says otherwise. */
function candidatesOf(input: Input, route: Route): Candidate[] {
  const candidates: Candidate[] = [];
  for (let at: Route | undefined = route; at; at = at.previous) {
    for (const overload of overloadsAt(input, at)) candidates.push({ overload, end: at.end });
  }
  return candidates.length > 1
    ? candidates.sort((a, b) => priorityOf(b.overload) - priorityOf(a.overload))
    : candidates;
}

/** Why the sender may not run `overload`. */
export function refusal(input: Input, overload: Overload, span: Span): Failure {
  const { access, registry } = input.scope;
  const { say } = registry;
  const { name, title, spec } = overload;
  if (overload.owner.gone) return input.fail('unknown-command', say('removed', { name: title }), span);
  if (!access.isKindFor(overload)) {
    return input.fail('forbidden', say('forbiddenSender', { name: title, kind: access.sender.kind }), span);
  }
  access.thrown = undefined;
  access.mayRun(overload);
  if (access.thrown !== undefined) {
    return failureOf(access.thrown, 'forbidden', input.line, span, (error) =>
      say('conditionFailed', { command: title, error }),
    );
  }
  const message = spec.permissionMessage
    ? fill(spec.permissionMessage, { name })
    : say('forbidden', { name: title });
  return input.fail('forbidden', message, span);
}

/** A surplus value says less about what went wrong than a value that was tried. */
const progress = ({ from, code }: Failure) => from - (code === 'too-many-values' ? 0.5 : 0);

const reachedCursor = ({ failure }: Attempt) => failure === REACHED_CURSOR;

/** Tries the overloads along a route, and takes the first that fits the whole command. */
export function* choose(input: Input, start: number, route: Route): Steps<Reading> {
  const { scope } = input;
  let failed: Attempt[] | undefined;
  let refused: Candidate[] | undefined;
  // Overloads that inherit one hook from their group call it once.
  let called: Set<Hooks> | undefined;

  for (const candidate of candidatesOf(input, route)) {
    const { overload, end } = candidate;
    if (!scope.access.mayRun(overload)) {
      if (!overload.owner.gone) (refused ??= []).push(candidate);
      continue;
    }
    const { hidden, hooks } = overload.spec;
    if (scope.probe && hidden) continue;
    if (hooks && scope.beforeParse) {
      yield* scope.beforeParse(unseen(asList(hooks), (called ??= new Set())), input, start, overload.title);
    }
    const binding = new Binding(input, overload, end);
    if (scope.draft && overload.spec.expandsTo) return yield* readAlias(binding, start);
    try {
      // As `bind` does, without the generator that most commands never need.
      for (let steps; (steps = binding.advance());) yield* steps;
      if (failed?.some(reachedCursor)) break;
      return { input, from: start, to: binding.at, binding };
    } catch (failure) {
      if (!Failure.is(failure) || failure.code === 'limit' || failure.code === 'cancelled') throw failure;
      (failed ??= []).push({ binding, failure });
    }
  }
  return yield* noneFits(input, start, route, failed, refused);
}

function unseen<T>(items: readonly T[], seen: Set<T>): T[] {
  const fresh = items.filter((item) => !seen.has(item));
  for (const item of fresh) seen.add(item);
  return fresh;
}

function* noneFits(
  input: Input,
  start: number,
  route: Route,
  failed: Attempt[] = [],
  refused: Candidate[] = [],
): Steps<Reading> {
  const command = { input, from: start, to: commandEnd(input.line, start) };
  if (input.scope.probe) {
    return failed.some(reachedCursor)
      ? { ...command, to: input.line.length, failure: REACHED_CURSOR }
      : command;
  }
  for (const { overload, end } of refused) {
    if (failed.length && !(yield* fits(new Binding(input, overload, end)))) continue;
    return { ...command, failure: refusal(input, overload, { from: start, to: end }) };
  }
  if (!failed.length) {
    const message = input.scope.registry.say('removed', { name: route.node.path });
    return { ...command, failure: input.fail('unknown-command', message, { from: start, to: route.end }) };
  }
  return { ...command, ...furthest(input, route, failed) };
}

function* fits(binding: Binding): Steps<boolean> {
  try {
    yield* binding.bind();
    return true;
  } catch {
    return false;
  }
}

function furthest(input: Input, route: Route, failed: Attempt[]) {
  const best = failed.reduce((a, b) => (progress(b.failure) > progress(a.failure) ? b : a));
  const { binding } = best;
  const rivals = failed.filter(({ failure }) => failure.from === best.failure.from);
  // Copied, because a nested command's failure is shared by the overloads that read it.
  let failure = best.failure.movedTo(input.line, best.failure.from, best.failure.to);
  if (binding.expectedWords) {
    failure = binding.wrongWord(
      [...new Set(rivals.flatMap((rival) => rival.binding.expectedWords ?? []))],
      failure,
    );
  } else if (failure.from === skipSpace(input.line, route.end)) {
    // The first value may be a misspelt subcommand.
    const typed = input.line.slice(failure.from, wordEnd(input.line, failure.from));
    failure.message += input.near(typed, () => visibleNames(input, route.node));
  }
  const shown = [binding, ...rivals.map((rival) => rival.binding)].filter(
    ({ overload }) => overload === binding.overload || !overload.spec.hidden,
  );
  failure.usage ??= [...new Set(shown.map(({ overload }) => usageOf(overload, input.scope.access)))].join(
    '\n       ',
  );
  return { binding, failure };
}

/** How many matches of a wildcard are asked for suggestions. Each may call a provider, at each keystroke. */
const ASKED_MATCHES = 100;

/** Reads a command at each place that it runs, as one reading: the first that fits, with the first failure. */
function* readMatches(input: Input, start: number, routes: readonly Route[]): Steps<Reading | undefined> {
  const { probe } = input.scope;
  const readings: Reading[] = [];
  for (const route of probe ? routes.slice(0, ASKED_MATCHES) : routes) {
    if (probe || !isListing(input, route)) readings.push(yield* choose(input, start, route));
  }
  if (readings.length < 2) return readings[0];
  const fitting = readings.find((reading) => !reading.failure);
  const failure = readings.find((reading) => reading.failure)?.failure;
  const to = readings.reduce((end, reading) => Math.max(end, reading.to), start);
  return { ...(fitting ?? readings[0]!), to, failure, partly: !!fitting };
}

/** Reads every command from `at` on, or just the first, and runs none. */
export function* readAll(input: Input, at: number, firstOnly = false): Steps<Reading[]> {
  const { line, scope } = input;
  const readings: Reading[] = [];
  for (;;) {
    const start = commandStart(line, at);
    if (start >= line.length) {
      // If a letter typed here would begin a command, every name fits.
      if (scope.probe && commandStart(line + 'x', at) === start) {
        for (const base of searchPath(input.scope)) scope.probe.names(input, base, start, true);
      }
      return readings;
    }
    const { routes, failure } = lookUp(input, start);
    const reading = (yield* readMatches(input, start, routes)) ?? {
      input,
      from: start,
      to: commandEnd(line, start),
      failure,
    };
    readings.push(reading);
    const after = skipSpace(line, reading.to);
    if (firstOnly || after >= line.length) return readings;
    at = reading.to;
  }
}
