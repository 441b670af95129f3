import { compareNames, fold } from '../base/names.js';
import type { Scope } from '../line/input.js';
import { searchPath } from '../line/route.js';
import type { SearchHit } from '../public/reports.js';
import type { TreeNode } from '../tree/tree.js';

/** The node that a path names, looked up as a command's would be. It may be hidden. */
export function findNode(scope: Scope, path: string): TreeNode | undefined {
  const { root } = scope.registry.tree;
  const access = scope.access.withHidden;
  const names = path.split(/[/\s]+/).filter(Boolean);
  const isHere = names.every((name) => name === '.' || name === '..');
  const bases = path.trimStart()[0] === '/' ? [root] : isHere ? [scope.cwd] : searchPath(scope, names[0]);
  for (const base of bases) {
    const node = names.reduce<TreeNode | undefined>(
      (at, name) => (name === '.' ? at : name === '..' ? (at?.parent ?? at) : at?.child(name)),
      base,
    );
    if (node && (node === root || access.sees(node))) return node;
  }
  return undefined;
}

/** Commands whose path, aliases or description hold every word. Those with the words in their path come first. */
export function searchCommands({ registry, access }: Scope, query: string, limit: number): SearchHit[] {
  const words = fold(query).split(/\s+/).filter(Boolean);
  const [byName, byDescription] = [[], []] as [TreeNode[], TreeNode[]];
  for (const entry of registry.tree.index.entries) {
    const { node } = entry;
    if (entry !== node || !access.firstListed(node)) continue;
    const names = fold(node.path + (node.otherNames?.map(({ name }) => ' ' + name).join('') ?? ''));
    if (words.every((word) => names.includes(word))) {
      if (byName.push(node) >= limit) break;
    } else if (byDescription.length < limit) {
      const listed = node.overloads.filter((overload) => access.lists(overload));
      const all = names + fold(listed.map(({ spec }) => ' ' + (spec.description ?? '')).join(''));
      if (words.every((word) => all.includes(word))) byDescription.push(node);
    }
  }
  return [byName, byDescription]
    .flatMap((nodes) => nodes.sort((a, b) => compareNames(a.path, b.path)))
    .slice(0, limit)
    .map((node) => ({ path: node.path, description: access.summary(node) }));
}
