import type { Engine } from '../../core/api.js';

/** The shortest way to type a listed path that leads there from the working directory, with what follows it. */
export function typedPath(shell: Engine, listed: string): string {
  const path = listed.replace(/\/$/, '');
  const names = path.split('/');
  const endings = names.map((_, index) => names.slice(-1 - index).join('/'));
  const typed = endings.find((ending) => shell.describe({ path: ending, depth: 0 })?.path === path) ?? path;
  return typed + (path === listed ? ' ' : '/');
}
