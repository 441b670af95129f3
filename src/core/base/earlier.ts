/** What the variables of a registration held when it was asked for, if it is carried out later. */
export interface Earlier {
  /** Copies of the values, by object and member. */
  readonly values: WeakMap<object, Map<PropertyKey, unknown>>;
  /** The game's object that each copy stands for. */
  readonly originals: WeakMap<object, object>;
}

let current: Earlier | undefined;

/** While `register` runs, variables read as they did then. The game's objects are not touched. */
export function asEarlier<T>(earlier: Earlier | undefined, register: () => T): T {
  current = earlier;
  try {
    return register();
  } finally {
    current = undefined;
  }
}

/** Starting values have been taken. Whatever follows sees the present. */
export function endEarlier(): void {
  current = undefined;
}

export function readEarlier(object: object, key: PropertyKey, read: () => unknown): unknown {
  const values = current?.values.get(object);
  return values?.has(key) ? values.get(key) : read();
}

export const originalOf = <T>(value: T): T => (current?.originals.get(value as object) ?? value) as T;
