import { COLOR_NAMES } from '../color-names.js';
import type { Kind } from '../kind.js';
import { writeString } from '../writing.js';

const HEX = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/;
const FUNCTION = /^(?:(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch))\(|color\(\s*[a-z][\w-]*\s)([^()]*)\)$/;
const CHANNEL = /^(?:none|[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?(?:%|deg|g?rad|turn)?)$/;

function isColorFunction(text: string): boolean {
  const body = FUNCTION.exec(text)?.[1]?.trim();
  if (!body) return false;
  const commas = body.includes(',');
  const [channels = '', ...alpha] = commas ? [body] : body.split('/');
  const parts = channels.trim().split(commas ? ',' : /\s+/);
  const counted = commas ? parts.length === 3 || parts.length === 4 : parts.length === 3 && alpha.length < 2;
  return counted && [...parts, ...alpha].every((part) => CHANNEL.test(part.trim()));
}

export const colorKind: Kind = {
  read(reader) {
    const { line } = reader;
    const first = reader.next();
    // A function such as rgb(1, 2, 3) spans several tokens.
    const opens = first && !first.quoted && first.text.includes('(') && !first.text.includes(')');
    const close = opens ? line.text.slice(first.to, line.lineEnd(first.to)).indexOf(')') : -1;
    const { text } = close < 0 ? reader.take() : reader.takeRaw(first!.to + close + 1);
    const key = text.toLowerCase();
    if (COLOR_NAMES.includes(key)) return key;
    if (HEX.test(key) || isColorFunction(key)) return text;
    throw reader.invalid(reader.near(text, COLOR_NAMES));
  },
  write: (value) =>
    typeof value === 'string' && COLOR_NAMES.includes(value.toLowerCase())
      ? value.toLowerCase()
      : writeString(value),
  expects: (_, { say }) => say('type.color'),
  suggest: ({ options }) => [options.suggest, COLOR_NAMES],
};
