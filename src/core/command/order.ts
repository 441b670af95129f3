import { kindOf } from '../args/kinds.js';
import { asList } from '../base/lists.js';
import { fold } from '../base/names.js';
import type { Arg } from '../public/engine.js';
import type { Overload } from './overload.js';
import type { SyntaxPart } from './param.js';

const enum Rank {
  Literal,
  Typed,
  String,
  Text,
}

function rank(part: SyntaxPart): Rank {
  if (part.words) return Rank.Literal;
  const any = kindOf(part).takesAny?.(part);
  return any === 'text' ? Rank.Text : any ? Rank.String : Rank.Typed;
}

export const priorityOf = (overload: Overload) => overload.spec.priority ?? 0;

function precedes(a: readonly Rank[], b: readonly Rank[]): boolean {
  const at = a.findIndex((one, index) => index < b.length && one !== b[index]);
  return at >= 0 && a[at]! < b[at]!;
}

/**
 * Puts each overload before the first one that it precedes. That is no sort, since commands of different
 * lengths can tie without being equal. Only the first overload with each list of ranks is compared with.
 */
function byRank(overloads: readonly Overload[]): Overload[] {
  const runs: { ranks: Rank[]; key: string; overloads: Overload[] }[] = [];
  for (const overload of overloads) {
    const ranks = overload.parts.map(rank);
    const key = ranks.join();
    const found = runs.findIndex((run) => precedes(ranks, run.ranks));
    const at = found < 0 ? runs.length : found;
    if (runs.some((run, index) => index < at && run.key === key)) runs[at - 1]!.overloads.push(overload);
    else runs.splice(at, 0, { ranks, key, overloads: [overload] });
  }
  return runs.flatMap((run) => run.overloads);
}

const typeIds = new WeakMap<object, number>();
let nextTypeId = 0;

/** An enum's names and a custom type's identity are part of its type. Ranges and the like are not. */
function typeOf(arg: Arg): unknown {
  const { type, parts, many } = arg.options;
  if (typeof type === 'object' && !typeIds.has(type)) typeIds.set(type, nextTypeId++);
  const subject = typeof type === 'object' ? typeIds.get(type) : (type ?? parts?.map(typeOf));
  return [arg.kind, !!many, arg.kind === 'enum' ? kindOf(arg).choices!(arg) : subject];
}

function signature({ parts, params, spec }: Overload): string {
  return JSON.stringify([
    parts.map((part) => (part.words ? [fold(part.words[0]!), part.optional] : typeOf(part))),
    params.flatMap((param) => (param.nameable && !param.positional ? [fold(param.name), typeOf(param)] : [])),
    spec.priority ?? 0,
    asList(spec.senders).toSorted(),
  ]);
}

/** Drops the overloads that a later registration covers, and puts the rest in the order they are tried. */
export function orderOverloads(registered: readonly Overload[]): readonly Overload[] {
  if (registered.length < 2) return registered;
  // A command takes its name back from an alias, whichever came first.
  const commands = registered.filter(({ spec }) => !spec.expandsTo);
  const newest = new Map<string, number>();
  const byPriority = new Map<number, Overload[]>();
  for (const overload of (commands.length ? commands : [...registered]).sort(
    (a, b) => b.owner.serial - a.owner.serial,
  )) {
    const key = signature(overload);
    if ((newest.get(key) ?? overload.owner.serial) !== overload.owner.serial) continue;
    newest.set(key, overload.owner.serial);
    const equals = byPriority.get(priorityOf(overload)) ?? [];
    byPriority.set(priorityOf(overload), equals);
    equals.push(overload);
  }
  return [...byPriority].sort(([a], [b]) => b - a).flatMap(([, equals]) => byRank(equals));
}
