import { settled, type Steps } from '../base/steps.js';
import type { Cursor } from '../line/cursor.js';
import type { Arg, ArgType } from '../public/engine.js';
import type { Reader } from '../public/values.js';
import { failureOf } from '../text/failure.js';
import type { Registry } from '../tree/registry.js';

/** Names are looked up on use, so a type may be defined after the commands that need it. */
export function customType(registry: Registry, { options: { type } }: Arg): ArgType | undefined {
  return typeof type === 'string' ? registry.types.get(type) : type;
}

/** Calls user code on behalf of the value being read, and names it if it throws. */
export function* callParser<T>(cursor: Cursor, arg: Arg, call: () => T): Steps<Awaited<T>> {
  try {
    return (yield* settled(call())) as Awaited<T>;
  } catch (thrown) {
    throw failureOf(thrown, 'invalid-value', cursor.input.line, cursor.valueSpan, (error) =>
      cursor.say('parserFailed', { name: arg.name, command: cursor.overload.title, error }),
    );
  }
}

export function* readCustom(cursor: Cursor, arg: Arg): Steps<unknown> {
  const type = customType(cursor.input.scope.registry, arg);
  if (!type) {
    const values = { name: arg.name, command: cursor.overload.title, type: arg.options.type as string };
    throw cursor.input.fail('failed', cursor.say('unknownType', values), cursor.take());
  }
  const reader: Reader = {
    read: () => cursor.read(),
    peek: () => cursor.peek(),
    rest: () => cursor.rest(),
    fail: (message) => cursor.fail(message),
  };
  return yield* callParser(cursor, arg, () => type.parse(reader, cursor.context(arg)));
}
