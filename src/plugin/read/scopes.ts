import { analyze, type Reference, type ScopeVariable } from '@typescript-eslint/scope-manager';
import { visitorKeys } from 'oxc-parser';
import type { Node, Program } from './syntax.js';

export type { ScopeVariable };

/** Which declaration each name in one file means, for types and values alike. */
export class Scopes {
  readonly #references = new Map<unknown, Reference>();

  constructor(program: Program) {
    const { scopes } = analyze(program as unknown as Parameters<typeof analyze>[0], {
      sourceType: 'module',
      childVisitorKeys: visitorKeys,
      jsxPragma: null,
      lib: [],
    });
    for (const scope of scopes) {
      for (const reference of scope.references) this.#references.set(reference.identifier, reference);
    }
  }

  /** What an identifier refers to, with its definitions and all its uses. `undefined` for a global. */
  variableOf(identifier: Node): ScopeVariable | undefined {
    return this.#references.get(identifier)?.resolved ?? undefined;
  }
}
