import { isClass } from '../annotations/decorator.js';
import { fold } from '../base/names.js';
import { isObject } from '../base/objects.js';
import { clip, listOf } from '../base/wording.js';
import type { Access } from '../command/access.js';
import type { Overload } from '../command/overload.js';
import { classOf } from '../log/classes.js';
import { errorText, preview } from '../log/preview.js';
import type { CommandSpec } from '../public/engine.js';
import { nameOfKey } from '../text/key-names.js';
import type { Provider } from '../tree/provider.js';
import { Annotated } from './annotated.js';
import { annotatedSpec, argLike, liveOverload, methodSpec, refusingSpec, valueSpec } from './commands.js';
import { type Exposure, LiveOwner } from './exposure.js';
import { isNode, isOffLimits, isOutside, reachable } from './reach.js';
import { joinRules, type Rules } from './rules.js';
import { readSlot, type Slot, slotsNamed, slotsOf } from './slots.js';
import { inPlace, throughStore, type ValueAccess } from './value-access.js';

/** What reading a member gave. */
type Held = { value: unknown } | { error: unknown };

/** One value in an exposed object, as a look-up found it. */
export class LiveMember implements Provider {
  readonly name: string;
  /** It is unset for the exposed object itself. */
  readonly #parent: LiveMember | undefined;
  readonly #slot: Slot | undefined;
  readonly #exposure: Exposure;
  /** The way to it leads through a getter without a setter, so no listing can come here. */
  readonly #behindGetter: boolean;
  /** The rules of the object that it is in. */
  readonly #outerRules: Rules;
  #held: Held | undefined;
  #rules: Rules | undefined;
  #opened = false;
  #annotations: { of: Annotated | undefined } | undefined;
  #declared: Overload[] | Error | undefined;
  #overloads: readonly Overload[] | undefined;

  constructor(exposure: Exposure, name: string, parent?: LiveMember, slot?: Slot) {
    this.#exposure = exposure;
    this.name = name;
    this.#parent = parent;
    this.#slot = slot;
    this.#behindGetter = !!parent && (parent.#behindGetter || parent.#opened);
    this.#outerRules = parent ? parent.#innerRules : exposure.options;
  }

  get description(): string | undefined {
    return this.#parent ? undefined : this.#exposure.options.description;
  }

  get isDirectory(): boolean {
    return !!this.#object;
  }

