/** Gives nothing if asking throws, as a proxy may, or a getter that is not ready yet. */
export function safely<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}
