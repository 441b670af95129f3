import type { Report } from './backlog.js';

type Method = (...values: unknown[]) => void;

/** Tells of each `console.*` call, after passing it on. Returns how to stop. */
export function earlyConsole(tell: (report: Report) => void): () => void {
  const methods = console as unknown as Record<string, Method>;
  let active = true;
  const restores = Object.entries(methods).map(([name, original]) => {
    if (!/^(log|info|debug|warn|error|dir|table|trace|assert|group|clear|count|time)/.test(name)) return;
    const wrapper = (methods[name] = function (this: unknown, ...values: unknown[]) {
      original.apply(this, values);
      if (active && !(name === 'assert' && values[0]))
        tell(['console', name, values, name === 'trace' ? new Error() : undefined]);
    });
    // Under someone else's wrapper ours cannot be taken out. It then only passes calls on.
    return () => methods[name] === wrapper && (methods[name] = original);
  });
  return () => {
    active = false;
    for (const restore of restores) restore?.();
  };
}
