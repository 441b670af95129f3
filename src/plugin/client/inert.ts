/** Stands in for the whole library in a stripped build: anything can be called on it, and nothing happens. */

const answers: Record<PropertyKey, unknown> = {
  // Not a promise, not open, and empty wherever a list or a text is expected.
  then: undefined,
  open: false,
  length: 0,
  [Symbol.iterator]: () => [].values(),
  [Symbol.toPrimitive]: () => '',
  run: () => Promise.resolve({ ok: false, error: { code: 'unknown-command', message: '', from: 0, to: 0 } }),
  suggest: () => Promise.resolve({ from: 0, to: 0, items: [] }),
};

const inert: object = new Proxy(function () {}, {
  get: (_, key) => (key in answers ? answers[key] : inert),
  set: () => true,
  apply: () => inert,
  construct: () => inert,
});

// Its own object, so that `annotate` can tell the fields that the game will go on writing to.
export const output = /* @__PURE__ */ new Proxy(inert, {});

export function annotate(target: { prototype?: object }, members: Record<string, unknown>): object {
  for (const key in members)
    if (members[key] === output) Reflect.set(target.prototype ?? target, key, output);
  return target;
}

// The game may throw and catch it outside the console.
export class CommandError extends Error {}

export {
  inert as arg,
  inert as command,
  inert as defineAnnotation,
  inert as formatValue,
  inert as group,
  inert as isName,
  inert as joinHandles,
  inert as limits,
  inert as mountConsole,
  inert as parser,
  inert as quote,
  inert as Shell,
  inert as suggestions,
  inert as TildeConsole,
  inert as toggle,
  inert as variable,
};
