// Finds CSS that a supported browser lacks, outside `@supports`.
import { bcd, lacking, lookUp, SUPPORTED } from './data.js';

/** A browser drops these, and nothing but polish is lost. */
const HARMLESS = new Set(
  [
    'scrollbar-width',
    'scrollbar-color',
    'text-size-adjust',
    'forced-color-adjust',
    'accent-color',
    'overflow-anchor',
  ]
    .map((name) => `css.properties.${name}`)
    .concat('css.selectors.-moz-color-swatch'),
);

/** The paths of functions, by name. The data files them under their types. */
const FUNCTIONS = new Map();
(function index(entries, path) {
  for (const [name, entry] of Object.entries(entries)) {
    if (name === '__compat') continue;
    const isCall = entry.__compat?.description?.includes(`${name}()`);
    if (isCall && !FUNCTIONS.has(name)) FUNCTIONS.set(name, `${path}.${name}`);
    index(entry, `${path}.${name}`);
  }
})(bcd.css.types, 'css.types');

const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

function inPrelude(text, nested) {
  const rule = /^@([\w-]+)/.exec(text)?.[1];
  if (!rule) {
    const selectors = all(text, /:([\w-]+)/g).map((name) => `css.selectors.${name}`);
    return nested ? [...selectors, 'css.selectors.nesting'] : selectors;
  }
  const features = [...all(text, /\(([\w-]+)/g), ...(/[<>]/.test(text) ? ['range_syntax'] : [])];
  return [
    `css.at-rules.${rule}`,
    ...features.map((name) => `css.at-rules.${rule}.${name}`),
    ...(nested ? ['css.selectors.nesting'] : []),
  ];
}

function inDeclaration(property, value) {
  const units = all(value, /\d([a-z]+)\b/g).map((unit) => {
    const size = { d: 'dynamic', l: 'large', s: 'small' }[/^([dls])v/.exec(unit)?.[1]];
    return `css.types.length.${size ? `viewport_percentage_units_${size}` : unit}`;
  });
  return [
    `css.properties.${property}`,
    ...all(value, /(?<![\w-])([a-z][\w-]*)/g).map((word) => `css.properties.${property}.${word}`),
    ...all(value, /([\w-]+)\(/g).flatMap((name) => FUNCTIONS.get(name) ?? []),
    ...(/\(\s*from /.test(value) ? ['css.types.color.rgb.relative_syntax'] : []),
    ...(property === 'content' && value.includes('/') ? ['css.properties.content.alt_text'] : []),
    ...units,
  ];
}

export function cssProblems(source) {
  const css = source.replace(/\/\*.*?\*\/|'[^']*'|"[^"]*"/gs, '');
  const problems = new Set();
  const blocks = [];
  for (const [, statement, end] of `${css};`.matchAll(/\s*([^{};]*)([{};])/g)) {
    const [, property, value] = (end !== '{' && /^([\w-]+)\s*:(.*)/s.exec(statement)) || [];
    const nested = blocks.some(({ prelude }) => prelude[0] !== '@');
    const paths = end === '{' ? inPrelude(statement, nested) : property ? inDeclaration(property, value) : [];
    const isGuarded = blocks.some(({ prelude }) => /^@supports(?! not)/.test(prelude));
    const prefix = blocks.at(-1)?.seen.has(`-webkit-${property}`) ? '-webkit-' : undefined;
    // A browser that drops a declaration keeps the one before it, unless a variable puts off the check.
    const hasFallback = blocks.at(-1)?.seen.has(property) && property && !value.includes('var(');
    if (!isGuarded && !hasFallback && !HARMLESS.has(paths[0])) {
      for (const path of paths.filter(lookUp)) {
        // What no iPhone has, such as a cursor, is not a matter of age.
        const needs = lacking(path, SUPPORTED, prefix);
        if (!/^(no \w+_\w+(, )?)*$/.test(needs)) problems.add(`${path} (${needs})`);
      }
    }
    blocks.at(-1)?.seen.add(property);
    if (end === '{') blocks.push({ prelude: statement, seen: new Set() });
    if (end === '}') blocks.pop();
  }
  return [...problems];
}
