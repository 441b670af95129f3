import { drive } from '../../base/steps.js';
import type { Arg, ArgType } from '../../public/engine.js';
import type { Reader } from '../../public/values.js';
import { extentOf } from '../extent.js';
import type { Kind, Kinds } from '../kind.js';

/** Names are looked up on use, so a type may be defined after the commands that need it. */
function typeOf({ options: { type } }: Arg, kinds: Kinds): ArgType | undefined {
  return typeof type === 'string' ? kinds.types.get(type) : type;
}

/** The short name of an argument's type: its kind, or a custom type's own name. */
export function typeName({ kind, options: { type } }: Arg): string {
  return (typeof type === 'string' ? type : type?.name) ?? kind;
}

/** A user's own type. Its `parse`, `format`, `name` and `suggest` are a kind's reading, writing, wording and suggesting. */
export const customKind: Kind = {
  read(reader, arg) {
    const type = typeOf(arg, reader.kinds);
    if (!type) throw reader.refuse('unknownType', { type: typeName(arg) });
    const plain: Reader = {
      read: () => reader.read(),
      peek: () => reader.peek(),
      rest: () => reader.rest(customKind.extent!(arg)),
      fail: (message) => reader.fail(message),
    };
    return drive(reader.callUser(arg, 'parser', () => type.parse(plain, reader.context(arg))));
  },
  write: (value, arg, kinds) => (value === null ? undefined : typeOf(arg, kinds)?.format?.(value)),
  expects: (arg, { say }) =>
    typeName(arg) === 'custom' ? say('type.custom') : say('type.named', { type: typeName(arg) }),
  suggest(arg, kinds) {
    const { suggest, choices, type } = arg.options;
    // A provider that shares a type's name belongs to it.
    const namesake = typeof type === 'string' ? kinds.providers.get(type) : undefined;
    return [suggest ?? choices ?? typeOf(arg, kinds)?.suggest ?? namesake];
  },
  extent: ({ options }) => (options.verbatim ? extentOf(options) : undefined),
  check: ({ options: { type } }) =>
    typeof type === 'string' || typeof type?.parse === 'function'
      ? undefined
      : 'has no type. Give an object with a parse function, or the name of a type.',
};
