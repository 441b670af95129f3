// Finds the built-ins, DOM APIs, events and markup that a source file uses. Types tell whose member a name is.
import ts from 'typescript';
import { lookUp } from './data.js';

const MEMBER_OF = [
  'javascript.builtins',
  'javascript.builtins.Intl',
  'javascript.builtins.WebAssembly',
  'api',
];
const GLOBALS = ['javascript.builtins', 'api', 'api.Window'];
const EVENT_TARGETS = ['Element', 'HTMLElement', 'Document', 'Window', 'VisualViewport', 'HTMLDialogElement'];

/** These throw on a selector that the browser does not know. */
const SELECTING = /\.(matches|closest|querySelector(All)?)$/;
/** The member that tells whether a pseudo-class is known. */
const COMES_WITH = { 'popover-open': 'hidePopover' };

/** TypeScript's names for what the data calls otherwise. */
const ownerName = (name) =>
  name
    .replace(/^Readonly|Constructor$/g, '')
    .replace(/^IteratorObject$/, 'Iterator')
    .replace(/^Console$/, 'console')
    .replace(/^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/, 'TypedArray');

function lineageOf(type) {
  if (type.isUnionOrIntersection()) return type.types.flatMap(lineageOf);
  return [type.symbol?.name ?? [], ((type.target ?? type).getBaseTypes?.() ?? []).flatMap(lineageOf)].flat();
}

function pathsOf(node, program) {
  const checker = program.getTypeChecker();
  const { parent, text: name } = node;
  const isTaken = ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === node;
  const isMember = parent.name === node && ts.isPropertyAccessExpression(parent);
  const isIndex = parent.argumentExpression === node;
  const holder = isTaken ? parent.parent : (isMember || isIndex) && parent.expression;
  if (!holder && (parent.name === node || !ts.isIdentifier(node))) return [];
  const type = holder && checker.getApparentType(checker.getTypeAtLocation(holder).getNonNullableType());
  const symbol = isTaken ? type.getProperty(name) : checker.getSymbolAtLocation(node);
  const declared = symbol?.declarations?.filter((at) =>
    program.isSourceFileDefaultLibrary(at.getSourceFile()),
  );
  if (!declared?.length) return [];

  const owners = holder ? [...declared.flatMap((at) => at.parent.name?.text ?? []), ...lineageOf(type)] : [];
  if (holder && ts.isIdentifier(holder)) owners.push(holder.text);
  const isGlobal = !holder || owners.some((owner) => /^(Window|globalThis)$/.test(owner));
  const candidates = [
    ...owners.flatMap((owner) => MEMBER_OF.map((root) => `${root}.${ownerName(owner)}`)),
    ...(isGlobal ? GLOBALS : []),
  ].flatMap((owner) => [`${owner}.${name}`, `${owner}.${name}_static`]);
  const path = candidates.find(lookUp);
  if (!path) return [];

  const callee = isMember ? parent : node;
  const call = callee.parent.expression === callee ? callee.parent : {};
  const base = call.kind === ts.SyntaxKind.NewExpression ? `${path}.${name}` : path;
  const options = (call.arguments ?? []).flatMap((argument) => argument.properties ?? []);
  return [path, base, ...options.map((option) => `${base}.options_${option.name?.text}_parameter`)];
}

const eventPath = (name) => EVENT_TARGETS.map((target) => `api.${target}.${name}_event`).find(lookUp) ?? [];

function inMarkup(text) {
  return [...text.matchAll(/<([a-z]+)([^<]*)/g)].flatMap(([, tag, rest]) => [
    `html.elements.${tag}`,
    ...[...rest.matchAll(/\s([@?.]?)([a-z]+)(?=[=\s>])/g)].flatMap(([, mark, name]) =>
      mark === '@' ? eventPath(name) : [`html.elements.${tag}.${name}`, `html.global_attributes.${name}`],
    ),
  ]);
}

/** Whether a use only asks if the feature is there. */
function isProbe(node) {
  const use = node.parent.name === node ? node.parent : node;
  if (ts.isBindingElement(use)) return !!use.initializer;
  const { parent } = use;
  const isTested = ts.isIfStatement(parent) || parent.condition === use;
  const isLeft = parent.left === use && /^(\?\?|&&|\|\|)$/.test(parent.operatorToken.getText());
  const isNegated = parent.operator === ts.SyntaxKind.ExclamationToken;
  const isChained = parent.expression === use && !!parent.questionDotToken;
  // A bare global that is missing throws, except under `typeof`.
  return ts.isTypeOfExpression(parent) || (use !== node && (isTested || isLeft || isNegated || isChained));
}

/** Whether a condition around a use, or an early exit before it, asks for `name`. */
function isGuarded(node, name) {
  const asks = (at) =>
    (at.text === name && (ts.isIdentifier(at) ? isProbe(at) : at.parent.operatorToken?.getText() === 'in')) ||
    !!ts.forEachChild(at, asks);
  const exits = (at) =>
    ts.isIfStatement(at) && /\b(return|throw|continue)\b/.test(at.thenStatement.getText());
  for (let at = node; at.parent; at = at.parent) {
    const { parent } = at;
    const test = ts.isIfStatement(parent) ? parent.expression : (parent.condition ?? parent.left);
    if (test && test !== at && asks(test)) return true;
    if (parent.statements?.some((other) => other.end <= at.pos && exits(other) && asks(other.expression)))
      return true;
  }
  return false;
}

/** Whether a node runs as its module loads. */
const isAtLoad = (node) =>
  !ts.findAncestor(
    node,
    (at) =>
      ts.isFunctionLike(at) ||
      (ts.isPropertyDeclaration(at) && !(ts.getCombinedModifierFlags(at) & ts.ModifierFlags.Static)),
  );

/** A file's unguarded uses, as `{ path, line, atLoad }`, and the text of its style sheets. */
export function scan(file, program) {
  const uses = [];
  const sheets = [];
  const note = (node, paths) => {
    const line = file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
    for (const path of new Set(paths)) if (lookUp(path)) uses.push({ path, line, atLoad: isAtLoad(node) });
  };
  (function visit(node) {
    const isBase = ts.isExpressionWithTypeArguments(node);
    if ((ts.isTypeNode(node) && !isBase) || ts.isInterfaceDeclaration(node) || ts.isImportDeclaration(node))
      return;
    if (ts.isIdentifier(node) || ts.isStringLiteral(node)) {
      const paths = pathsOf(node, program);
      if (paths.length && !isProbe(node) && !isGuarded(node, node.text)) note(node, paths);
    }
    if (ts.isStringLiteral(node) && /(listen|addEventListener)$/.test(node.parent.expression?.getText()))
      note(node, node.text.split(' ').flatMap(eventPath));
    if (ts.isStringLiteral(node) && SELECTING.test(node.parent.expression?.getText())) {
      for (const [, name] of node.text.matchAll(/:([\w-]+)/g))
        if (!isGuarded(node, COMES_WITH[name] ?? 'supports')) note(node, [`css.selectors.${name}`]);
    }
    if (ts.isTaggedTemplateExpression(node)) {
      const { head = node.template, templateSpans = [] } = node.template;
      const text = [head, ...templateSpans.map((span) => span.literal)].map((part) => part.text).join(' ');
      if (node.tag.text === 'css') sheets.push(text);
      if (node.tag.text === 'html') note(node, inMarkup(text));
    }
    ts.forEachChild(node, visit);
  })(file);
  return { uses, sheets };
}
