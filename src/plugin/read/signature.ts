import type { Signature } from '../../core/annotations/store.js';
import type { Arg } from '../../core/args/options.js';
import { type Doc, docParam } from './jsdoc.js';
import type { SourceModule } from './module.js';
import { type Alternative, argOf, Unreadable } from './shape.js';
import {
  bare,
  type ClassNode,
  type FunctionNode,
  nameOf,
  namesOf,
  type Node,
  type NodeOf,
} from './syntax.js';
import type { Types } from './types.js';

export type MemberNode = Extract<ClassNode['body']['body'][number], { key: unknown }>;

/** A parameter that cannot be read. Whether that fails the build depends on how the member is annotated. */
export interface Problem {
  name: string;
  node: Node;
  message: string;
  optional: boolean;
}

export interface Reading {
  signature: Signature;
  problems: Problem[];
}

const annotationOf = (node: object) =>
  (node as { typeAnnotation?: NodeOf<'TSTypeAnnotation'> | null }).typeAnnotation?.typeAnnotation;

/** Reads the members of one class as command signatures. */
export class Signatures {
  readonly #module: SourceModule;
  readonly #class: ClassNode;
  readonly #types: Types;

  constructor(module: SourceModule, node: ClassNode, types: Types) {
    this.#module = module;
    this.#class = node;
    this.#types = types;
  }

  /** The comment may stand before the decorators or after them. */
  docOf(member: MemberNode): Doc | undefined {
    const { body, start } = this.#class.body;
    const from = body[body.indexOf(member) - 1]?.end ?? start;
    const { decorators } = member;
    const after = decorators.length
      ? this.#module.docBetween(decorators.at(-1)!.end, member.key.start)
      : undefined;
    return after ?? this.#module.docBetween(from, decorators[0]?.start ?? member.key.start);
  }

  async ofMethod(member: MemberNode, method: FunctionNode): Promise<Reading> {
    const doc = this.docOf(member);
    const params = method.params.filter((param) => nameOf(param) !== 'this');
    const args: Arg[] = [];
    const problems: Problem[] = [];
    for (const [index, node] of params.entries()) {
      const target =
        node.type === 'AssignmentPattern' ? node.left : node.type === 'RestElement' ? node.argument : node;
      // A destructured context is the one pattern that makes sense, and needs no name.
      const name = nameOf(target)?.replaceAll('$', '') || `arg${index + 1}`;
      const tagged = docParam(doc, nameOf(target) ?? name);
      const fallback = node.type === 'AssignmentPattern' ? node.right : undefined;
      const optional =
        !!fallback ||
        node.type === 'RestElement' ||
        !!tagged?.optional ||
        ('optional' in target && !!target.optional);
      const options: Arg['options'] = { description: tagged?.description, optional: optional || undefined };
      if (fallback) options.defaultText = await this.#defaultText(fallback);
      try {
        const declared = annotationOf(node) ?? annotationOf(target) ?? this.#docType(tagged?.type);
        const arg = argOf(name, await this.#alternatives(declared, fallback, method));
        if (!nameOf(target) && arg.kind !== 'context' && arg.kind !== 'custom')
          throw new Unreadable('is destructured. Give it a name');
        if (node.type === 'RestElement' && arg.kind !== 'context') options.many = true;
        // "-loud" means the opposite of the default, so the console has to know a boolean's.
        if (arg.kind === 'boolean' && fallback?.type === 'Literal') options.default = fallback.value;
        args.push({ ...arg, options: { ...options, ...arg.options } });
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
        problems.push({ name, node, message: error.message, optional });
        args.push({ name, options } as Arg);
      }
    }
    args.forEach(({ name, options }, index) => {
      if (!options.many || args.slice(index + 1).every(({ kind }) => kind === 'context')) return;
      const message = 'is an array, which takes all the remaining values. Move it last';
      problems.push({ name, node: params[index]!, message, optional: false });
    });
    const rest = params.at(-1)?.type === 'RestElement' || undefined;
    return { signature: { description: doc?.description, args, rest }, problems };
  }

  /** A field or accessor. Where its type cannot be read, its value at registration decides. */
  async ofValue(member: MemberNode): Promise<Signature> {
    const doc = this.docOf(member);
    const description = doc?.description ?? doc?.tags.find(({ tag }) => tag === 'type')?.text;
    try {
      const arg = argOf('value', await this.#valueType(member, doc));
      return { description: description || undefined, args: [arg] };
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      return { description: description || undefined };
    }
  }

  #valueType(member: MemberNode, doc = this.docOf(member)): Promise<Alternative[]> {
    const tagged = this.#docType(doc?.tags.find(({ tag }) => /^(type|returns?)$/.test(tag))?.type);
    if (member.type !== 'MethodDefinition')
      return this.#alternatives(annotationOf(member) ?? tagged, member.value);
    const { returnType, params } = member.value;
    const declared =
      member.kind === 'get'
        ? returnType?.typeAnnotation
        : member.kind === 'set'
          ? annotationOf(params[0]!)
          : undefined;
    return this.#alternatives(declared ?? tagged, undefined);
  }

  async #alternatives(
    declared: Node | undefined,
    value: Node | null | undefined,
    method?: FunctionNode,
  ): Promise<Alternative[]> {
    if (declared) {
      const name = declared.type === 'TSTypeReference' ? nameOf(declared.typeName) : undefined;
      const generics = [
        ...(method?.typeParameters?.params ?? []),
        ...(this.#class.typeParameters?.params ?? []),
      ];
      const generic = generics.find((parameter) => parameter.name.name === name);
      if (generic && !generic.constraint)
        throw new Unreadable('has a generic type. Give it a constraint or a plain type');
      return this.#types.read(this.#module, generic?.constraint ?? declared);
    }
    if (!value) throw new Unreadable('has no type. Add one, or in JavaScript a @param {type} tag');
    const node = bare(value);
    const isOwn = method && node.type === 'MemberExpression' && node.object.type === 'ThisExpression';
    const field =
      isOwn &&
      this.#class.body.body.find((other) => 'key' in other && nameOf(other.key) === nameOf(node.property));
    return field ? this.#valueType(field as MemberNode) : this.#types.infer(this.#module, value);
  }

  #docType(text: string | undefined): Node | undefined {
    const type = text === undefined ? undefined : this.#module.parseType(text);
    if (text !== undefined && !type)
      throw new Unreadable(`has the type {${text}}, which cannot be read. Use a plain type`);
    return type;
  }

  /** For help only: the method itself evaluates its default, at each call. */
  async #defaultText(fallback: Node): Promise<string> {
    const value = await this.#types.constants.of(this.#module, fallback);
    const names = namesOf(bare(fallback));
    if (value !== undefined && names && names.length > 1) return names.at(-1)!;
    const source = this.#module.code.slice(fallback.start, fallback.end).replace(/\s+/g, ' ');
    return value === undefined || typeof value === 'object' || value === '' ? source : String(value);
  }
}
