export type Override = [target: object, key: string, value: unknown];

export const skip = (): void => {};

/** Runs `action` with some properties replaced, and then leaves each exactly as it was. No setter runs. */
export function withOverrides<Result>(overrides: Override[], action: () => Result): Result {
  const before = overrides.map(([target, key]) => Object.getOwnPropertyDescriptor(target, key));
  try {
    for (const [target, key, value] of overrides)
      Object.defineProperty(target, key, { value, writable: true, configurable: true });
    return action();
  } finally {
    overrides.forEach(([target, key], index) => {
      const descriptor = before[index];
      if (descriptor) Object.defineProperty(target, key, descriptor);
      else Reflect.deleteProperty(target, key);
    });
  }
}
