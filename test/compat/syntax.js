// Finds syntax in built code that the oldest browsers cannot parse. No guard helps there.
import { Linter } from 'eslint';
import { FLOOR, lacking } from './data.js';

/** What ES2022 has and some browser of its time lacked. The parser itself refuses anything later. */
const SELECTORS = {
  'classes.static.initialization_blocks': 'StaticBlock',
  'classes.private_class_fields_in': 'BinaryExpression > PrivateIdentifier',
  'classes.private_class_methods': 'MethodDefinition > PrivateIdentifier',
  'classes.private_class_fields': 'PropertyDefinition > PrivateIdentifier',
  'classes.static.class_fields': 'PropertyDefinition[static=true]',
  'operators.nullish_coalescing_assignment': 'AssignmentExpression[operator="??="]',
  'operators.await.top_level': ':matches(AwaitExpression, ForOfStatement[await=true]):not(:function *)',
  'statements.import.arbitrary_module_namespace_identifier_names':
    ':matches(ImportSpecifier, ExportSpecifier) > Literal',
  'regular_expressions.lookbehind_assertion': String.raw`Literal[regex.pattern=/\(\?<[=!]/]`,
  'builtins.RegExp.hasIndices': 'Literal[regex.flags=/d/]',
};

const restricted = Object.entries(SELECTORS).flatMap(([feature, selector]) => {
  const needs = lacking(`javascript.${feature}`, FLOOR);
  return needs ? { selector, message: `${feature} (${needs})` } : [];
});

export function syntaxProblems(code) {
  const config = {
    languageOptions: { ecmaVersion: 2022 },
    rules: { 'no-restricted-syntax': ['error', ...restricted] },
  };
  return new Linter()
    .verify(code, config, { allowInlineConfig: false })
    .map(({ line, message }) => `${line}: ${message}`);
}
