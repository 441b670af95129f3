import { fold } from '../base/names.js';
import type { Overload } from '../command/overload.js';
import type { Span } from '../public/errors.js';
import { limits } from '../public/limits.js';
import { endsCommand, segmentEnd, skipSpace } from '../text/tokens.js';
import type { TreeNode } from '../tree/node.js';
import type { Line } from './line.js';

/** A node that was reached at the end of a word. Its commands, and those of `previous`, may take the rest. */
export interface Route {
  readonly node: TreeNode;
  readonly end: number;
  readonly previous: Route | undefined;
}

/** The commands that may take what follows a route. An alias gives way to a directory of its name that has the next word. */
export function overloadsAt({ text }: Line, { node, end }: Route): readonly Overload[] {
  const { overloads } = node;
  if (!overloads[0]?.spec.expandsTo || !node.isDirectory) return overloads;
  const from = skipSpace(text, end);
  return node.child(text.slice(from, segmentEnd(text, from))) ? [] : overloads;
}

function matchesWildcard(key: string, parts: readonly string[]): boolean {
  if (!key.startsWith(parts[0]!)) return false;
  let at = parts[0]!.length;
  for (const part of parts.slice(1, -1)) {
    at = key.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return key.slice(at).endsWith(parts.at(-1)!);
}

/** Follows a command's path from one directory, as far as the tree goes. */
export class Walk {
  readonly routes: Route[] = [];
  /** The path had a `*`, so there may be several routes. */
  wildcard = false;
  /** The furthest name that was not found. */
  miss: (Span & { node: TreeNode }) | undefined;
  #spreadAt: Set<string> | undefined;

  constructor(
    readonly line: Line,
    readonly start: number,
    base: TreeNode,
  ) {
    this.#follow(base, start, 0);
  }

  #follow(node: TreeNode, at: number, wildcards: number): void {
    const { line } = this;
    const { text } = line;
    const { probe } = line.purpose;
    let route: Route | undefined;
    for (;;) {
      // After a command, ".." and "*" are its values, and no longer part of the path.
      const onlyPath = !route || !overloadsAt(line, route).length;
      const end = segmentEnd(text, at);
      if (probe && end === text.length) {
        probe.names(line, node, at, at === this.start);
        break;
      }
      const name = text.slice(at, end);
      let next = node.child(name);
      const isTrailingSlash = !name && text[end] !== '/' && text[at - 1] === '/';
      if (!next && (onlyPath || isTrailingSlash)) {
        if (name === '' || name === '.') next = node;
        else if (name === '..') next = node.parent ?? node;
        else if (name.includes('*')) return this.#spread(node, name, end, wildcards);
      }
      if (!next) {
        if (at >= (this.miss?.from ?? 0)) this.miss = { node, from: at, to: end };
        break;
      }
      node = next;
      at = end + 1;
      if (text[end] === '/') continue;
      route = { node, end, previous: route };
      at = skipSpace(text, end);
      const typing = probe && at === text.length;
      if (!node.isDirectory || (endsCommand(text, at) && !typing)) break;
    }
    if (route) this.routes.push(route);
  }

  #spread(node: TreeNode, pattern: string, end: number, wildcards: number): void {
    const { line } = this;
    if (wildcards >= limits.depth) throw line.tooDeep({ from: end, to: end });
    this.wildcard = true;
    // A ".." can lead many matches back to one place, which is then spread once.
    const place = `${end} ${node.path}`;
    if ((this.#spreadAt ??= new Set()).has(place)) return;
    this.#spreadAt.add(place);
    const parts = fold(pattern).split('*');
    for (const entry of node.entries) {
      const matches = entry === entry.node && matchesWildcard(entry.key, parts);
      // Going on at `end` reads an empty name, which stays on the match.
      if (matches && entry.node.isVisible(line.purpose.access)) this.#follow(entry.node, end, wildcards + 1);
    }
  }
}
