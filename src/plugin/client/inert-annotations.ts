/** The annotations of a stripped build. Only `@output`, and the `@group` fields that may lead to one, do anything. */
import { type Fields, fill, fillers } from './inert-fields.js';

interface Access {
  get(object: Fields): unknown;
  set(object: Fields, value: unknown): void;
}

interface Context {
  kind: string;
  access: Access;
  addInitializer(initializer: (this: object) => void): void;
}

type Decorator = (holder?: object, key?: string | Context, more?: { access?: Access }) => unknown;
type Decorators = Decorator | Decorator[];

/** A decorator's result would replace what it is on. */
const leave: Decorator = () => {};

export const ignored = (): Decorator => leave;

/** A decorator, in either dialect, for what registering does with a field. */
function onField(
  act: (access: Access, object: Fields, output: object, seen: Set<unknown>) => void,
): Decorator {
  const note = (holder: object, access: Access) =>
    void fillers.set(holder, [...(fillers.get(holder) ?? []), (...args) => act(access, ...args)]);
  return function decorate(holder, key, more) {
    if (typeof key === 'string') {
      const plain: Access = { get: (object) => object[key], set: (object, value) => (object[key] = value) };
      return note(holder!, more?.access ?? plain);
    }
    if (key?.access) {
      key.addInitializer(function () {
        note(this, key.access);
      });
    }
    return holder || key ? undefined : decorate;
  };
}

export const output = /* @__PURE__ */ onField((access, object, output) => access.set(object, output));

export const group = (): Decorator =>
  onField((access, object, output, seen) => fill(access.get(object), output, seen));

/** What it makes works both bare and called. A class alone is how a legacy class decorator is applied. */
export const defineAnnotation =
  () =>
  (...args: unknown[]): Decorator | undefined =>
    (args[1] as Context | undefined)?.addInitializer ||
    (args.length === 3 && Object(args[0]) === args[0] && typeof args[1] === 'string') ||
    (args.length === 1 && (args[0] as Fields | undefined)?.prototype)
      ? undefined
      : leave;

export function annotate(target: { prototype?: object }, members: Record<string, Decorators> = {}): object {
  const prototype = typeof target === 'function' && (target as { prototype?: object }).prototype;
  for (const [key, decorators] of Object.entries(members)) {
    const isStatic = !prototype || (!(key in prototype) && key in target && !(key in Function.prototype));
    for (const decorate of [decorators].flat()) decorate?.(isStatic ? target : prototype, key, undefined);
  }
  return target;
}

export const arg = /* @__PURE__ */ new Proxy(
  {},
  { get: (_, kind) => (kind === 'then' ? undefined : () => ({ kind })) },
);
