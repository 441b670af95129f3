import { namesOf, type Node } from './syntax.js';

/** What the namespaces among some declarations export under the first of `names`, and the names left over. */
export function inNamespace(
  declarations: readonly Node[],
  names: readonly string[],
): { name: string; nodes: Node[]; rest: string[] } | undefined {
  const nodes: Node[] = [];
  let used = 0;
  for (const space of declarations) {
    if (space.type !== 'TSModuleDeclaration') continue;
    // `namespace A.B {}` is two steps in one.
    const inner = namesOf(space.id)?.slice(1) ?? [];
    if (inner.some((name, index) => name !== names[index]) || (nodes.length && used !== inner.length))
      continue;
    const found = (space.body?.body ?? [])
      .flatMap((statement): Node[] => {
        const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
        return node?.type === 'VariableDeclaration' ? node.declarations : node ? [node] : [];
      })
      .filter((node) => 'id' in node && node.id && namesOf(node.id)?.[0] === names[inner.length]);
    if (found.length) used = inner.length;
    nodes.push(...found);
  }
  return nodes.length ? { name: names[used]!, nodes, rest: names.slice(used + 1) } : undefined;
}
