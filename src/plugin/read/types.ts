import { type Constant, Constants } from './constants.js';
import type { Lookup, Meaning } from './lookup.js';
import type { SourceModule } from './module.js';
import { type Alternative, Unreadable } from './shape.js';
import { bare, namesOf, type Node, type NodeOf } from './syntax.js';

const KEYWORDS: Partial<Record<Node['type'], Alternative>> = {
  TSStringKeyword: { kind: 'string' },
  TSTemplateLiteralType: { kind: 'string' },
  TSNumberKeyword: { kind: 'number' },
  TSBooleanKeyword: { kind: 'boolean' },
  TSNullKeyword: { kind: 'null' },
  TSUndefinedKeyword: { kind: 'undefined' },
};

const NOT_TYPABLE =
  'has a type that cannot be typed in a console. Give the type a name and register it with @parser';
const NOT_CONSTANT = 'has choices that are not known at build time. Write them as literals';

function choice(name: string, value: Constant): Alternative {
  if (value === undefined || typeof value === 'object') throw new Unreadable(NOT_CONSTANT);
  return { kind: 'choice', name, value };
}

const literal = (value: Constant) => choice(typeof value === 'object' ? '' : String(value), value);
const members = (map: Map<string, Constant>) => [...map].map(([name, value]) => choice(name, value));
const unwrap = (node: Node): Node =>
  node.type === 'TSParenthesizedType' ? unwrap(node.typeAnnotation) : node;

/** Reads what a type allows, following aliases across files. Throws `Unreadable`. */
export class Types {
  readonly constants: Constants;
  readonly #lookup: Lookup;
  /** The aliases being expanded, to notice one that contains itself. */
  readonly #expanding = new Set<Node>();

