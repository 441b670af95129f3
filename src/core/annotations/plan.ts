import type { ArgContext, ArgType, Offers, Supplier } from '../args/options.js';
import { aliasesOf, compile, extendPath } from '../command/compile.js';
import type { GroupOptions, InheritedOptions } from '../command/options.js';
import { type Alias, asList, type Overload, Registration } from '../command/overload.js';
import { reject } from '../errors.js';
import { isObject } from '../log/preview.js';
import { fold, isName } from '../names.js';
import type { Registry } from '../registry.js';
import { SELF } from './annotate.js';
import { draftCommand } from './draft.js';
import { accessorOf, isWritable, nameOf, propertyOf } from './members.js';
import { type Accessor, annotationsOf, lineageOf, type Member, signatureIn } from './store.js';

/** Everything that a registration adds, checked and not yet added. */
export class Plan {
  readonly owners: Registration[] = [];
  readonly overloads: Overload[] = [];
  readonly directories: { path: string[]; description: string | undefined; aliases: Alias[] }[] = [];
  readonly types: [string, ArgType][] = [];
  readonly providers: [string, Supplier<Offers>][] = [];
  readonly outputs: { owner: Registration; access: Accessor }[] = [];
  /** The first method that had to take its parameters as strings. */
  untyped: string | undefined;

  constructor(
    readonly registry: Registry,
    readonly serial: number,
    readonly weak = false,
  ) {}

  own(target?: object): Registration {
    const owner = new Registration(this.serial, target, this.weak);
    this.owners.push(owner);
    return owner;
  }
}

export interface Placement {
  base?: readonly string[];
  /** Replaces the path of the object's own `@group`. */
  path?: string | undefined;
  /** From the enclosing groups. */
  inherited?: InheritedOptions;
  /** From the field or the call, over the class's own. */
  options?: GroupOptions;
  /** For a function: what it was exported as. */
  name?: string;
  /** The objects that this one is nested in. */
  within?: readonly object[];
}

/** Members override their group, except that `meta` is merged and `hooks` add up. */
function inherit<Options extends InheritedOptions>(outer: InheritedOptions, inner: Options): Options {
  const merged = { ...outer } as Options;
  for (const key in inner) if (inner[key] !== undefined) merged[key] = inner[key];
  if (outer.meta && inner.meta) merged.meta = { ...outer.meta, ...inner.meta };
  if (outer.hooks && inner.hooks) merged.hooks = [...asList(outer.hooks), ...asList(inner.hooks)];
  return merged;
}

function delegate<Args extends unknown[], T>(owner: Registration, access: Accessor): (...args: Args) => T {
  return (...args) => (access.get(owner.self!) as (...args: Args) => T).apply(owner.self, args);
}

/** What `all: true` adds: each public method that has no annotation of its own. */
function publicMethods(
  target: object,
  annotated: readonly Member[],
  groupName: string | undefined,
): Member[] {
  const seen = new Set(
    annotated.filter((member) => member.annotation.kind !== 'modifier').map(({ key }) => key),
  );
  const lineage = lineageOf(target);
  return lineage.flatMap((holder) =>
    Object.getOwnPropertyNames(holder).flatMap((key): Member | [] => {
      if (seen.has(key)) return [];
      seen.add(key);
      const signature = lineage
        .map((object) => signatureIn(object, key))
        .find((found) => found !== undefined);
      const isPublic = key !== 'constructor' && key[0] !== '_' && signature !== null && isName(key);
      if (signature?.args?.some(({ kind, options }) => !kind && !options.optional)) return [];
      if (!isPublic || typeof propertyOf(holder, key)!.value !== 'function') return [];
      const name = groupName && fold(key) === fold(groupName) ? '.' : undefined;
      return {
        annotation: { kind: 'command', name, options: {} },
        key,
        signature,
        access: undefined,
        declaration: 0,
        order: 0,
      };
    }),
  );
}

/** Adds an annotated object, and those nested in it, to a plan. Throws on a wrong declaration. */
export function planObject(plan: Plan, target: object, placement: Placement): void {
  const { group, members } = annotationsOf(target);
  const { description, aliases: names, all, ...own } = inherit(group?.options ?? {}, placement.options ?? {});
  const declared = placement.path ?? group?.name ?? '';
  const label = `group "${declared}"`;
  const aliases: Alias[] = [];
  const path = extendPath(label, placement.base ?? [], declared, aliases);
  if (path.length)
    plan.directories.push({ path, description, aliases: [...aliases, ...aliasesOf(label, path, names)] });

  const inherited = inherit(placement.inherited ?? {}, own);
  const owner = plan.own(target);
  for (const member of all ? [...members, ...publicMethods(target, members, path.at(-1))] : members) {
    const { annotation, key } = member;
    const name = key === SELF ? placement.name : nameOf(member);
    const title = [...path, name ?? 'function'].join('/');
    const access = accessorOf(member, isWritable(target, key));
    const siblings = members.filter((other) => other.key === key).map((other) => other.annotation);

    if (annotation.kind === 'output') {
      if (!access.set) reject(title, '@output needs a field that can be written.');
      plan.outputs.push({ owner, access });
    } else if (annotation.kind === 'parser' || annotation.kind === 'suggestions') {
      if (typeof access.get(target) !== 'function') reject(title, `@${annotation.kind} belongs on a method.`);
      if (annotation.kind === 'parser')
        plan.types.push([annotation.name, { parse: delegate(owner, access) }]);
      else plan.providers.push([annotation.name, delegate<[ArgContext], Offers>(owner, access)]);
    } else if (annotation.kind === 'group') {
      const child = access.get(target);
      const within = [...(placement.within ?? []), target];
      if (!isObject(child))
        reject(title, '@group on a field needs an object there. Set it before registering.');
      if (within.includes(child))
        reject(title, 'its @group leads back to an enclosing object. Remove one @group.');
      planObject(plan, child, {
        base: path,
        path: annotation.name ?? name,
        inherited,
        options: annotation.options,
        within,
      });
    } else if (annotation.kind !== 'modifier') {
      let draft = inherit(inherited, draftCommand(plan, target, member, { access, title, name, inherited }));
      for (const sibling of siblings.toReversed()) {
        if (sibling.kind === 'modifier') draft = sibling.modify(draft) ?? draft;
      }
      plan.overloads.push(compile(title, path, draft.syntax, draft, owner));
    } else if (!all && siblings.every(({ kind }) => kind === 'modifier')) {
      reject(title, 'its annotation edits a command, but it has none. Add @command().');
    }
  }
}
