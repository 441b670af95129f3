import { nameOf, type Node } from '../read/syntax.js';
import { walkValues } from './bindings.js';
import { detach } from './detach.js';
import { fingerprint, type Outline, outlineOf } from './outline.js';
import type { Version } from './version.js';

/** The import, if any, behind each name that the module uses. */
function linksInUse({ module }: Outline): Map<string, string | undefined> {
  const names = new Map<string, string | undefined>();
  const keys = new Set<Node>();
  walkValues(module.program, (node) => {
    if (node.type === 'MemberExpression' && !node.computed) keys.add(node.property);
    else if (
      'key' in node &&
      'computed' in node &&
      !node.computed &&
      !('shorthand' in node && node.shorthand)
    )
      keys.add(node.key);
    else if (node.type === 'Identifier' && !keys.has(node))
      names.set(node.name, JSON.stringify(module.imports.get(node.name)));
  });
  return names;
}

/** Our imports may change, as long as each name that stays in use means what it did. */
function changesMeaning(old: Outline, next: Outline): boolean {
  const before = linksInUse(old);
  return [...linksInUse(next)].some(([name, link]) => before.has(name) && before.get(name) !== link);
}

/** Whether the module's code may look a method up by name, and so have acted on its being there or not. */
function mentions({ module }: Outline, key: string): boolean {
  let found = false;
  walkValues(module.program, (node) => {
    if (node.type === 'MemberExpression') found ||= nameOf(node.property) === key.replace('static ', '');
  });
  return found;
}

/** The source of a `ClassPatch`, or `undefined` if the class has changed in more than its commands. */
function classPatch(old: Outline, next: Outline, name: string): string | undefined {
  const [before, after] = [old.classes.get(name)!, next.classes.get(name)!];
  const [oldFacts, facts] = [old.version.classes.get(name)!, next.version.classes.get(name)!];
  const changed: Node[] = [];
  const removed: string[] = [];
  const added: string[] = [];

  for (const key of new Set([...before.methods.keys(), ...after.methods.keys()])) {
    const [was, is] = [before.methods.get(key), after.methods.get(key)];
    if (was && is && fingerprint(was) === fingerprint(is)) continue;
    if ((was && !oldFacts.commands.includes(key)) || (is && !facts.commands.includes(key))) return undefined;
    if (!(was && is) && (mentions(old, key) || mentions(next, key))) return undefined;
    if (is) changed.push(is);
    else removed.push(key);
    if (!was) added.push(key);
  }

  const annotates = fingerprint(before.annotations) !== fingerprint(after.annotations);
  if (annotates && !(oldFacts.repeatable && facts.repeatable)) return undefined;
  const methods = changed.map((node) => detach(next, facts, node));
  const blocks = annotates ? after.annotations.map((node) => detach(next, facts, node)) : [];
  if ([...methods, ...blocks].includes(undefined)) return undefined;

  return [
    `${JSON.stringify(name)}: (__tilde) => ({`,
    `added: ${JSON.stringify(added)}, removed: ${JSON.stringify(removed)},`,
    `methods: class {\n${methods.join('\n')}\n},`,
    annotates ? `annotate() {\n${blocks.map((block) => block!.slice('static'.length)).join('\n')}\n},` : '',
    '}),',
  ].join('\n');
}

/**
 * A module that holds what an edit changed, and runs nothing else. `undefined` unless the edit is confined to
 * annotations, doc comments and `@command` methods.
 */
export function patchBetween(from: Version, to: Version): string | undefined {
  const [old, next] = [outlineOf(from), outlineOf(to)];
  if (!old || old.rest !== next?.rest || changesMeaning(old, next)) return undefined;
  const classes = [...next.classes.keys()].map((name) => classPatch(old, next, name));
  return classes.includes(undefined) ? undefined : `export default {\n${classes.join('\n')}\n};\n`;
}