  constructor(lookup: Lookup) {
    this.#lookup = lookup.forTypes();
    this.constants = new Constants(this.#lookup);
  }

  async read(module: SourceModule, type: Node): Promise<Alternative[]> {
    const node = unwrap(type);
    const keyword = KEYWORDS[node.type];
    if (keyword) return [keyword];
    switch (node.type) {
      case 'TSLiteralType':
        return [literal(await this.constants.of(module, node.literal))];
      case 'TSUnionType': {
        const alternatives: Alternative[] = [];
        for (const part of node.types) alternatives.push(...(await this.read(module, part)));
        return alternatives;
      }
      case 'TSIntersectionType': {
        // A branded primitive, such as `string & { __id: true }`.
        const primitive = node.types.find((part) => KEYWORDS[part.type]);
        if (primitive) return this.read(module, primitive);
        break;
      }
      case 'TSArrayType':
        return [{ kind: 'array', of: await this.read(module, node.elementType) }];
      case 'TSTypeOperator':
        if (node.operator === 'readonly') return this.read(module, node.typeAnnotation);
        if (node.operator === 'keyof') return this.#keys(module, unwrap(node.typeAnnotation));
        break;
      case 'TSIndexedAccessType':
        return this.#elements(module, node);
      case 'TSTypeQuery':
        return [literal(await this.#valueOf(module, node))];
      case 'TSImportType': {
        const link = { specifier: node.source.value, name: '*' };
        return this.#named(
          await this.#lookup.follow(module, link, (node.qualifier && namesOf(node.qualifier)) ?? []),
        );
      }
      case 'TSTypeReference':
        return this.#reference(module, node);
    }
    throw new Unreadable(NOT_TYPABLE);
  }

  /** What TypeScript would infer from an initial value. */
  async infer(module: SourceModule, value: Node): Promise<Alternative[]> {
    const cast = value.type === 'TSAsExpression' ? value.typeAnnotation : undefined;
    const isConst = cast?.type === 'TSTypeReference' && namesOf(cast.typeName)?.[0] === 'const';
    if (cast && !isConst) return this.read(module, cast);
    const node = bare(value);
    const names = namesOf(node);
    const meaning = names && (await this.#lookup.find(module, names));
    if (meaning?.kind === 'declared') {
      const { nodes, rest } = meaning;
      if (nodes.some(({ type }) => type === 'TSEnumDeclaration'))
        return this.#named({ ...meaning, rest: [] });
      const declared = nodes.find((one) => one.type === 'VariableDeclarator')?.id.typeAnnotation;
      if (declared && !rest.length) return this.read(meaning.module, declared.typeAnnotation);
    }
    const constant = await this.constants.of(module, node);
    const sample = Array.isArray(constant) ? constant[0] : constant;
    const kind =
      node.type === 'TemplateLiteral'
        ? 'string'
        : /^(Infinity|Math\.[A-Z]\w*)$/.test(names?.join('.') ?? '')
          ? 'number'
          : typeof sample;
    if (kind !== 'string' && kind !== 'number' && kind !== 'boolean') {
      throw new Unreadable('has no type, and its default does not tell one. Add a type');
    }
    return Array.isArray(constant) ? [{ kind: 'array', of: [{ kind }] }] : [{ kind }];
  }

  async #reference(module: SourceModule, node: NodeOf<'TSTypeReference'>): Promise<Alternative[]> {
    const names = namesOf(node.typeName) ?? [];
    const meaning = await this.#lookup.find(module, names);
    const [first, second] = node.typeArguments?.params ?? [];
    if (!first || meaning.kind !== 'unknown' || module.imports.has(names[0]!))
      return this.#named(meaning, !!first);
    if (/^(Readonly)?Array$/.test(meaning.name))
      return [{ kind: 'array', of: await this.read(module, first) }];
    if (meaning.name === 'Readonly') return this.read(module, first);
    if (!second || !/^(Exclude|Extract)$/.test(meaning.name)) throw new Unreadable(NOT_TYPABLE);
    const listed = new Set((await this.read(module, second)).map((one) => JSON.stringify(one)));
    return (await this.read(module, first)).filter(
      (one) => listed.has(JSON.stringify(one)) === (meaning.name === 'Extract'),
    );
  }

  async #named(meaning: Meaning, generic = false): Promise<Alternative[]> {
    if (meaning.kind === 'ours') {
      if (meaning.name === 'Int' || meaning.name === 'CommandContext')
        return [{ kind: meaning.name === 'Int' ? 'int' : 'context' }];
      throw new Unreadable(NOT_TYPABLE);
    }
    if (meaning.kind === 'unknown' && /^(Function|Object)$/.test(meaning.name))
      throw new Unreadable(NOT_TYPABLE);
    const byName: Alternative[] = [
      {
        kind: 'named',
        name: meaning.kind === 'declared' ? (meaning.rest.at(-1) ?? meaning.name) : meaning.name,
      },
    ];
    if (meaning.kind === 'unknown' || generic) return byName;

    const alias = meaning.nodes.find((node) => node.type === 'TSTypeAliasDeclaration');
    if (alias) {
      if (this.#expanding.has(alias)) return byName;
      this.#expanding.add(alias);
      try {
        return await this.read(meaning.module, alias.typeAnnotation);
      } catch (error) {
        // An alias of an object type is a named type like any other.
        if (error instanceof Unreadable && error.message === NOT_TYPABLE) return byName;
        throw error;
      } finally {
        this.#expanding.delete(alias);
      }
    }
    // In JavaScript, an object marked @enum is used as a type.
    if (!meaning.nodes.some(({ type }) => type === 'TSEnumDeclaration' || type === 'VariableDeclarator'))
      return byName;
    if (meaning.nodes.some(({ type }) => type === 'TSInterfaceDeclaration')) return byName;
    const value = await this.constants.ofMeaning(meaning);
    if (meaning.rest.length) return [choice(meaning.rest.at(-1)!, value)];
    return value instanceof Map ? members(value) : byName;
  }

  async #valueOf(module: SourceModule, type: Node): Promise<Constant> {
    const node = unwrap(type);
    if (node.type !== 'TSTypeQuery') throw new Unreadable(NOT_TYPABLE);
    return this.constants.ofMeaning(await this.#lookup.find(module, namesOf(node.exprName) ?? []));
  }

  async #keys(module: SourceModule, of: Node): Promise<Alternative[]> {
    const value = await this.#valueOf(module, of);
    if (!(value instanceof Map)) throw new Unreadable(NOT_CONSTANT);
    return [...value.keys()].map(literal);
  }

  /** `(typeof LIST)[number]` and `(typeof X)[keyof typeof X]`. */
  async #elements(
    module: SourceModule,
    { objectType, indexType }: NodeOf<'TSIndexedAccessType'>,
  ): Promise<Alternative[]> {
    const value = await this.#valueOf(module, objectType);
    if (Array.isArray(value) && indexType.type === 'TSNumberKeyword') return value.map(literal);
    if (!(value instanceof Map)) throw new Unreadable(NOT_CONSTANT);
    const keys = await this.read(module, indexType);
    return keys.map((key) =>
      key.kind === 'choice' ? choice(key.name, value.get(key.name)) : choice('', undefined),
    );
  }
}
