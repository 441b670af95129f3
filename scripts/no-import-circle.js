import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const sourceOf = (from, specifier) => resolve(dirname(from), specifier.replace(/\.js$/, '.ts'));
const imports = new Map();

function importsOf(file) {
  if (!imports.has(file)) {
    const found = existsSync(file) ? ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles : [];
    const specifiers = found.map(({ fileName }) => fileName).filter((name) => name.startsWith('.'));
    imports.set(
      file,
      specifiers.map((name) => sourceOf(file, name)),
    );
  }
  return imports.get(file);
}

/** The shortest chain of imports from one file to another. */
function chain(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, files] of chains) {
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...files, next]);
  }
  return chains.get(to);
}

/** An ESLint rule against import circles. Unlike the usual one, it counts imports of types too. */
export default {
  create(context) {
    const check = ({ source }) => {
      const files =
        source?.value.startsWith('.') && chain(sourceOf(context.filename, source.value), context.filename);
      if (!files) return;
      const names = files.map((file) => relative(context.cwd, file));
      context.report({ node: source, message: `This import comes back here: ${names.join(' → ')}` });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
