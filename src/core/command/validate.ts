import { kindOf } from '../args/kinds.js';
import { asList } from '../base/lists.js';
import { isName } from '../base/names.js';
import { reject } from '../base/reject.js';
import type { Arg, CommandSpec } from '../public/engine.js';
import type { Permission } from '../public/running.js';

export function checkName(member: string, name: unknown, what = 'name'): string {
  if (isName(name)) return name as string;
  const rule = 'Use letters, digits, "_", "-" and ".", and do not start with "-".';
  return reject(member, `"${String(name)}" is not a valid ${what}. ${rule}`);
}

export function checkArg(member: string, arg: Arg): void {
  if (typeof arg?.kind !== 'string' || !kindOf(arg))
    reject(member, 'each of args must come from arg, such as arg.int("count").');
  const { name, options } = arg;
  const { min, max, parts } = options;
  const wrong = (problem: string) => reject(member, `parameter "${name}" ${problem}`);

  checkName(member, name, 'parameter name');
  for (const alias of asList(options.alias)) checkName(member, alias, 'alias');
  if (Number.isNaN(min) || Number.isNaN(max)) wrong('has NaN as a bound. Give a number or leave it out.');
  if (min! > max!) wrong(`has min ${min} above max ${max}. Swap them.`);
  if (typeof options.default === 'number' && (options.default < min! || options.default > max!)) {
    wrong(`has the default ${options.default} outside its range. Change the default, min or max.`);
  }
  const problem = kindOf(arg).check?.(arg);
  if (problem) wrong(problem);
  // A user's type may have an option of its own that is called `parts`.
  for (const part of arg.kind === 'custom' ? [] : (parts ?? [])) {
    checkArg(member, part);
    if (kindOf(part).given) wrong(`cannot hold a ${part.kind}. Move it to args.`);
  }
  checkPermission(member, options.permission);
}

export function checkPermission(member: string, permission: Permission | undefined): void {
  if (permission === undefined || typeof permission === 'string' || typeof permission === 'function') return;
  const { any, all } = (permission ?? {}) as { any?: unknown; all?: unknown };
  const list = any ?? all ?? permission;
  if (!Array.isArray(list))
    reject(member, 'permission must be a name, a function, { any: [] } or { all: [] }.');
  for (const part of list as Permission[]) checkPermission(member, part);
}

export function checkOptions(member: string, spec: CommandSpec): void {
  if (typeof spec?.run !== 'function') reject(member, 'has no handler. Give it a run function.');
  const { args = [], cooldown = 0, priority = 0 } = spec;
  if (!Array.isArray(args)) reject(member, 'args must be an array, such as [arg.int("count")].');
  if (!((typeof cooldown === 'number' ? cooldown : cooldown.ms) >= 0)) {
    reject(member, 'cooldown must be milliseconds, or { ms, group }.');
  }
  if (!Number.isFinite(priority)) reject(member, 'priority must be a finite number.');
  if (asList(spec.requires).some((requirement) => typeof requirement.test !== 'function')) {
    reject(member, 'each of requires must be { test, message }.');
  }
  checkPermission(member, spec.permission);
}
