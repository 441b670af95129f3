import type MagicString from 'magic-string';
import { ourName } from './annotations.js';
import type { AnnotatedClass } from './classes.js';
import { lowerAccessor, placeholderFor } from './lower.js';
import type { Lookup } from './read/lookup.js';
import type { SourceModule } from './read/module.js';
import { bare, nameOf, type Node, namesOf, walk } from './read/syntax.js';

/** Calls whose arguments are there for the console alone. */
const DECLARING_EXPORTS =
  /^(arg|command|toggle|variable|group|parser|suggestions|defineAnnotation|mountConsole|Shell)$/;
const DECLARING_METHODS = /^(command|hook|onError|defineType|defineSuggestions)$/;

/** Reports something that stays in a stripped build. `position` is an offset in the module's code. */
export type Warn = (message: string, position: number) => void;

/** Whether a file may declare something on a shell, and so needs stripping even if it does not import us. */
export const mayDeclare = (code: string): boolean =>
  /\.\s*(command|hook|onError|define(Type|Suggestions|Alias)|expose|attach|clock)\b/.test(code);

const INERT = '__tildeInert';

/** Whether an expression is a shell or a console, as far as the source shows. */
async function isShell(lookup: Lookup, module: SourceModule, expression: Node, depth = 0): Promise<boolean> {
  const node = bare(expression);
  if (node.type === 'CallExpression' || node.type === 'NewExpression') {
    return /^(mountConsole|Shell)$/.test((await ourName(lookup, module, node.callee)) ?? '');
  }
  if (node.type === 'MemberExpression')
    return nameOf(node.property) === 'shell' && isShell(lookup, module, node.object, depth);
  const names = namesOf(node);
  if (!names || depth > 4) return false;
  const meaning = await lookup.find(module, names);
  const inits: Node[] = [];
  const owner = meaning.kind === 'declared' ? meaning.module : module;
  const name = meaning.kind === 'declared' ? meaning.name : names[0];
  // Not only top-level ones: a console is often mounted inside a function, or destructured.
  walk(owner.program, (inner) => {
    if (inner.type !== 'VariableDeclarator' || !inner.init) return;
    const takesShell =
      inner.id.type === 'ObjectPattern' &&
      inner.id.properties.some(
        (one) => one.type === 'Property' && nameOf(one.key) === 'shell' && nameOf(one.value) === name,
      );
    if (takesShell || nameOf(inner.id) === name) inits.push(inner.init);
  });
  for (const init of inits) if (!(await isShell(lookup, owner, init, depth + 1))) return false;
  return inits.length > 0;
}

/** Removes annotations and declarations. What remains of our API is left to the inert stand-in. */
export async function strip(
  source: MagicString,
  lookup: Lookup,
  module: SourceModule,
  classes: readonly AnnotatedClass[],
  warn: Warn,
): Promise<void> {
  const removed: { start: number; end: number }[] = [];
  const cut = (start: number, end: number, replacement = '') => {
    if (start >= end || removed.some((range) => range.start <= start && end <= range.end)) return;
    removed.push({ start, end });
    source.overwrite(start, end, replacement, { contentOnly: true });
  };

  let needsInert = false;
  for (const { uses, members } of classes) {
    for (const { node } of uses) cut(node.start, node.end);
    for (const { node, uses } of members) {
      if (node.type !== 'MethodDefinition' && uses.some(({ name }) => name === 'output') && !node.value) {
        // The game goes on writing to its output field.
        needsInert = true;
        const key = module.code.slice(node.key.start, node.key.end);
        cut(node.start, node.end, `;${node.static ? 'static ' : ''}${key} = ${INERT};`);
        continue;
      }
      uses.forEach((use, index) =>
        cut(use.node.start, use.node.end, index ? '' : placeholderFor(node, uses)),
      );
      lowerAccessor(source, node, uses);
    }
  }
  if (needsInert) source.prepend(`import { output as ${INERT} } from "tilde-console";`);

  const calls: Extract<Node, { type: 'CallExpression' | 'NewExpression' }>[] = [];
  walk(
    module.program,
    (node) => void ((node.type === 'CallExpression' || node.type === 'NewExpression') && calls.push(node)),
  );
  for (const { callee, arguments: args } of calls) {
    if (!args.length) continue;
    const method =
      callee.type === 'MemberExpression' && DECLARING_METHODS.test(nameOf(callee.property) ?? '');
    const declares =
      DECLARING_EXPORTS.test((await ourName(lookup, module, callee)) ?? '') ||
      (method && (await isShell(lookup, module, callee.object)));
    if (method && !declares && nameOf(callee.property) === 'command')
      warn('This call stays in the build, as what it is made on is not known to be a shell.', callee.start);
    if (declares) cut(args[0]!.start, args.at(-1)!.end, '0');
  }
}
