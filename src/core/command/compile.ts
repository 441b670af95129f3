import type { Arg } from '../args/options.js';
import { reject } from '../errors.js';
import { fold } from '../names.js';
import type { CommandSpec } from './options.js';
import {
  type Alias,
  asList,
  optionNames,
  type Overload,
  type Param,
  type Registration,
  type Step,
} from './overload.js';
import { checkArg, checkName, checkOptions } from './validate.js';

/** `<name>`, `[name]`, `[--name]` or `<name...>`. */
const SLOT = /^(?:<-{0,2}(.+?)(?:\.\.\.)?>|\[-{0,2}(.+?)(?:\.\.\.)?\])$/;

export const isSlot = (word: string) => word[0] === '<' || word[0] === '[';

/** Follows a declared path, such as `a/b|c`, from `base`. Collects its `|` aliases. */
export function extendPath(
  member: string,
  base: readonly string[],
  text: string,
  aliases: Alias[],
): string[] {
  const path = text[0] === '/' ? [] : [...base];
  for (const segment of text.split(/[/\s]+/)) {
    if (!segment || segment === '.') continue;
    const [name, ...others] = segment.split('|').map((word) => checkName(member, word));
    for (const other of others) aliases.push({ path: [...path, other], target: [...path, name!] });
    path.push(name!);
  }
  return path;
}

/** The `aliases` option of whatever stands at `target`. */
export function aliasesOf(member: string, target: readonly string[], names: CommandSpec['aliases']): Alias[] {
  return asList(names).map((name) => {
    const path = extendPath(member, target.slice(0, -1), name, []);
    if (!name || !path.length) checkName(member, name, 'alias');
    return { path, target };
  });
}

function toParams(member: string, args: readonly Arg[]): Param[] {
  const taken = new Set<string>();
  return args.map((arg, index) => {
    checkArg(member, arg);
    const { kind, name, options } = arg;
    const nameable = kind !== 'context' && kind !== 'inject' && kind !== 'literal';
    const positional = nameable && kind !== 'flag' && !options.named;
    const optional = !nameable || kind === 'flag' || !!options.optional || options.default !== undefined;
    const param = { arg, name, options, index, positional, nameable, optional };
    for (const key of kind === 'context' ? [] : new Set(optionNames(param).map(fold))) {
      if (taken.has(key)) reject(member, `two parameters are called "${key}". Rename one, or its alias.`);
      taken.add(key);
    }
    return param;
  });
}

function toSteps(member: string, words: readonly string[], params: readonly Param[]): Step[] {
  const steps: Step[] = [];
  const unplaced = new Set(params);
  const addLiteral = (names: string[], optional: boolean, param?: Param) =>
    steps.push({
      words: [...names, ...asList(param?.options.alias)].map((name) => checkName(member, name)),
      optional,
      param,
    });

  for (const word of words) {
    const [, required, optional] = SLOT.exec(word) ?? [];
    const names = (required ?? optional ?? word).split('|');
    const key = fold(names[0]!);
    const named = params.find((param) => optionNames(param).some((name) => fold(name) === key));
    const param = named?.arg.kind === 'literal' || (named?.nameable && isSlot(word)) ? named : undefined;
    if (param && !unplaced.delete(param)) reject(member, `the syntax has ${word} twice. Remove one.`);
    if (param?.nameable) {
      if (optional) param.optional = true;
      if (param.positional) steps.push(param);
    } else if (!param && (required || word[1] === '-')) {
      reject(member, `the syntax has ${word}, but args has no parameter "${names[0]}". Add it to args.`);
    } else addLiteral(names, optional !== undefined, param);
  }
  for (const param of unplaced) {
    if (param.positional) steps.push(param);
    else if (param.arg.kind === 'literal') addLiteral([param.name], true, param);
  }
  checkReachable(member, steps);
  return steps;
}

function checkReachable(member: string, steps: readonly Step[]): void {
  steps.slice(0, -1).forEach((step, index) => {
    if (step.words) return;
    const { kind, options } = step.arg;
    const takesAll = kind === 'command' || (kind === 'text' && !options.stopAtOption);
    if (takesAll || (options.many && steps.slice(index + 1).some((later) => !later.optional))) {
      reject(member, `"${step.name}" takes the rest of the line. Move it last, or make what follows named.`);
    }
  });
}

/** Checks a description and resolves its syntax. Touches nothing, so a throw leaves the tree as it was. */
export function compile(
  member: string,
  base: readonly string[],
  syntax: string,
  spec: CommandSpec,
  owner: Registration,
): Overload {
  checkOptions(member, spec);
  if (typeof syntax !== 'string') reject(member, 'the syntax must be a string, such as "give <item>".');
  const words = syntax.trim().split(/\s+/);
  const params = toParams(member, spec.args ?? []);
  const firstSlot = words.findIndex(isSlot);
  const head = firstSlot < 0 ? words : words.slice(0, firstSlot);

  const aliases: Alias[] = [];
  const path = extendPath(member, base, head.join(' '), aliases);
  if (!path.length) reject(member, 'a command needs a name. Start its syntax with one, or give it a group.');
  aliases.push(...aliasesOf(member, path, spec.aliases));

  // Words that were declared apart are shown apart: "list modules", not "list/modules".
  const apart = Math.min(head.length, path.length) - 1;
  const joined = apart > 0 ? path.length - apart : path.length;
  const title = [path.slice(0, joined).join('/'), ...path.slice(joined)].join(' ');
  const rest = words.slice(head.length);
  const steps = toSteps(member, rest, params);
  for (const param of params) {
    if (
      param.arg.kind === 'literal' &&
      path.includes(param.name) &&
      !rest.some((w) => w.includes(param.name))
    ) {
      reject(
        member,
        `"${param.name}" is always typed. Write it as [${param.name}], or drop its arg.literal.`,
      );
    }
  }
  return { spec, owner, name: path.at(-1)!, title, path, aliases, steps, params, node: undefined! };
}
