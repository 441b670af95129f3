/** Source code for plain data. Unlike JSON, it keeps `Infinity`, `NaN`, `-0` and bigints. */
export function literal(value: unknown): string {
  if (typeof value === 'bigint') return `BigInt("${value}")`;
  if (typeof value === 'number') {
    // Spelt without names, which the user's code may have hidden.
    if (!Number.isFinite(value)) return `${Math.sign(value) || 0} / 0`;
    return Object.is(value, -0) ? '-0' : String(value);
  }
  if (value === undefined) return 'void 0';
  if (Array.isArray(value)) return `[${value.map(literal).join()}]`;
  if (typeof value !== 'object' || !value) return JSON.stringify(value);
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  const keyOf = (key: string) => (key === '__proto__' ? '["__proto__"]' : JSON.stringify(key));
  return `{${members.map(([key, member]) => `${keyOf(key)}:${literal(member)}`).join()}}`;
}
