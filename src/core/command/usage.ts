import { inEffect } from '../args/in-effect.js';
import { asList } from '../base/lists.js';
import { fill } from '../base/wording.js';
import type { Access } from './access.js';
import type { Overload } from './overload.js';
import type { Step } from './param.js';

export const dashed = (name: string) => (name.length > 1 ? '--' : '-') + name;

export function stepUsage(step: Step): string {
  if (step.words) return step.optional ? `[${step.words.join('|')}]` : step.words.join('|');
  const { name, options, optional, positional } = step;
  const taken = inEffect(step);
  const parts = taken.kind === 'tuple' ? `: ${taken.options.parts!.map((part) => part.name).join(' ')}` : '';
  const value = name + parts + (options.many ? '...' : '');
  if (positional) return optional ? `[${value}]` : `<${value}>`;
  const option = dashed(asList(options.alias)[0] ?? name);
  const text = step.kind === 'flag' ? option : `${option} <${value}>`;
  return optional ? `[${text}]` : text;
}

/** What a sender can type after the path: the steps, then the options. */
export function visibleSteps(overload: Overload, access: Access): Step[] {
  const named = overload.params.filter((param) => param.nameable && !param.positional);
  return [...overload.steps, ...named].filter((step) => step.words ?? access.mayUse(step, overload));
}

/** A command's own `usage`, if it has one. */
export function customUsage({ spec, name }: Overload): string | undefined {
  return spec.usage && fill(spec.usage, { name });
}

/** `give <item> [count]` */
export function usageOf(overload: Overload, access: Access): string {
  return (
    customUsage(overload) ?? [overload.title, ...visibleSteps(overload, access).map(stepUsage)].join(' ')
  );
}
