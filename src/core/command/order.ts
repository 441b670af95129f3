import { choicesOf } from '../args/choices.js';
import type { Arg } from '../args/options.js';
import { fold } from '../names.js';
import { asList, type Overload, type Step } from './overload.js';

const enum Rank {
  Literal,
  Typed,
  String,
  Text,
}

function rank(step: Step): Rank {
  if (step.words) return Rank.Literal;
  const { kind, options } = step;
  if (kind === 'text') return Rank.Text;
  return kind === 'string' && !options.choices && !options.pattern ? Rank.String : Rank.Typed;
}

export const priorityOf = (overload: Overload) => overload.spec.priority ?? 0;

function precedes(a: Overload, b: Overload): boolean {
  if (priorityOf(a) !== priorityOf(b)) return priorityOf(a) > priorityOf(b);
  for (let i = 0; i < a.steps.length && i < b.steps.length; i++) {
    const difference = rank(a.steps[i]!) - rank(b.steps[i]!);
    if (difference) return difference < 0;
  }
  return false;
}

const typeIds = new WeakMap<object, number>();
let nextTypeId = 0;

/** An enum's names and a custom type's identity are part of its type. Ranges and the like are not. */
function typeOf(arg: Arg): unknown {
  const { type, parts, many } = arg.options;
  if (typeof type === 'object' && !typeIds.has(type)) typeIds.set(type, nextTypeId++);
  const subject = typeof type === 'object' ? typeIds.get(type) : (type ?? parts?.map(typeOf));
  return [arg.kind, !!many, arg.kind === 'enum' ? choicesOf(arg) : subject];
}

function signature({ steps, params, spec }: Overload): string {
  return JSON.stringify([
    steps.map((step) => (step.words ? [fold(step.words[0]!), step.optional] : typeOf(step))),
    params.flatMap((param) => (param.nameable && !param.positional ? [fold(param.name), typeOf(param)] : [])),
    spec.priority ?? 0,
    asList(spec.senders).toSorted(),
  ]);
}

/** Drops the overloads that a later registration covers, and puts the rest in the order they are tried. */
export function orderOverloads(registered: readonly Overload[]): readonly Overload[] {
  if (registered.length < 2) return registered;
  const newest = new Map<string, number>();
  const ordered: Overload[] = [];
  for (const overload of registered.toSorted((a, b) => b.owner.serial - a.owner.serial)) {
    const key = signature(overload);
    if ((newest.get(key) ?? overload.owner.serial) !== overload.owner.serial) continue;
    newest.set(key, overload.owner.serial);
    // Not a sort: commands of different lengths can tie without being equal.
    const before = ordered.findIndex((other) => precedes(overload, other));
    ordered.splice(before < 0 ? ordered.length : before, 0, overload);
  }
  return ordered;
}
