import type { Lookup, Meaning } from './lookup.js';
import type { SourceModule } from './module.js';
import { bare, nameOf, namesOf, type Node, type NodeOf } from './syntax.js';

/** What is known of a value at build time. An enum or object is a Map; `undefined` is whatever is not known. */
export type Constant = string | number | boolean | null | undefined | Constant[] | Map<string, Constant>;

const MAX_DEPTH = 32;

const OPERATORS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '|': (a, b) => a | b,
  '&': (a, b) => a & b,
  '^': (a, b) => a ^ b,
};

const isScalar = (value: Constant) => typeof value === 'number' || typeof value === 'string';

interface Place {
  module: SourceModule;
  depth: number;
  /** The earlier members of the enum being read. */
  members?: Map<string, Constant>;
}

/** Works out the values of enums, lists and constants from their source, without running it. */
export class Constants {
  readonly #lookup: Lookup;

  constructor(lookup: Lookup) {
    this.#lookup = lookup;
  }

  of(module: SourceModule, expression: Node): Promise<Constant> {
    return this.#evaluate(expression, { module, depth: 0 });
  }

  async ofMeaning(meaning: Meaning, depth = 0): Promise<Constant> {
    if (meaning.kind !== 'declared' || depth > MAX_DEPTH) return undefined;
    const place = { module: meaning.module, depth: depth + 1 };
    const enums = meaning.nodes.filter((node) => node.type === 'TSEnumDeclaration');
    const node = meaning.nodes.find(
      ({ type }) => type === 'VariableDeclarator' || type.endsWith('Expression'),
    );
    const source = node?.type === 'VariableDeclarator' ? node.init : node;
    const value = enums.length
      ? await this.#enum(enums, place)
      : source
        ? await this.#evaluate(source, place)
        : undefined;
    return meaning.rest.reduce<Constant>((at, name) => (at instanceof Map ? at.get(name) : undefined), value);
  }

  async #enum(declarations: NodeOf<'TSEnumDeclaration'>[], place: Place): Promise<Constant> {
    const members = new Map<string, Constant>();
    for (const { body, id } of declarations) {
      let next: Constant = 0;
      for (const member of body.members) {
        const inside = { ...place, members: new Map([...members, [id.name, members]]) };
        const value: Constant = member.initializer ? await this.#evaluate(member.initializer, inside) : next;
        members.set(nameOf(member.id)!, value);
        next = typeof value === 'number' ? value + 1 : undefined;
      }
    }
    return members;
  }

  async #evaluate(expression: Node, place: Place): Promise<Constant> {
    const node = bare(expression);
    switch (node.type) {
      case 'Literal':
        return typeof node.value === 'bigint' || node.value instanceof RegExp ? undefined : node.value;
      case 'TemplateLiteral':
        return node.expressions.length ? undefined : (node.quasis[0]!.value.cooked ?? undefined);
      case 'UnaryExpression': {
        const value = await this.#evaluate(node.argument, place);
        return typeof value === 'number'
          ? { '-': -value, '+': value, '~': ~value }[node.operator as string]
          : undefined;
      }
      case 'BinaryExpression': {
        const [left, right] = [
          await this.#evaluate(node.left, place),
          await this.#evaluate(node.right, place),
        ];
        return isScalar(left) && isScalar(right)
          ? OPERATORS[node.operator]?.(left as number, right as number)
          : undefined;
      }
      case 'ArrayExpression': {
        const items: Constant[] = [];
        for (const element of node.elements) {
          const spread = element?.type === 'SpreadElement';
          const value = element
            ? await this.#evaluate(spread ? element.argument : element, place)
            : undefined;
          items.push(...(spread && Array.isArray(value) ? value : [value]));
        }
        return items;
      }
      case 'ObjectExpression':
        return this.#object(node, place);
      default:
        return this.#reference(namesOf(node), place);
    }
  }

  async #object(node: NodeOf<'ObjectExpression'>, place: Place): Promise<Constant> {
    const entries = new Map<string, Constant>();
    for (const property of node.properties) {
      if (property.type === 'SpreadElement') {
        const spread = await this.#evaluate(property.argument, place);
        if (!(spread instanceof Map)) return undefined;
        for (const [key, value] of spread) entries.set(key, value);
      } else {
        const key = property.computed ? await this.#evaluate(property.key, place) : nameOf(property.key);
        if (!isScalar(key)) return undefined;
        entries.set(String(key), await this.#evaluate(property.value, place));
      }
    }
    return entries;
  }

  async #reference(names: string[] | undefined, { module, depth, members }: Place): Promise<Constant> {
    if (!names) return undefined;
    if (!members?.has(names[0]!)) return this.ofMeaning(await this.#lookup.find(module, names), depth);
    return names.reduce<Constant>((at, name) => (at instanceof Map ? at.get(name) : undefined), members);
  }
}
