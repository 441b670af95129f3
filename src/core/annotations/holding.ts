import type { Arg } from '../args/options.js';
import type { Holding } from '../command/options.js';
import { isObject, isPlain } from '../objects.js';
import { heldColor } from './held-color.js';

/** Fails a write with the message of this key. */
export type Refuse = (key: 'wouldChangeType' | 'notRgb' | 'noAlpha' | 'unknownScale') => never;

const same = (value: unknown) => value;

/** A tuple's parts go into the kind of thing that held the old ones. Members that it does not name stay. */
function withParts(parts: object, held: object): unknown {
  if (Array.isArray(held)) return Object.assign([...(held as unknown[])], Object.values(parts));
  if (isPlain(held)) return { ...held, ...parts };
  return Object.assign(held, ArrayBuffer.isView(held) ? Object.values(parts) : parts);
}

/** JSON and lists are plain data, which cannot stand in for an instance of a class. */
function plainData(refuse: Refuse, keepsShape: boolean): Holding['fromTyped'] {
  return (typed, held) => {
    if (!isObject(held)) return typed;
    const reshaped = keepsShape && (!isObject(typed) || Array.isArray(typed) !== Array.isArray(held));
    return reshaped || !isPlain(held) ? refuse('wouldChangeType') : typed;
  };
}

/** How a variable of this type keeps the form in which the game holds it. `inferred`: its value gave the type. */
export function holdingFor(
  { kind, options }: Arg,
  refuse: Refuse,
  { inferred, rgbScale }: { inferred: boolean; rgbScale: 1 | 255 | undefined },
): Holding | undefined {
  if (kind === 'json' || options.many) return { fromTyped: plainData(refuse, inferred), toTyped: same };
  if (kind === 'color') return heldColor(refuse, rgbScale);
  if (kind === 'tuple' && !options.map) {
    return {
      fromTyped: (typed, held) => (isObject(held) ? withParts(typed as object, held) : typed),
      toTyped: same,
    };
  }
  if (kind !== 'int' && kind !== 'number') return undefined;
  const toBigint = (typed: unknown) =>
    typeof typed === 'bigint' || Number.isSafeInteger(typed)
      ? BigInt(typed as number)
      : refuse('wouldChangeType');
  return { fromTyped: (typed, held) => (typeof held === 'bigint' ? toBigint(typed) : typed), toTyped: same };
}
