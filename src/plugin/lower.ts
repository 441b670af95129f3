import type MagicString from 'magic-string';
import type { Signature } from '../core/annotations/store.js';
import type { Use } from './annotations.js';
import type { AnnotatedClass } from './classes.js';
import type { MemberNode } from './read/signature.js';
import { type ClassNode, nameOf } from './read/syntax.js';

/**
 * Vite 8 leaves standard decorators for the browser to choke on. Ours change nothing about a class, so they
 * become plain calls in static blocks, which mean the same under either dialect.
 */

const holderOf = (member: MemberNode) => (member.static ? 'this' : 'this.prototype');

/** `accessor x` is as unknown to browsers as decorators are, so it becomes what it stands for. */
export function lowerAccessor(source: MagicString, member: MemberNode, uses: readonly Use[]): void {
  if (member.type !== 'AccessorProperty' || !uses.length || uses.length < member.decorators.length) return;
  const key = source.original.slice(member.key.start, member.key.end);
  const slot = `#tilde$${key.replace(/[^\w$]/g, '_')}`;
  const modifier = member.static ? 'static ' : '';
  source.overwrite(member.decorators.at(-1)!.end, member.key.end, ` ${modifier}${slot}`, {
    contentOnly: true,
  });
  source.appendLeft(
    member.end,
    `; ${modifier}get ${key}() { return this.${slot}; } ${modifier}set ${key}(value) { this.${slot} = value; }`,
  );
}

/** What a member's decorators leave behind: a `;`, where the line before may have relied on them to end it. */
export const placeholderFor = (member: MemberNode, uses: readonly Use[]) =>
  uses.length === member.decorators.length ? ';' : '';

/** Moves decorators into a static block that applies them, keeping their text so that source maps hold. */
function applyInBlock(
  source: MagicString,
  owner: ClassNode,
  uses: readonly Use[],
  placeholder: string,
  args: string,
): void {
  // Decorators that read the class's own statics have to wait for them. The others go before any instance is made.
  const text = uses.map(({ node }) => source.original.slice(node.start, node.end)).join();
  const late = owner.id && text.includes(`${owner.id.name}.`);
  uses.forEach(({ node: { start, end } }, index) => {
    source.update(start, start + 1, index ? ' ' : placeholder || ' ');
    source.prependRight(start + 1, index ? '' : ';static { [');
    source.appendLeft(
      end,
      index < uses.length - 1 ? ', ' : `].reverse().forEach((decorate) => decorate(${args})); }`,
    );
    source.move(start + 1, end, late ? owner.body.end - 1 : owner.body.start + 1);
  });
}

function privateAccess(owner: ClassNode, member: MemberNode, key: string): string {
  const self = member.static ? 'this' : 'self';
  const writable = owner.body.body.some(
    (other) =>
      'key' in other &&
      nameOf(other.key) === key &&
      (other.type !== 'MethodDefinition' || other.kind === 'set'),
  );
  const set = writable ? `, set: (self, value) => { ${self}.${key} = value; }` : '';
  return `{ access: { get: (self) => ${self}.${key}${set} } }`;
}

export function lowerClass(
  source: MagicString,
  { node, uses, members }: AnnotatedClass,
  tables: Record<'instance' | 'static', Map<string, Signature | null>>,
): void {
  for (const [holder, table] of [
    ['this.prototype', tables.instance],
    ['this', tables.static],
  ] as const) {
    if (!table.size) continue;
    const value = JSON.stringify(Object.fromEntries(table));
    const define = `Object.defineProperty(${holder}, Symbol.for("tilde-console.signatures"), { configurable: true, value: ${value} })`;
    source.appendLeft(node.body.start + 1, `static { ${define}; }`);
  }
  applyInBlock(source, node, uses, '', 'this, { kind: "class", addInitializer() {} }');
  for (const member of members) {
    const key = nameOf(member.node.key)!;
    const access =
      member.node.key.type === 'PrivateIdentifier' ? privateAccess(node, member.node, key) : 'undefined';
    lowerAccessor(source, member.node, member.uses);
    const args = `${holderOf(member.node)}, ${JSON.stringify(key)}, ${access}`;
    applyInBlock(source, node, member.uses, placeholderFor(member.node, member.uses), args);
  }
}
