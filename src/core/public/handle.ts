/// <reference lib="esnext.disposable" preserve="true" />

/** Undoes the call that returned it. Disposing twice is harmless, and `using` works. */
export interface Handle {
  dispose(): void;
  [Symbol.dispose](): void;
}
