import { clientFile } from './client-file.js';
import { isOurs } from './read/module.js';
import { standInFor as nameFor } from './strip.js';

/** The file that takes the place of one of our entry points in a stripped build. */
export function standInFor(specifier: string): { path: string; sideEffects: boolean } | undefined {
  if (specifier === 'tilde-console/engines') return { path: clientFile('inert-engines'), sideEffects: false };
  if (specifier === 'tilde-console/link') return { path: clientFile('inert-link'), sideEffects: false };
  if (!isOurs(specifier)) return undefined;
  return { path: clientFile(nameFor(specifier)), sideEffects: specifier.endsWith('/element') };
}
