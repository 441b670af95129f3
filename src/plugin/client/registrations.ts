import type { Handle, RegisterOptions } from '../../core/api.js';
import { ADDERS } from './adders.js';

type Adder = (this: object, ...args: unknown[]) => Handle;

/** Something added to a shell, with what it takes to add it again. */
interface Registration {
  shell: object;
  add: Adder;
  /** Weak, since the registration itself may be. */
  subject: WeakRef<object>;
  /** What `import.meta.glob` returns has no other owner, and is needed to register it again. */
  held: unknown;
  options: RegisterOptions | undefined;
  inner: Handle;
  outer: Handle;
}

const registrations = new Set<Registration>();
const watched = new WeakSet<object>();
/** Classes whose instances could not be given the new methods, by the class that replaced them. */
const replaced = new WeakMap<object, object[]>();
let claimant: { argument: unknown; handles: Handle[] } | undefined;

const isOf = (value: unknown, type: object) =>
  value === type ||
  Object.prototype.isPrototypeOf.call((type as { prototype: object }).prototype, value as object);

/** An object's own values, without calling its getters. */
const fieldsOf = (value: unknown): unknown[] =>
  typeof value === 'object' && value
    ? Object.values(Object.getOwnPropertyDescriptors(value)).map((one): unknown => one.value)
    : [];

/** The next call with this last argument is the module's own, and its handle goes in `handles`. */
export function claim(argument: unknown, handles: Handle[]): void {
  claimant = { argument, handles };
}

/** Has every shell report what is added to it. */
export function watchShells(prototype: Record<string, Adder>): void {
  if (watched.has(prototype)) return;
  watched.add(prototype);
  for (const name of ADDERS) {
    const add = prototype[name]!;
    prototype[name] = function (...args) {
      const handles = claimant && claimant.argument === args.at(-1) ? claimant.handles : undefined;
      claimant = undefined;
      const inner = add.apply(this, args);
      const handle = name.startsWith('register') ? track(this, add, args, inner) : inner;
      handles?.push(handle);
      return handle;
    };
  }
}

const collected = new FinalizationRegistry<Registration>((registration) =>
  registrations.delete(registration),
);

function track(shell: object, add: Adder, [subject, options]: unknown[], inner: Handle): Handle {
  const registration = {
    shell,
    add,
    subject: new WeakRef(subject as object),
    options,
    inner,
  } as Registration;
  registration.outer = handleOf(registration);
  const type = typeof subject === 'function' ? subject : (subject as object).constructor;
  for (const old of replaced.get(type) ?? []) {
    for (const other of registrations) {
      const samePlace = other.shell === shell && other.options?.path === registration.options?.path;
      if (samePlace && isOf(other.subject.deref(), old)) other.outer.dispose();
    }
  }
  registrations.add(registration);
  if (registration.options?.weak) collected.register(subject as object, registration);
  else registration.held = subject;
  registration.options?.signal?.addEventListener('abort', registration.outer.dispose.bind(undefined), {
    once: true,
  });
  return registration.outer;
}

function handleOf(registration: Registration): Handle {
  const dispose = () => {
    registrations.delete(registration);
    registration.held = undefined;
    registration.inner.dispose();
  };
  return Object.assign(Object.create(registration.inner) as Handle, { dispose });
}

export function noteReplaced(type: object, older: object[]): void {
  replaced.set(type, older);
}

/** Registers again whatever is, holds or exports an instance of these classes. */
export function registerAgain(types: readonly object[]): void {
  for (const registration of [...registrations]) {
    const subject = registration.subject.deref();
    const nearby = [subject, ...fieldsOf(subject).flatMap((field) => [field, ...fieldsOf(field)])];
    if (!nearby.some((value) => types.some((type) => isOf(value, type)))) continue;
    // The new one first: if its declaration is wrong, the old commands stay.
    const next = registration.add.call(registration.shell, subject, registration.options);
    registration.inner.dispose();
    registration.inner = next;
  }
}
