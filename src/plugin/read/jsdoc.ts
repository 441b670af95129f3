export interface DocTag {
  tag: string;
  /** What stood in braces. */
  type: string | undefined;
  /** What follows the type. */
  text: string;
}

export interface Doc {
  description: string | undefined;
  tags: DocTag[];
}

export interface DocParam {
  type: string | undefined;
  optional: boolean;
  description: string | undefined;
}

const tidy = (text: string) =>
  text
    .replace(/\{@link\w*\s+([^}]*)\}/g, '$1')
    .replace(/\s+/g, ' ')
    .trim() || undefined;

/** Splits off a leading `{…}` or `[…]`, which may nest. */
function leading(text: string, open: string, close: string): [inside: string | undefined, rest: string] {
  if (text[0] !== open) return [undefined, text];
  for (let at = 0, depth = 0; at < text.length; at++) {
    if (text[at] === open) depth++;
    else if (text[at] === close && !--depth) return [text.slice(1, at), text.slice(at + 1).trimStart()];
  }
  return [undefined, text];
}

/** Reads the inside of a doc comment. */
export function parseDoc(comment: string): Doc {
  const [head = '', ...parts] = comment.replace(/^[ \t]*\*/gm, '').split(/(?<=^|\s)@(?=[a-z])/);
  const tags = parts.map((part) => {
    const tag = /^\w+/.exec(part)![0];
    const rest = part.slice(tag.length).trim();
    const [type, text] = tag === 'import' ? [undefined, rest] : leading(rest, '{', '}');
    return { tag, type, text };
  });
  // A dropdown has room for the first paragraph only.
  return { description: tidy(head.trim().split(/\n\s*\n/)[0]!), tags };
}

export function docParam(doc: Doc | undefined, name: string): DocParam | undefined {
  for (const { tag, type, text } of doc?.tags ?? []) {
    if (!/^(param|arg|argument)$/.test(tag)) continue;
    const [bracketed, after] = leading(text, '[', ']');
    const named = /^[^\s=]*/.exec(bracketed?.trim() ?? text)![0];
    if (named !== name) continue;
    const description = tidy((bracketed ? after : text.slice(named.length)).replace(/^\s*-\s/, ''));
    return { type, optional: !!bracketed, description };
  }
  return undefined;
}

/** A JSDoc type in TypeScript's syntax. */
export function toTypeScript(type: string): string {
  const text = type.trim().replaceAll('.<', '<');
  if (text.startsWith('...')) return `(${toTypeScript(text.slice(3))})[]`;
  if (text.endsWith('=')) return `(${toTypeScript(text.slice(0, -1))}) | undefined`;
  if (text.startsWith('?')) return `(${text.slice(1)}) | null`;
  return text.replace(/^!/, '');
}

/** What a `@typedef` stands for: its type, or the object that the `@property` tags after it describe. */
export function typedefOf(type: string | undefined, after: readonly DocTag[]): string {
  if (type !== undefined && !/^object$/i.test(type)) return toTypeScript(type);
  const end = after.findIndex(({ tag }) => tag === 'typedef');
  const members = after
    .slice(0, end < 0 ? undefined : end)
    .filter(({ tag }) => /^prop(erty)?$/.test(tag))
    .map(({ type = 'unknown', text }) => {
      const [, bracket, name = ''] = /^(\[?)\s*([^\s=\]]*)/.exec(text)!;
      return `${JSON.stringify(name)}${bracket ? '?' : ''}: ${toTypeScript(type)}`;
    });
  return `{ ${members.join('; ')} }`;
}
