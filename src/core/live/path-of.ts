import { safely } from '../base/safely.js';
import type { Access } from '../command/access.js';
import type { TreeNode } from '../tree/node.js';
import { LiveMember } from './member.js';

/** A search of exposed objects looks at this many members in all, and at this many in each object. */
const BUDGET = 3000;
const BREADTH = 500;

const objectOf = ({ provider }: TreeNode) => (provider instanceof LiveMember ? provider.object : undefined);

const isOwnedBy = (node: TreeNode, object: object) =>
  [...(node.registered ?? [])].some(({ owner }) => safely(() => owner.self) === object);

/** Whether a directory is an exposed object, or holds a registered one's commands. */
export function standsFor(node: TreeNode, object: object): boolean {
  return (
    objectOf(node) === object || [...(node.children?.values() ?? [])].some((one) => isOwnedBy(one, object))
  );
}

/** The shortest path of a registered object, or of one that is near the top of an exposed one. */
export function pathOf(
  root: TreeNode,
  object: object,
  access: Access,
  skipped: string[],
): string | undefined {
  const directories = [root];
  for (const node of directories) {
    for (const child of node.children?.values() ?? [])
      if ((child.children ?? child.mounts) && !skipped.includes(child.path)) directories.push(child);
    if (node !== root && standsFor(node, object) && node.isVisible(access)) return node.path;
  }
  const exposed = directories.filter((node) => node.mounts?.length && node.isVisible(access));
  const seen = new Set<object>();
  let budget = BUDGET;
  for (const node of exposed) {
    for (const member of node.supplied(Math.min(budget, BREADTH))) {
      budget--;
      const held = member.isVisible(access) && objectOf(member);
      if (held === object) return member.path;
      if (held && !seen.has(held)) exposed.push(member);
      if (held) seen.add(held);
    }
  }
  return undefined;
}
