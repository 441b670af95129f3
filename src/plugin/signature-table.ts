import type { Signature } from '../core/annotations/store.js';
import type { Use } from './annotations.js';
import { type AnnotatedClass, hidesOptions } from './classes.js';
import type { SourceModule } from './read/module.js';
import { type MemberNode, type Problem, Signatures } from './read/signature.js';
import { bare, type FunctionNode, nameOf, type Node, propertyIn } from './read/syntax.js';
import type { Types } from './read/types.js';

/** A mistake in the user's source, at a position. */
export class SourceError extends Error {
  constructor(
    message: string,
    readonly position: number,
  ) {
    super(message);
  }
}

function functionOf(member: MemberNode): FunctionNode | undefined {
  if (member.type === 'MethodDefinition')
    return member.kind === 'method' && member.value.body ? member.value : undefined;
  const value = member.value && bare(member.value);
  return value && /FunctionExpression$/.test(value.type) ? (value as FunctionNode) : undefined;
}

/** Whether a command's explicit `args` stand in for a parameter that cannot be read. */
function covers({ options, direct }: Use, problem: Problem, names: readonly string[]): boolean {
  if (!direct || (options && hidesOptions(options))) return true;
  const args = propertyIn(options, 'args');
  if (!args) return false;
  if (args.type === 'ObjectExpression')
    return !!propertyIn(propertyIn(args, problem.name), 'type') || problem.optional;
  if (args.type !== 'ArrayExpression' || problem.optional) return true;
  const given = args.elements.map((element: Node | null) =>
    element?.type === 'CallExpression' ? nameOf(element.arguments[0]) : undefined,
  );
  const refines =
    given.length < names.length && given.every((name) => name !== undefined && names.includes(name));
  return !refines || given.includes(problem.name);
}

/** The signatures of a class's instance members and of its statics. `null` keeps a method out of `all`. */
export async function signatureTables(module: SourceModule, found: AnnotatedClass, types: Types) {
  const reader = new Signatures(module, found.node, types);
  const tables = {
    instance: new Map<string, Signature | null>(),
    static: new Map<string, Signature | null>(),
  };

  for (const { node, uses } of found.members) {
    const key = node.computed ? undefined : nameOf(node.key);
    if (key === undefined) {
      if (uses.length)
        throw new SourceError('An annotated member needs a plain name, not a computed one.', node.key.start);
      continue;
    }
    const table = node.static ? tables.static : tables.instance;
    const method = functionOf(node);
    const commands = uses.filter(({ name }) => name === 'command');
    const hasOwn = uses.some(({ name }) => name !== 'defineAnnotation');
    const tags = reader.docOf(node)?.tags ?? [];
    const secret = /^(private|protected)$/;
    const hidden = secret.test(node.accessibility ?? '') || tags.some(({ tag }) => secret.test(tag));
    const byAll = method && !hasOwn && !hidden && !/^[#_]/.test(key);

    if (method && (commands.length || (byAll && (found.all || found.exposed)))) {
      const { signature, problems } = await reader.ofMethod(node, method);
      const names = signature.args!.map(({ name }) => name);
      const isFatal = (problem: Problem) =>
        commands.length
          ? commands.some((use) => !covers(use, problem, names))
          : found.all && !node.static && !problem.optional;
      const fatal = problems.find(isFatal);
      if (fatal) {
        const otherwise = commands.length ? 'or describe it in args' : 'or make the method private';
        throw new SourceError(
          `${key}() cannot be a command: "${fatal.name}" ${fatal.message}, ${otherwise}.`,
          fatal.node.start,
        );
      }
      table.set(key, signature);
    } else if (method && hidden && !hasOwn) table.set(key, null);
    else if (
      uses.some(({ name }) => name === 'variable' || name === 'toggle') ||
      (found.exposed && !method && !table.has(key))
    ) {
      if (key !== 'constructor') table.set(key, await reader.ofValue(node));
    }
  }
  return tables;
}
