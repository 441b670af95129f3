import type { ArgContext, CommandContext, Offers, Viewpoint } from '../core/api.js';
import { whenReady } from './nested.js';

/** Offers paths for an argument, by asking what the prompt itself would offer. */
export function suggestPaths(directoriesOnly = false) {
  return async ({ shell, text, sender, cwd, signal }: ArgContext): Promise<Offers> => {
    const { from, items } = await shell.suggest(text, { sender, cwd, signal });
    const isDirectory = (name: string) =>
      shell.describe({ path: text.slice(0, from) + name, sender, cwd, depth: 0 })?.directory;
    return {
      from,
      items: items
        .filter(
          ({ kind, text }) =>
            kind === 'directory' || (kind === 'command' && (!directoriesOnly || isDirectory(text))),
        )
        .map(({ kind, text, label, detail }) => ({
          text: kind === 'directory' ? `${text}/` : text,
          label,
          detail,
        })),
    };
  };
}

/** Goes on once `describe` is up to date for a path. Only a linked shell makes it wait. */
export function whenKnown<T>(
  context: CommandContext,
  path: string,
  depth: number,
  next: () => T,
): T | Promise<T> {
  const { shell, within = (work) => work() } = context;
  return whenReady(shell.refresh({ ...viewpoint(context), path, depth }), () => within(next));
}

/** The part of a context that says who looks, and from where. */
export const viewpoint = ({ sender, cwd }: Viewpoint): Viewpoint => ({ sender, cwd });
