import MagicString from 'magic-string';
import { bare, nameOf, type Node, walk } from '../read/syntax.js';
import { topLevelVariable, walkValues } from './bindings.js';
import type { Outline } from './outline.js';
import type { ClassFacts } from './version.js';

/** Whether code would mean something else in another file, however its names were rewritten. */
function isTiedToFile({ module }: Outline, node: Node): boolean {
  if (/^(ImportExpression|MetaProperty|Decorator|JSX)/.test(node.type)) return true;
  if (node.type === 'BinaryExpression') return node.left.type === 'PrivateIdentifier';
  if (node.type === 'ClassBody')
    return node.body.some((member) => 'key' in member && member.key.type === 'PrivateIdentifier');
  const used = node.type === 'CallExpression' ? node.callee : node.type === 'MemberExpression' && node.object;
  // Svelte's runes look like globals.
  return (
    !!used && used.type === 'Identifier' && /^(\$\w|eval$)/.test(used.name) && !module.scopes.variableOf(used)
  );
}

/** How swapped code reaches a top-level name of the running module. */
function pathTo({ module, version }: Outline, name: string): string | undefined {
  if (version.bindings.has(name)) return `__tilde.scope.${name}`;
  const link = module.imports.get(name);
  if (!link || link.specifier !== version.entry) return undefined;
  return link.name === '*' ? '__tilde.api' : `__tilde.api.${link.name}`;
}

/**
 * The text of a class member, rewritten to run outside its module on that module's own variables and on its
 * class's own private members. `undefined` if it cannot be.
 */
export function detach(outline: Outline, facts: ClassFacts, member: Node): string | undefined {
  const { module } = outline;
  const text = new MagicString(module.code);
  const called = new Set<Node>();
  const shorthand = new Set<number>();
  /** Places where a call to reach a private member would change the meaning. */
  const unsupported = new Set<Node>();
  let possible = true;

  walkValues(member, (node) => {
    if (isTiedToFile(outline, node)) possible = false;
    if (node.type === 'CallExpression') called.add(bare(node.callee));
    if (node.type === 'TaggedTemplateExpression') called.add(bare(node.tag));
    if (node.type === 'Property' && node.shorthand) shorthand.add(node.start);
    if (node.type === 'NewExpression') walk(node.callee, (inner) => void unsupported.add(inner));
    if (node.type === 'CallExpression' && node.optional) unsupported.add(bare(node.callee));

    if (node.type === 'MemberExpression' && node.property.type === 'PrivateIdentifier') {
      const object = bare(node.object);
      const name = nameOf(node.property)!;
      const self = object.type === 'ThisExpression' ? 'this' : object.type === 'Identifier' && object.name;
      const holder = self && topLevelVariable(module, object) ? pathTo(outline, self) : self;
      if (!holder || node.optional || unsupported.has(node) || !facts.privates.has(name)) possible = false;
      const value = `__tilde.privates["${name}"](${holder}).value`;
      text.update(node.start, node.end, called.has(node) ? `${value}.bind(${holder})` : value);
      return false;
    }

    const name = topLevelVariable(module, node)?.name;
    if (name === undefined) return true;
    const path = pathTo(outline, name);
    if (!path) possible = false;
    // Called as a member, a function would get the scope for its `this`.
    const value = called.has(node) ? `__tilde.unbound(${path})` : `${path}`;
    text.update(node.start, node.end, shorthand.has(node.start) ? `${name}: ${value}` : value);
    return true;
  });
  return possible ? text.slice(member.start, member.end) : undefined;
}
