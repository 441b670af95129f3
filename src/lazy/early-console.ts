import { report, waiting } from './waiting.js';

type Method = (...values: unknown[]) => void;

let wrapped = false;

/** Notes each `console.*` call, after passing it on. Once the console has loaded, it only passes them on. */
export function wrapConsole(): void {
  if (wrapped) return;
  wrapped = true;
  const methods = console as unknown as Record<string, Method>;
  for (const [name, original] of Object.entries(methods))
    if (/^(log|info|debug|warn|error|dir|table|trace|assert|group|clear|count|time)/.test(name))
      methods[name] = (...values) => {
        original.apply(console, values);
        if (waiting.options.captureConsole && !(name === 'assert' && values[0]))
          report('console', name, values, name === 'trace' ? new Error() : undefined);
      };
}