  get runs(): Provider['runs'] {
    if (this.#isComputed) return 'getter';
    const [declared] = this.#declaredOverloads;
    if (declared) return declared.spec.state && !declared.spec.state.flips ? undefined : 'method';
    return typeof this.#value === 'function' && !isClass(this.#value) && !this.#isOutside
      ? 'method'
      : undefined;
  }

  isVisible(access: Access): boolean {
    const { name } = this;
    const owner = this.#exposure;
    const declared = this.#declaredOverloads;
    if (declared.length && !declared.some((overload) => access.lists(overload))) return false;
    const hidden = this.#outerRules.hidden || owner.options.isHidden?.();
    if (!access.lists({ name, owner, spec: { ...this.#outerRules, hidden } })) return false;
    // The exposed object is not asked for just to list its name.
    return !this.#parent || access.lists({ name, owner, spec: this.#innerRules });
  }

  preview(): string | undefined {
    const held = this.#read();
    if (!held) return undefined;
    if ('error' in held) return `(${clip(errorText(held.error))})`;
    return clip(preview(held.value, this.#annotated?.isGuarded ? 2 : 1), 100);
  }

  open(): void {
    this.#opened ||= this.#isComputed;
  }

  child(name: string): Provider | undefined {
    const [slot, other] = this.#slotsNamed(name);
    return slot && !other ? new LiveMember(this.#exposure, slot.name, this, slot) : undefined;
  }

  *children(typed?: string): Iterable<Provider> {
    const object = this.#object;
    if (!object) return;
    try {
      const extra = this.#extraSlots(object);
      const taken = new Set(extra.map(({ name }) => name));
      for (const slot of extra) yield new LiveMember(this.#exposure, slot.name, this, slot);
      for (const slot of slotsOf(object, typed)) {
        if (!taken.has(slot.name)) yield new LiveMember(this.#exposure, slot.name, this, slot);
      }
    } catch {
      // A proxy refused to be listed, or was revoked.
    }
  }

  explain(path: string, name?: string): string {
    const { say } = this.#exposure.registry;
    if (name === undefined && !this.isDirectory) {
      if (this.#declaredOverloads.length || !this.#isWritable) {
        const isSetterOnly = this.#property?.set && !this.#property.get;
        return say(isSetterOnly ? 'setterOnly' : 'readOnly', { name: path });
      }
    }
    const held = this.#read();
    if (held && 'error' in held) return `${path}: ${errorText(held.error)}`;
    const value = clip(preview(held?.value, 2));
    if (name === undefined) return say('notSettable', { name: path, value });
    if (isOffLimits(name) || this.#isOutside)
      return say('offLimits', { name: this.#isOutside ? path : name });
    if (!this.#object) return say('nothingInside', { path, value });
    const names = this.#slotsNamed(name).map((slot) => slot.name);
    return say(names.length ? 'ambiguousMember' : 'noMember', {
      path,
      name: clip(name),
      names: listOf(say, names),
    });
  }

  overloads(path: string): readonly Overload[] {
    return (this.#overloads ??= this.#makeOverloads(path));
  }

  #makeOverloads(path: string): Overload[] {
    const exposure = this.#exposure;
    const [slot, holder, rules] = [
      this.#slot,
      this.#holder,
      joinRules(this.#outerRules, { hidden: exposure.options.isHidden?.() }),
    ];
    const title = path.slice(1);
    const isStore = !!exposure.options.set;
    const make = (spec: CommandSpec, self = holder, like?: Overload) =>
      liveOverload(path, spec, rules, new LiveOwner(exposure, self), like);
    const declared = this.#declaredOverloads;
    if (this.#declared instanceof Error) return [make(refusingSpec(this.#declared.message))];
    if (declared.length) {
      return declared.map((like) =>
        Object.assign(
          make(annotatedSpec(exposure, like.spec, title, !!rules.readonly || isStore), holder, like),
          { identity: like.identity },
        ),
      );
    }
    if (this.isDirectory && !this.#behindGetter) return [];

    const access = slot ? inPlace(exposure, title, slot) : rootAccess(exposure);
    if (this.runs === 'method') {
      // An array's own methods would change a store's state in place.
      const refused = !slot || rules.readonly || (isStore && this.#property?.builtIn);
      return [
        make(
          refused
            ? refusingSpec(exposure.registry.say('notCallable', { name: title }), 'forbidden')
            : methodSpec(exposure, access),
        ),
      ];
    }
    const arg = this.#isWritable ? argLike(this.#value, holder) : undefined;
    if (!isStore || !arg) return [make(valueSpec(exposure, title, access, arg, !this.#isComputed))];
    const spec = valueSpec(exposure, title, throughStore(exposure, title, this.#names), arg, true);
    return [liveOverload(path, spec, rules, new LiveOwner(exposure, undefined))];
  }

  /** The names that lead to it from the exposed object. */
  get #names(): string[] {
    return this.#parent ? [...this.#parent.#names, this.name] : [];
  }

  get #holder(): object | undefined {
    return this.#parent && (this.#parent.#value as object);
  }

  get #property(): ReturnType<typeof reachable> {
    return this.#slot?.in === 'object'
      ? safely(() => reachable(this.#holder!, this.#slot!.key as PropertyKey))
      : undefined;
  }

  get #isComputed(): boolean {
    const property = this.#property;
    return !!property?.get && !property.set;
  }

  get #isWritable(): boolean {
    const [slot, holder, property] = [this.#slot, this.#holder, this.#property];
    if (!slot || this.#outerRules.readonly) return false;
    if (!property) return slot.in === 'map';
    // A shorter length would drop items that nothing could bring back.
    if ((slot.key === 'length' && Array.isArray(holder)) || (property.builtIn && isNode(holder!)))
      return false;
    return property.get
      ? !!property.set
      : !!this.#exposure.options.set || (!!property.writable && !Object.isFrozen(holder));
  }

  /** It gives nothing when reading would take a getter that has no setter. */
  #read(): Held | undefined {
    if (this.#held) return this.#held;
    if (this.#slot?.in === 'private' || (this.#isComputed && !this.#opened)) return undefined;
    try {
      return (this.#held = {
        value: this.#slot ? readSlot(this.#holder!, this.#slot) : this.#exposure.read(),
      });
    } catch (error) {
      return (this.#held = { error });
    }
  }

  get #value(): unknown {
    const held = this.#read();
    return held && 'value' in held ? held.value : undefined;
  }

  get #isOutside(): boolean {
    const value = this.#value;
    return (
      isObject(value) &&
      !!safely(() => isOutside(value) || (this.#property?.builtIn && isNode(this.#holder!)))
    );
  }

  /** What it holds, if a path can go on into that. */
  get #object(): object | undefined {
    const value = this.#value;
    const hasMembers =
      isObject(value) && safely(() => !!classOf(value) && (typeof value !== 'function' || isClass(value)));
    return hasMembers && !this.#isOutside ? value : undefined;
  }

  get #annotated(): Annotated | undefined {
    if (!this.#annotations) {
      const object = this.#object;
      const placement = this.#parent && this.#parent.#annotated?.placementOf(this.#slot!.key);
      this.#annotations = {
        of: object && safely(() => Annotated.of(this.#exposure.registry, object, placement)),
      };
    }
    return this.#annotations.of;
  }

  /** The commands that annotations give it. */
  get #declaredOverloads(): Overload[] {
    const [parent, slot] = [this.#parent, this.#slot];
    if (!parent || (slot!.in !== 'object' && slot!.in !== 'private')) return [];
    try {
      this.#declared ??= parent.#annotated?.overloadsOf(slot!.key) ?? [];
    } catch (error) {
      this.#declared = new Error(errorText(error));
    }
    return this.#declared instanceof Error ? [] : this.#declared;
  }

  /** The rules for what is inside it. Going into a variable must not get past what guards the variable. */
  get #innerRules(): Rules {
    if (this.#rules) return this.#rules;
    let rules = joinRules(this.#outerRules, this.#annotated?.rules ?? {});
    const field = this.#parent && this.#parent.#annotated?.placementOf(this.#slot!.key)?.options;
    if (field)
      rules = joinRules(rules, {
        permission: field.permission,
        senders: field.senders,
        hidden: field.hidden,
      });
    for (const { spec, params } of this.#declaredOverloads) {
      const isChecked =
        spec.requires ?? spec.confirm ?? spec.cooldown ?? spec.hooks ?? params[0]?.options.permission;
      const readonly = !spec.state?.set || !!isChecked || params[0]?.kind !== 'json';
      rules = joinRules(rules, {
        permission: spec.permission,
        senders: spec.senders,
        hidden: spec.hidden,
        readonly,
      });
    }
    return (this.#rules = this.#declared instanceof Error ? joinRules(rules, { senders: [] }) : rules);
  }

  /** What is in an object besides its properties and items. */
  #extraSlots(object: object): Slot[] {
    const children = [...(this.#exposure.options.children?.(object) ?? [])];
    const hidden = this.#annotated?.privateSlots.filter(({ name }) => !reachable(object, name)) ?? [];
    return [...children.map(([name, key]): Slot => ({ name: nameOfKey(name), in: 'scene', key })), ...hidden];
  }

  #slotsNamed(name: string): Slot[] {
    const object = this.#object;
    // These are the path's own words. A key that is spelt like one has to be escaped or quoted.
    if (!object || /^\.{0,2}$|\*/.test(name)) return [];
    return (
      safely(() => {
        const extra = this.#extraSlots(object);
        const exact = extra.find((slot) => slot.name === name);
        const slots = exact ? [exact] : slotsNamed(object, name);
        return slots.length ? slots : extra.filter((slot) => fold(slot.name) === fold(name));
      }) ?? []
    );
  }
}

const rootAccess = (exposure: Exposure): ValueAccess => ({ get: () => exposure.read() });

/** Any question to a proxy can throw. */
function safely<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}
