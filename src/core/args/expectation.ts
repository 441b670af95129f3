import { listOf } from '../base/wording.js';
import type { Arg } from '../public/engine.js';
import type { Say } from '../public/messages.js';
import { choicesOf } from './choices.js';
import { formatDuration } from './duration.js';
import { inEffect } from './in-effect.js';

/** What an argument takes, in words: "a whole number from 1 to 9". */
export function expectation(say: Say, declared: Arg): string {
  const arg = inEffect(declared);
  const { kind, options } = arg;
  const choices = choicesOf(arg);
  if (choices) return listOf(say, choices);
  switch (kind) {
    case 'int':
    case 'number':
    case 'duration': {
      const [min, max] = [options.min, options.max].map((bound) =>
        !Number.isFinite(bound) ? '' : kind === 'duration' ? formatDuration(bound!) : String(bound),
      ) as [string, string];
      const type = say(`type.${kind}`);
      return min || max ? say(min && max ? 'between' : min ? 'atLeast' : 'atMost', { type, min, max }) : type;
    }
    case 'string':
      return options.pattern ? say('type.pattern', { pattern: String(options.pattern) }) : say('type.string');
    case 'flag':
    case 'literal':
      return say('type.boolean');
    case 'tuple':
      return options.parts!.map((part) => `<${part.name}>`).join(' ');
    case 'either':
      return listOf(
        say,
        options.parts!.map((part) => expectation(say, part)),
      );
    case 'text':
    case 'boolean':
    case 'color':
    case 'json':
    case 'command':
      return say(`type.${kind}`);
    default: {
      const type = typeName(arg);
      return type === kind ? say('type.custom') : say('type.named', { type });
    }
  }
}

/** The short name of an argument's type: its kind, or a custom type's own name. */
export function typeName({ kind, options: { type } }: Arg): string {
  return (typeof type === 'string' ? type : type?.name) ?? kind;
}
