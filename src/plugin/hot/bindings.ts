import { isOurs, type SourceModule } from '../read/module.js';
import type { ScopeVariable } from '../read/scopes.js';
import { type Node, walk } from '../read/syntax.js';

/** The only TypeScript nodes that hold code which runs. */
const RUNS =
  /^TS((As|Satisfies|NonNull|Instantiation)Expression|TypeAssertion|ParameterProperty|Enum\w+|Module\w+)$/;

const isErased = (node: Node) =>
  (node.type.startsWith('TS') && !RUNS.test(node.type)) || ('declare' in node && !!node.declare);

/** Like `walk`, without types and without the names in imports and exports, which may be types. */
export function walkValues(root: Node, visit: (node: Node) => boolean | void): void {
  walk(root, (node) => {
    if (isErased(node) || node.type === 'ImportDeclaration' || node.type === 'ExportSpecifier') return false;
    if (node.type === 'ExportDefaultDeclaration' && node.declaration.type === 'Identifier') return false;
    return visit(node);
  });
}

/** The variable that a node names, if the module's top level declares it. */
export function topLevelVariable(module: SourceModule, node: Node): ScopeVariable | undefined {
  const variable = node.type === 'Identifier' ? module.scopes.variableOf(node) : undefined;
  if (!variable) return undefined;
  // A class has a second binding of its name, for its own body.
  const holders: unknown[] = [module.program, ...(module.declarations.get(variable.name) ?? [])];
  return holders.includes(variable.scope.block) && /module|class/.test(variable.scope.type)
    ? variable
    : undefined;
}

export const isReassigned = ({ references }: ScopeVariable) =>
  references.some((reference) => reference.isWrite() && !reference.init);

/** A compiler may leave no object behind for a `const enum`. */
const exists = (node: Node) => !isErased(node) && !(node.type === 'TSEnumDeclaration' && node.const);

/**
 * The top-level names that swapped code may use, and whether it may assign each. Naming an import that is not
 * used as a value would load its module, and Svelte compiles state differently once it is assigned.
 */
export function sharedBindings(module: SourceModule): Map<string, boolean> {
  const bindings = new Map<string, boolean>();
  for (const [name, nodes] of module.declarations) {
    const isValue = (node: Node) => exists(node) && node.type !== 'TSModuleDeclaration';
    if (name !== 'default' && nodes.some(isValue)) bindings.set(name, false);
  }
  const seen = new Set<ScopeVariable>();
  walkValues(module.program, (node) => {
    const variable = topLevelVariable(module, node);
    if (!variable || seen.has(variable)) return;
    seen.add(variable);
    const { name } = variable;
    if (isOurs(module.imports.get(name)?.specifier ?? '')) return;
    if (module.declarations.get(name)?.some(exists) === false) return;
    bindings.set(name, !!bindings.get(name) || isReassigned(variable));
  });
  return new Map([...bindings].sort(([a], [b]) => (a < b ? -1 : 1)));
}
