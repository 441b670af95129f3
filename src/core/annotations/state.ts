import type { Arg, ArgKind } from '../args/options.js';
import type { State } from '../command/options.js';
import { reject } from '../errors.js';
import type { Registry } from '../registry.js';
import { argOfType } from './members.js';
import type { CommandDraft, ToggleOptions, VariableOptions } from './options.js';
import type { Accessor, Signature } from './store.js';

interface Pair {
  get(): unknown;
  set(value: unknown): void;
}

/** For a method that returns `{ get, set }`. It is asked at each use. */
export function throughMethod(access: Accessor): Accessor {
  const pair = (self: object) => (access.get(self) as (this: object) => Pair).call(self);
  return { get: (self) => pair(self).get(), set: (self, value) => pair(self).set(value) };
}

function stateOf(access: Accessor, persist: boolean | undefined, writable = true): State {
  return {
    get: (self: object) => access.get(self),
    set: writable ? access.set?.bind(access) : undefined,
    persist,
  };
}

export function toggleCommand(
  { say, shell }: Registry,
  syntax: string,
  { param, persist, ...options }: ToggleOptions,
  access: Accessor,
): CommandDraft {
  const name = param?.name ?? 'state';
  return {
    ...options,
    syntax,
    args: [{ kind: 'boolean', name, options: { optional: true, description: param?.description } }],
    state: { ...stateOf(access, persist), flips: true },
    // A bare "true" would not say what was flipped.
    silent: true,
    run(this: object, state: boolean | undefined) {
      access.set!(this, state ?? !access.get(this));
      const value = access.get(this);
      if (!options.silent) shell.output.message(say('toggled', { name: syntax, value: String(value) }));
      return value;
    },
  };
}

function kindOfValue(member: string, value: unknown): ArgKind {
  if (/^(string|number|boolean)$/.test(typeof value)) return typeof value as ArgKind;
  // Parsed JSON can stand in for plain data, but not for an instance with methods.
  if (Array.isArray(value) || (value && Object.getPrototypeOf(value) === Object.prototype)) return 'json';
  return reject(
    member,
    "its value does not tell its type. Give one, as in { type: 'number' }, or readonly: true.",
  );
}

function valueArg(
  member: string,
  type: VariableOptions['type'],
  current: () => unknown,
  read: Arg | undefined,
): Arg {
  const name = 'value';
  if (type) return argOfType(name, type);
  return read?.kind ? read : { kind: kindOfValue(member, current()), name, options: {} };
}

export function variableCommand(
  member: string,
  syntax: string,
  all: VariableOptions,
  access: Accessor,
  signature: Signature | undefined,
  current: () => unknown,
): CommandDraft {
  const {
    type,
    readonly,
    persist,
    min,
    max,
    allowNaN,
    allowInfinity,
    nullable,
    suggest,
    choices,
    pattern,
    ...options
  } = all;
  const state = stateOf(access, persist, !readonly);
  const args: Arg[] = [];
  if (state.set) {
    const base = valueArg(member, type, current, signature?.args?.[0]);
    const limits = Object.entries({ min, max, allowNaN, allowInfinity, nullable, suggest, choices, pattern });
    const given = Object.fromEntries(limits.filter(([, value]) => value !== undefined));
    // `defaultText` keeps an absent list undefined, so that reading is not taken for emptying it.
    args.push({
      ...base,
      options: { ...base.options, ...given, optional: true, default: undefined, defaultText: '' },
    });
  }
  return { ...options, syntax, args, state, run: readOrWrite(access) };
}

// Apart from `variableCommand`, whose `current` would otherwise share a scope with it and pin the object.
function readOrWrite(access: Accessor): CommandDraft['run'] {
  return function (this: object, value: unknown) {
    if (value !== undefined) access.set!(this, value);
    return access.get(this);
  };
}
