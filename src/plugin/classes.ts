import { ourName, type Use, usesIn } from './annotations.js';
import type { Lookup } from './read/lookup.js';
import type { SourceModule } from './read/module.js';
import type { MemberNode } from './read/signature.js';
import { bare, type ClassNode, nameOf, type Node, propertyIn, walk } from './read/syntax.js';

/** A class that the console has to do with. */
export interface AnnotatedClass {
  node: ClassNode;
  uses: Use[];
  members: { node: MemberNode; uses: Use[] }[];
  /** Its own `@group` says `all: true`. */
  all: boolean;
  /** Something else may expose its methods: `annotate`, or an `all` that cannot be tied to one class. */
  exposed: boolean;
}

const saysAll = (options: Node | undefined) => {
  const value = propertyIn(options, 'all');
  return value !== undefined && !(value.type === 'Literal' && !value.value);
};

export async function annotatedClasses(lookup: Lookup, module: SourceModule): Promise<AnnotatedClass[]> {
  const nodes: ClassNode[] = [];
  const calls: Extract<Node, { type: 'CallExpression' }>[] = [];
  walk(module.program, (node) => {
    if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') nodes.push(node);
    else if (node.type === 'CallExpression' && node.arguments.length > 1) calls.push(node);
  });
  if (!nodes.length) return [];

  const registersAll = calls.some(
    ({ callee, arguments: [, options] }) =>
      callee.type === 'MemberExpression' && nameOf(callee.property) === 'register' && saysAll(bare(options!)),
  );
  const annotated = new Set<string | undefined>();
  for (const {
    callee,
    arguments: [target],
  } of calls) {
    const isClass = nodes.some(({ id }) => id && id.name === nameOf(target));
    if (isClass && (await ourName(lookup, module, callee)) === 'annotate') annotated.add(nameOf(target));
  }

  const classes: AnnotatedClass[] = [];
  let nestsAll = false;
  for (const node of nodes.filter((one) => !one.declare)) {
    const uses = await usesIn(lookup, module, node.decorators);
    const members: AnnotatedClass['members'] = [];
    for (const member of node.body.body) {
      if ('key' in member)
        members.push({ node: member, uses: await usesIn(lookup, module, member.decorators) });
    }
    nestsAll ||= members.some((member) => member.uses.some(({ options }) => saysAll(options)));
    const unseenOptions = uses.some(({ options, direct }) => !direct || (options && hidesOptions(options)));
    const all = uses.some(({ options }) => saysAll(options));
    classes.push({ node, uses, members, all, exposed: unseenOptions || annotated.has(node.id?.name ?? '') });
  }
  for (const one of classes) one.exposed ||= registersAll || nestsAll;
  return classes.filter(
    (one) => one.exposed || one.uses.length || one.members.some(({ uses }) => uses.length),
  );
}

/** Whether options may hold more than can be seen here. */
export function hidesOptions(options: Node): boolean {
  return (
    options.type !== 'ObjectExpression' || options.properties.some(({ type }) => type === 'SpreadElement')
  );
}
