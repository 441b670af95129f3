import { choicesOf } from '../args/choices.js';
import { expectation, typeName } from '../args/expectation.js';
import { inEffect } from '../args/in-effect.js';
import { writeValue } from '../args/write-value.js';
import { asList } from '../base/lists.js';
import type { Overload } from '../command/overload.js';
import { usageOf } from '../command/usage.js';
import type { Scope } from '../line/input.js';
import { display } from '../log/format.js';
import type { Arg } from '../public/engine.js';
import type { CommandInfo, NodeInfo, ParamInfo } from '../public/reports.js';
import { sourcesOf } from '../suggest/values.js';
import type { TreeNode } from '../tree/tree.js';

/** Leaves out what is not set, so the result equals its own JSON. */
function defined<T extends object>(object: T): T {
  for (const key in object) if (object[key] === undefined) delete object[key];
  return object;
}

const finite = (bound: number | undefined) => (Number.isFinite(bound) ? bound : undefined);

function describeArg(scope: Scope, declared: Arg, optional: boolean, named: boolean): ParamInfo {
  const arg = inEffect(declared);
  const { registry } = scope;
  const { options } = arg;
  const fixed = options.default !== undefined && typeof options.default !== 'function';
  const choices = choicesOf(arg);
  const offers = options.suggest ?? (arg.kind === 'custom' && sourcesOf(registry, arg).length);
  return defined<ParamInfo>({
    name: arg.name,
    type: typeName(arg),
    expects: expectation(registry.say, arg),
    description: options.description,
    optional,
    named,
    many: options.many,
    nullable: options.nullable,
    aliases: options.alias === undefined ? undefined : [...asList(options.alias)],
    default: fixed
      ? (writeValue(registry, arg, options.default) ?? display(options.default))
      : options.defaultText || undefined,
    min: finite(options.min),
    max: finite(options.max),
    choices,
    supplied: typeof options.choices === 'function' ? 'choices' : offers ? 'offers' : undefined,
    parts: options.parts?.map((part) => describeArg(scope, part, !!part.options.optional, false)),
  });
}

function describeCommand(scope: Scope, overload: Overload): CommandInfo {
  const { spec, params, steps } = overload;
  const { state } = spec;
  const usable = params.filter((param) => param.nameable && scope.access.mayUse(param, overload));
  return defined<CommandInfo>({
    usage: usageOf(overload, scope.access),
    description: spec.description,
    params: usable.map((param) => describeArg(scope, param, param.optional, !param.positional)),
    syntax: steps
      .filter((step) => step.words ?? usable.includes(step))
      .map((step) => (step.words ? { word: step.words[0]!, optional: step.optional } : { param: step.name })),
    state: state && (!state.set ? 'read-only' : state.flips ? 'toggle' : 'variable'),
    expandsTo: spec.expandsTo?.line,
    confirm: spec.confirm,
    meta: spec.meta,
  });
}

export function describeNode(scope: Scope, node: TreeNode, depth: number, limit: number): NodeInfo {
  const { access } = scope;
  const aliases = node.otherNames?.map(({ name, parent }) =>
    parent === node.parent ? name : `${parent!.parent ? parent!.path : ''}/${name}`,
  );
  const children: TreeNode[] = [];
  for (const entry of depth > 0 ? node.entries : []) {
    if (entry === entry.node && access.sees(entry.node) && children.push(entry.node) > limit) break;
  }
  return defined({
    name: node.name,
    path: node.path,
    description: access.summary(node),
    aliases: aliases?.length ? [...new Set(aliases)] : undefined,
    commands: node.overloads
      .filter((overload) => access.lists(overload))
      .map((o) => describeCommand(scope, o)),
    directory: !node.parent || access.seesInside(node),
    children:
      depth > 0
        ? children.slice(0, limit).map((child) => describeNode(scope, child, depth - 1, limit))
        : undefined,
    more: children.length > limit || undefined,
  });
}
