import type { SourceModule } from '../read/module.js';
import { bare, firstName, namesOf, type Node } from '../read/syntax.js';
import { onlyMakes } from './api.js';
import type { Origins } from './origin.js';
import { type Call, isCall, keyOf, outlineOf } from './outline.js';

/** The platform's functions that only read their arguments. */
const READING_GLOBALS =
  /^(Object\.(keys|values|entries|freeze)|Math\.(?!random)\w+|JSON\.stringify|String|Number|Boolean|RegExp|Symbol)$/;
/** Methods of strings, arrays and functions that change nothing. */
const READING_METHODS = /^(bind|join|slice|concat|includes|toUpperCase|toLowerCase|toFixed|trim|split)$/;
const CALLING_METHODS = /^(map|filter|flatMap)$/;

const MAX_DEPTH = 4;

/** Whether the game could tell if an expression were not evaluated. In doubt, it could. */
export async function hasEffects(
  origins: Origins,
  module: SourceModule,
  expression: Node,
  depth = 0,
): Promise<boolean> {
  const node = bare(expression);
  const any = async (...nodes: (Node | null)[]) => {
    for (const one of nodes) if (one && (await hasEffects(origins, module, one, depth))) return true;
    return false;
  };
  if (isCall(node)) return (await any(...node.arguments)) || callHasEffects(origins, module, node, depth);
  switch (node.type) {
    case 'Literal':
    case 'Identifier':
    case 'PrivateIdentifier':
    case 'ThisExpression':
    case 'MetaProperty':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return false;
    case 'MemberExpression':
      return (await readsGetter(origins, module, node, depth)) || any(node.object, node.property);
    case 'ObjectExpression':
      return any(...node.properties.map((one) => (one.type === 'SpreadElement' ? one.argument : one)));
    case 'Property':
      return any(node.key, node.value);
    case 'ArrayExpression':
      return any(...node.elements);
    case 'SpreadElement':
      return (await mayBeIterator(origins, module, node.argument)) || any(node.argument);
    case 'TemplateLiteral':
    case 'SequenceExpression':
      return any(...node.expressions);
    case 'UnaryExpression':
      return node.operator === 'delete' || any(node.argument);
    case 'BinaryExpression':
    case 'LogicalExpression':
      return any(node.left, node.right);
    case 'ConditionalExpression':
      return any(node.test, node.consequent, node.alternate);
    default:
      return true;
  }
}

/** Spreading uses an iterator up. A variable that holds the result of a call may be one. */
async function mayBeIterator({ lookup }: Origins, module: SourceModule, node: Node): Promise<boolean> {
  const meaning = await lookup.at(module, node);
  return (
    meaning?.kind === 'declared' &&
    meaning.nodes.some(
      (one) => one.type === 'VariableDeclarator' && one.init && bare(one.init).type === 'CallExpression',
    )
  );
}

/** Whether a member is a getter that does more than read: one of this module's, or of a class or object that can be traced. */
async function readsGetter(
  origins: Origins,
  module: SourceModule,
  node: Node & { object: Node },
  depth: number,
): Promise<boolean> {
  const owners = (await origins.of(module, node.object)).flatMap((one) =>
    'module' in one ? one.module : [],
  );
  for (const owner of new Set([module, ...owners])) {
    for (const getter of outlineOf(owner).getters.get(keyOf(node)) ?? [])
      if (await bodyHasEffects(origins, owner, getter, depth)) return true;
  }
  return false;
}

/** Only a function that does nothing but return a plain expression counts as free of effects. */
async function bodyHasEffects(
  origins: Origins,
  module: SourceModule,
  node: Node,
  depth: number,
): Promise<boolean> {
  if (depth > MAX_DEPTH || !('params' in node) || !('body' in node) || !node.body) return true;
  const { body } = node;
  const [first] = body.type === 'BlockStatement' ? body.body : [body];
  const result = first?.type === 'ReturnStatement' ? first.argument : first;
  const defaults = node.params.flatMap((one) => (one.type === 'AssignmentPattern' ? one.right : []));
  for (const one of [result ?? [], defaults].flat())
    if (await hasEffects(origins, module, one, depth + 1)) return true;
  return false;
}

async function runningHasEffects(
  origins: Origins,
  module: SourceModule,
  callee: Node,
  depth: number,
): Promise<boolean> {
  const callees = await origins.of(module, callee);
  for (const one of callees) {
    if (
      one.kind === 'ours'
        ? !onlyMakes(one.name)
        : one.kind !== 'value' || (await bodyHasEffects(origins, one.module, one.node, depth))
    )
      return true;
  }
  return !callees.length;
}

async function callHasEffects(
  origins: Origins,
  module: SourceModule,
  call: Call,
  depth: number,
): Promise<boolean> {
  const callee = bare(call.callee);
  if (await hasEffects(origins, module, callee, depth)) return true;
  if (!(await runningHasEffects(origins, module, callee, depth))) return false;
  if (READING_GLOBALS.test(namesOf(callee)?.join('.') ?? ''))
    return !!module.scopes.variableOf(firstName(callee));
  // The game's own method may have the name of a harmless one.
  if ((await origins.of(module, callee)).some(({ kind }) => kind !== 'unknown')) return true;
  const [callback] = call.arguments;
  const key = keyOf(callee) ?? '';
  return CALLING_METHODS.test(key) && callback
    ? runningHasEffects(origins, module, callback, depth)
    : !READING_METHODS.test(key);
}
