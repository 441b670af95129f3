import type { Lookup } from './read/lookup.js';
import type { SourceModule } from './read/module.js';
import { bare, type Node, type NodeOf, walk } from './read/syntax.js';

const ANNOTATIONS = /^(command|toggle|variable|group|output|parser|suggestions|defineAnnotation)$/;

/** One of our decorators in the source. */
export interface Use {
  node: NodeOf<'Decorator'>;
  /** The export that it comes down to. */
  name: string;
  /** Its options, if it has any. They can be read only if they are an object literal. */
  options: Node | undefined;
  /** It is called directly, so `options` is all that it was given. */
  direct: boolean;
}

/** The export of ours that an expression names, if it names one. */
export async function ourName(lookup: Lookup, module: SourceModule, node: Node): Promise<string | undefined> {
  const meaning = await lookup.at(module, node);
  return meaning?.kind === 'ours' ? meaning.name : undefined;
}

/** What a user's own decorator is made from: `const cheat = defineAnnotation(…)`, or a function that calls `command`. */
async function madeFrom(
  lookup: Lookup,
  module: SourceModule,
  callee: Node,
  depth = 0,
): Promise<string | undefined> {
  const meaning = await lookup.at(module, callee);
  if (meaning?.kind === 'ours') return ANNOTATIONS.test(meaning.name) ? meaning.name : undefined;
  if (meaning?.kind !== 'declared' || depth > 3) return undefined;
  const sources: Node[] = [];
  for (const node of meaning.nodes) {
    const value = node.type === 'VariableDeclarator' && node.init ? bare(node.init) : node;
    if (value.type === 'ArrowFunctionExpression' && value.expression) sources.push(bare(value.body));
    else if (!/Function/.test(value.type)) sources.push(value);
    else
      walk(
        value,
        (inner) =>
          void (inner.type === 'ReturnStatement' && inner.argument && sources.push(bare(inner.argument))),
      );
  }
  for (const source of sources) {
    const name = await madeFrom(
      lookup,
      meaning.module,
      source.type === 'CallExpression' ? source.callee : source,
      depth + 1,
    );
    if (name) return name;
  }
  return undefined;
}

/** Ours among a declaration's decorators, under whatever names they were imported. */
export async function usesIn(
  lookup: Lookup,
  module: SourceModule,
  decorators: readonly NodeOf<'Decorator'>[],
): Promise<Use[]> {
  const uses: Use[] = [];
  for (const node of decorators) {
    const expression = bare(node.expression);
    const call = expression.type === 'CallExpression' ? expression : undefined;
    const callee = call?.callee ?? expression;
    const name = await madeFrom(lookup, module, callee);
    if (!name) continue;
    const last = call?.arguments.map(bare).at(-1);
    const options = last && !/Literal$/.test(last.type) ? last : undefined;
    uses.push({ node, name, options, direct: (await ourName(lookup, module, callee)) !== undefined });
  }
  return uses;
}
