const NONE: readonly never[] = [];

export function asList<T>(value: T | readonly T[] | undefined): readonly T[] {
  return value === undefined ? NONE : Array.isArray(value) ? (value as readonly T[]) : [value as T];
}
