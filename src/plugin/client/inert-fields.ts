/** The one thing that registering does to the game's objects, and so must go on doing: it fills `@output` fields. */

export type Fields = Record<PropertyKey, unknown>;
export type Filler = (object: Fields, output: object, seen: Set<unknown>) => void;

/** By the object, class or prototype that has the field. Kept apart, so that no copy of an object shows it. */
export const fillers = new WeakMap<object, Filler[]>();

/** Where `fill` looks. A browser that is too old has the real annotations, and adds those. */
export const fillerSources = [(holder: object) => fillers.get(holder) ?? []];

export function fill(object: unknown, output: object, seen = new Set()): void {
  if (seen.has(object)) return;
  seen.add(object);
  for (let holder = object; holder; holder = Object.getPrototypeOf(holder))
    for (const source of fillerSources)
      for (const filler of source(holder)) filler(object as Fields, output, seen);
}
