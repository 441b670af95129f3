import { createHash } from 'node:crypto';
import type MagicString from 'magic-string';
import type { AnnotatedClass } from './classes.js';
import { ADDERS } from './client/adders.js';
import { isOurs, type SourceModule } from './read/module.js';
import { bare, type ClassNode, nameOf, type Node, walk } from './read/syntax.js';

export const HOT_CLIENT = 'virtual:tilde-console/hot';

const TYPE_ONLY =
  /^TS(Interface|TypeAlias)Declaration$|^TSType(Annotation|Parameter\w+)$|^TSClassImplements$/;

const declarationOf = (statement: Node) =>
  statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration'
    ? (statement.declaration ?? statement)
    : statement;

/** Whether running a statement again does nothing, and leaves no state for old and new code to disagree about. */
function isInert(statement: Node, classes: readonly ClassNode[]): boolean {
  const node = declarationOf(statement);
  if (node.type === 'VariableDeclaration') {
    const isFixed = (init: Node) =>
      /Literal$|FunctionExpression$/.test(bare(init).type) ||
      (init.type === 'TSAsExpression' &&
        /^(Array|Object)Expression$/.test(bare(init).type) &&
        nameOf((init.typeAnnotation as { typeName?: Node }).typeName) === 'const');
    return node.kind === 'const' && node.declarations.every(({ init }) => init && isFixed(init));
  }
  if (node.type === 'ClassDeclaration') return classes.includes(node) && canSwap(node);
  if (node.type === 'ImportDeclaration') return node.specifiers.length > 0;
  if (node.type === 'ExportNamedDeclaration') return !node.source;
  return TYPE_ONLY.test(node.type) || /^(TSEnum|Function)Declaration$/.test(node.type);
}

/** New methods cannot reach an old instance's private members, or the old class's static fields. */
function canSwap({ body }: ClassNode): boolean {
  return body.body.every((member) => {
    if (member.type === 'StaticBlock' || member.type === 'AccessorProperty') return false;
    return (
      !('key' in member) ||
      (member.key.type !== 'PrivateIdentifier' && (!member.static || member.type === 'MethodDefinition'))
    );
  });
}

/**
 * What a swap cannot replace: everything but methods, annotations and types. If its text or an import that it
 * uses has changed, the update goes on to the module's importers as it would without us.
 */
function foundation(
  module: SourceModule,
  classes: readonly AnnotatedClass[],
): { hash: string; imports: string[] } | undefined {
  const replaceable = new Set<Node>(
    classes.flatMap(({ uses, members }) => [
      ...uses.map(({ node }) => node),
      ...members.flatMap(({ node, uses }): Node[] =>
        node.type === 'MethodDefinition' && node.kind !== 'constructor'
          ? [node]
          : uses.map((use) => use.node),
      ),
    ]),
  );
  const names = new Set(classes.map(({ node }) => node.id?.name));
  const imports = new Set<string>();
  const hash = createHash('sha1');
  let mentionsClass = false;
  walk(module.program, (node) => {
    const subject =
      node.type === 'NewExpression'
        ? node.callee
        : node.type === 'BinaryExpression' && node.operator === 'instanceof'
          ? node.right
          : undefined;
    mentionsClass ||= !!subject && nameOf(subject) !== undefined && names.has(nameOf(subject));
  });
  // The new class would make and expect instances that the old one does not know.
  if (mentionsClass) return undefined;

  const valueImports = new Set(
    module.program.body.flatMap((node) =>
      node.type === 'ImportDeclaration' && node.importKind !== 'type' && !isOurs(node.source.value)
        ? node.specifiers.flatMap((one) =>
            'importKind' in one && one.importKind === 'type' ? [] : one.local.name,
          )
        : [],
    ),
  );
  walk(module.program, (node) => {
    const own = declarationOf(node);
    if (
      replaceable.has(node) ||
      node.type === 'ImportDeclaration' ||
      TYPE_ONLY.test(own.type) ||
      node.type === 'TSTypeReference'
    )
      return false;
    if (node.type === 'Identifier' && valueImports.has(node.name)) imports.add(node.name);
    const facts = Object.entries(node).filter(
      ([key, value]) =>
        !/^(start|end|range)$/.test(key) && (typeof value !== 'object' || node.type === 'TemplateElement'),
    );
    hash.update(
      JSON.stringify(facts, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value)),
    );
    return true;
  });
  return { hash: hash.digest('base64url'), imports: [...imports] };
}

/** Makes a module tell the hot client what it registers and declares, so that its next version can replace that. */
export function addHotReload(
  source: MagicString,
  module: SourceModule,
  annotated: readonly AnnotatedClass[],
): void {
  const { body } = module.program;
  const from = body.find(
    (node) =>
      node.type === 'ImportDeclaration' &&
      isOurs(node.source.value) &&
      !node.source.value.endsWith('/element'),
  );
  if (from?.type !== 'ImportDeclaration') return;
  const topLevel = annotated.filter(({ node }) =>
    body.some((statement) => declarationOf(statement) === node),
  );
  const classes = topLevel.map(({ node }) => node);

  walk(module.program, (node) => {
    if (node.type === 'Decorator') return false;
    if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return true;
    // The last argument is evaluated just before the call, and wrapping it leaves optional chains as they are.
    if (ADDERS.includes(nameOf(node.callee.property) ?? '') && node.arguments.length) {
      const last = node.arguments.at(-1)!;
      if (last.type === 'SpreadElement') return true;
      source.appendLeft(last.start, '(__tildeHot?.claim ?? ((value) => value))(');
      source.prependRight(last.end, ')');
    }
    return true;
  });
  for (const node of classes) {
    source.appendLeft(
      node.body.start + 1,
      `static { __tildeHot?.declare(this, ${JSON.stringify(node.id?.name ?? 'default')}, ${canSwap(node)}); }`,
    );
  }

  const standsAlone =
    classes.length > 0 &&
    !module.code.includes('import.meta.hot') &&
    body.every((statement) => isInert(statement, classes));
  const base = standsAlone ? foundation(module, topLevel) : undefined;
  source.prepend(
    `import { Shell as __TildeShell } from ${JSON.stringify(from.source.value)};` +
      `import { begin as __tildeBegin } from "${HOT_CLIENT}";` +
      `var __tildeHot = __tildeBegin(import.meta.hot, ${JSON.stringify(module.file)}, __TildeShell);`,
  );
  source.append(
    base
      ? `\n;__tildeHot.end(() => [${JSON.stringify(base.hash)}, ${base.imports.join(', ')}]);` +
          `import.meta.hot.accept((next) => next && __tildeHot.accept());`
      : '\n;__tildeHot.end();',
  );
}
