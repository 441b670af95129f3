import type { ArgContext, Offers, Viewpoint } from '../core/api.js';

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

/** The part of a context that says who looks, and from where. */
export const viewpoint = ({ sender, cwd }: Viewpoint): Viewpoint => ({ sender, cwd });
