import { entryMessages } from './messages.js';

function isSupported(): boolean {
  try {
    // Safari before 16.4 throws here. The rest can have polyfills, so several are asked for.
    new RegExp('(?<=.)').test('');
    const methods = ['at', 'findLast', 'toReversed', 'toSorted', 'toSpliced', 'with'];
    return (
      methods.every((name) => name in []) &&
      'hasOwn' in Object &&
      'WeakRef' in globalThis &&
      globalThis.CSS?.supports?.('selector(:modal)') !== false
    );
  } catch {
    return false;
  }
}

export const tooOld = !isSupported();

if (tooOld) console.warn(entryMessages.tooOld);
