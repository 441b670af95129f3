import { createHandle, type Handle, joinHandles } from '../core/handle.js';
import type { Output } from '../core/log/output.js';
import { listen } from './listen.js';

type Method = (...values: unknown[]) => void;

/** Shows uncaught errors and unhandled rejections. The browser still reports them. */
export function captureErrors(output: Output, labels: { uncaught: string; unhandled: string }): Handle {
  return joinHandles([
    listen<ErrorEvent>(window, 'error', (event) => {
      // A picture that fails to load sends a plain event of the same name.
      if (event instanceof ErrorEvent) output.error(labels.uncaught, event.error ?? event.message);
    }),
    listen<PromiseRejectionEvent>(window, 'unhandledrejection', ({ reason }) =>
      output.error(labels.unhandled, reason),
    ),
  ]);
}

/** Copies `console.*` into the log, after passing each call on. */
export function captureConsole(output: Output): Handle {
  const copies: Record<string, Method> = {
    log: output.message,
    info: output.message,
    dir: (value) => output.message(value),
    debug: output.debug,
    trace: output.debug,
    warn: output.warn,
    error: output.error,
    table: output.table as Method,
    assert: (holds, ...values) => holds || output.error(...(values.length ? values : ['console.assert'])),
  };
  const methods = console as unknown as Record<string, Method>;
  let active = true;
  // Logging a value can run the page's code, and that code can log.
  let busy = false;

  const restores = Object.entries(copies).map(([name, copy]) => {
    const original = methods[name]!;
    const wrapper = (methods[name] = function (this: unknown, ...values: unknown[]) {
      if (busy || !active) return original.apply(this, values);
      busy = true;
      try {
        original.apply(this, values);
        copy(...values);
      } finally {
        busy = false;
      }
    });
    // Under someone else's wrapper ours cannot be taken out. It then only passes calls on.
    return () => methods[name] === wrapper && (methods[name] = original);
  });

  return createHandle(() => {
    active = false;
    for (const restore of restores) restore();
  });
}
