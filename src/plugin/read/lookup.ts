import { isOurs, type Link, type SourceModule } from './module.js';
import type { Project, Resolve } from './project.js';
import { bare, firstName, namesOf, type Node } from './syntax.js';

/** What a name turned out to be. `rest` is what remains of a dotted name: `['Orc']` of `Kind.Orc`. */
export type Meaning =
  | { kind: 'ours'; name: string; rest: string[] }
  | { kind: 'declared'; name: string; rest: string[]; module: SourceModule; nodes: Node[] }
  | { kind: 'unknown'; name: string };

const MAX_HOPS = 64;

/** Follows names through imports and re-exports, on behalf of one file being transformed. */
export class Lookup {
  /** The other files that the answers depend on. */
  readonly files = new Set<string>();
  readonly #project: Project;
  readonly #resolve: Resolve;

  constructor(project: Project, resolve: Resolve) {
    this.#project = project;
    this.#resolve = resolve;
  }

  /** What a name or a dotted name means where it stands. A parameter or a local declaration hides the module's. */
  async at(module: SourceModule, node: Node): Promise<Meaning | undefined> {
    const names = namesOf(bare(node));
    if (!names) return undefined;
    const variable = module.scopes.variableOf(firstName(bare(node)));
    if (!variable || variable.scope.block === (module.program as unknown)) return this.find(module, names);
    const [name = '', ...rest] = names;
    const nodes = variable.defs.map((def) => (def.type === ('Parameter' as unknown) ? def.name : def.node));
    return { kind: 'declared', name, rest, module, nodes: nodes as unknown as Node[] };
  }

  /** What a name means at the top level of a module. */
  async find(module: SourceModule, names: readonly string[], hops = 0): Promise<Meaning> {
    const [name = '', ...rest] = names;
    const nodes = module.declarations.get(name);
    if (nodes) return { kind: 'declared', name, rest, module, nodes };
    const link = module.imports.get(name);
    const meaning = link && (await this.follow(module, link, rest, hops));
    // A default import has no name but the one it is given here.
    return !meaning || meaning.name === 'default'
      ? { ...(meaning ?? { kind: 'unknown' }), name: names.at(-1)! }
      : meaning;
  }

  async follow(from: SourceModule, link: Link, rest: readonly string[], hops = 0): Promise<Meaning> {
    const names = link.name === '*' ? rest : [link.name, ...rest];
    const [name = '*', ...more] = names;
    if (isOurs(link.specifier)) return { kind: 'ours', name, rest: more };
    const module =
      hops < MAX_HOPS ? await this.#project.imported(from, link.specifier, this.#resolve) : undefined;
    if (!module) return { kind: 'unknown', name: names.at(-1) ?? name };
    this.files.add(module.file);

    const owner = module.exports.has(name) ? module : (await this.#starIndex(module)).get(name);
    const target = owner?.exports.get(name);
    if (!owner || target === undefined) return { kind: 'unknown', name: names.at(-1) ?? name };
    this.files.add(owner.file);
    return typeof target === 'string'
      ? this.find(owner, [target, ...more], hops + 1)
      : this.follow(owner, target, more, hops + 1);
  }

  /** Built once for each barrel, so that a thousand files importing through it do not each search it. */
  #starIndex(barrel: SourceModule): Promise<Map<string, SourceModule>> {
    const build = async () => {
      const index = new Map<string, SourceModule>();
      const modules = new Set([barrel]);
      for (const module of modules) {
        for (const name of module.exports.keys()) if (!index.has(name)) index.set(name, module);
        for (const specifier of module.stars) {
          const next = await this.#project.imported(module, specifier, this.#resolve);
          if (next) modules.add(next);
        }
      }
      return index;
    };
    const { starIndex } = this.#project;
    if (!starIndex.has(barrel)) starIndex.set(barrel, build());
    return starIndex.get(barrel)!;
  }
}
