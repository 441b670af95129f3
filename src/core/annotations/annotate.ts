import { asList } from '../command/overload.js';
import { reject } from '../errors.js';
import type { GroupAnnotation } from './decorator.js';
import type { Annotation } from './store.js';

type AnyDecorator = (...args: never) => unknown;
type Decorators = AnyDecorator | readonly AnyDecorator[];

/** The key under which a function's own annotations are kept. */
export const SELF = 'tilde-console.self';

function apply(decorators: Decorators, holder: object, key: string): void {
  for (const decorator of asList(decorators).toReversed()) {
    const { annotation } = (decorator ?? {}) as { annotation?: Annotation };
    if (!annotation)
      reject(`annotate, "${key}"`, 'expected an annotation. Call it, as in command() or toggle().');
    const isClass = key === SELF && annotation.kind === 'group';
    (decorator as (...args: unknown[]) => void)(holder, ...(isClass ? [] : [key, undefined]));
  }
}

/**
 * Annotates without decorator syntax, and returns its target.
 *
 *     annotate(Player, { teleport: command({ args }), god: toggle() }, group('player'));
 *     export const heal = annotate((amount) => {}, command({ args: [arg.int('amount')] }));
 */
export function annotate<Target extends object>(
  target: Target,
  members: Record<string, Decorators> | Decorators,
  group?: GroupAnnotation,
): Target {
  if (Object(target) !== target) reject('annotate', 'its target must be a class, a function or an object.');
  if (group) apply(group, target, SELF);
  if (typeof members === 'function' || Array.isArray(members)) {
    apply(members as Decorators, target, SELF);
    return target;
  }
  const { prototype } = (typeof (target as unknown) === 'function' ? target : {}) as { prototype?: object };
  for (const [key, decorators] of Object.entries(members as Record<string, Decorators>)) {
    // Every function has a name and a length, which says nothing about where such a field lives.
    const isStatic = !prototype || (!(key in prototype) && key in target && !(key in Function.prototype));
    apply(decorators, isStatic ? target : prototype, key);
  }
  return target;
}
