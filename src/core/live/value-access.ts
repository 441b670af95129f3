import { isObject } from '../base/objects.js';
import { clip } from '../base/wording.js';
import { propertyOf } from '../log/classes.js';
import { preview } from '../log/preview.js';
import { CommandError } from '../public/errors.js';
import type { MessageKey } from '../public/messages.js';
import { copyAlong, isCopyable } from './copy-along.js';
import type { Exposure } from './exposure.js';
import { hasSlot, readSlot, type Slot, slotsNamed, writeSlot } from './slots.js';

/** How to get at one value. `self` is the object that has it. */
export interface ValueAccess {
  get(self: object): unknown;
  set?: ((self: object, value: unknown) => void) | undefined;
}

export function refuseLive({ registry }: Exposure, key: MessageKey, name: string, value?: unknown): never {
  throw new CommandError(registry.say(key, { name, value: clip(preview(value, 2)) }));
}

/** Reads and writes a slot in place. */
export function inPlace(exposure: Exposure, title: string, { name, in: within, key }: Slot): ValueAccess {
  const held = isObject(key) ? new WeakRef(key) : { deref: () => key };
  const slotIn = (self: object) => {
    const slot = { name, in: within, key: held.deref() };
    // A member that the game has deleted must not come back through a write.
    return hasSlot(self, slot) ? slot : refuseLive(exposure, 'removed', title);
  };
  return {
    get: (self) => readSlot(self, slotIn(self)),
    set: (self, value) => writeSlot(self, slotIn(self), value),
  };
}

/** Reads from the store's newest state, and writes by handing the store a copy. */
export function throughStore(exposure: Exposure, title: string, names: readonly string[]): ValueAccess {
  const follow = () => {
    let value = exposure.read();
    const trail = names.map((name) => {
      const holder = value;
      const slot =
        (isObject(holder) && slotsNamed(holder, name)[0]) || refuseLive(exposure, 'removed', title);
      value = readSlot(holder as object, slot);
      return [holder as object, slot] as const;
    });
    return { trail, value };
  };
  return {
    get: () => follow().value,
    set(_, value) {
      const { trail } = follow();
      for (const [object, slot] of trail) {
        const isAccessor = slot.in === 'object' && propertyOf(object, slot.key as PropertyKey)?.get;
        if (isAccessor || !isCopyable(object)) refuseLive(exposure, 'notCopyable', title, object);
      }
      exposure.options.set!(copyAlong(trail, value));
    },
  };
}
