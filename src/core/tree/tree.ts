import { remove } from '../base/lists.js';
import { compareNames, fold } from '../base/names.js';
import { orderOverloads } from '../command/order.js';
import type { Alias, Overload } from '../command/overload.js';
import { NameIndex } from './name-index.js';

/** A name in a directory: a node's own, or an alias of it. */
export interface Entry {
  readonly name: string;
  readonly key: string;
  readonly parent: TreeNode | undefined;
  readonly node: TreeNode;
  /** Its place in the tree's index. */
  slot: number;
}

/** How many former names a directory remembers, and how many former directories the tree does. */
const MEMORY = 256;

/** A directory, a command, or both. */
export class TreeNode implements Entry {
  readonly node: TreeNode = this;
  slot = -1;
  children: Map<string, TreeNode> | undefined;
  /** Aliases in this directory. The last of each list is in force. */
  aliases: Map<string, Entry[]> | undefined;
  /** The aliases that lead here. */
  otherNames: Entry[] | undefined;
  /** What groups say about this directory. The last is in force. */
  labels: { description: string }[] | undefined;
  /** The names that have left it. Kept only once a line has run from here, and only while they are few. */
  formerNames: Set<string> | 'many' | undefined;
  registered: Set<Overload> | undefined;
  /** Each brings what is in this directory up to date with the game. */
  refreshers: (() => void)[] | undefined;
  #path: string | undefined;
  #overloads: readonly Overload[] | undefined;
  #entries: readonly Entry[] | undefined;
  /** The children that were typed as they are declared, by a hash of the name. */
  #used: Map<number, TreeNode> | undefined;

  constructor(
    readonly name: string,
    readonly key: string,
    readonly parent: TreeNode | undefined,
  ) {}

  get path(): string {
    const { parent } = this;
    return (this.#path ??= `${parent?.parent ? parent.path : ''}/${this.name}`);
  }

  /** The commands here that are not covered, in the order they are tried. */
  get overloads(): readonly Overload[] {
    return (this.#overloads ??= orderOverloads([...(this.registered ?? [])]));
  }

  /** Children and aliases, by name. */
  get entries(): readonly Entry[] {
    this.refresh();
    return (this.#entries ??= [
      ...(this.children?.values() ?? []),
      ...[...(this.aliases ?? [])].flatMap(([key, list]) => (this.children?.has(key) ? [] : list.slice(-1))),
    ].sort((a, b) => compareNames(a.key, b.key)));
  }

  get removed(): boolean {
    return this.slot < 0 && this.parent !== undefined;
  }

  child(name: string): TreeNode | undefined {
    const key = fold(name);
    this.refresh();
    return this.children?.get(key) ?? this.aliases?.get(key)?.at(-1)?.node;
  }

  /** The child whose name stands in a line. Cutting it out and folding it is the dearest part of a run. */
  childAt(line: string, from: number, to: number): TreeNode | undefined {
    this.refresh();
    let hash = 0;
    for (let at = from; at < to; at++) hash = (Math.imul(hash, 31) + line.charCodeAt(at)) & 0xfffffff;
    const known = this.#used?.get(hash);
    if (known?.name.length === to - from && line.startsWith(known.name, from)) return known;

    const name = line.slice(from, to);
    const child = this.child(name);
    if (child?.name === name) (this.#used ??= new Map()).set(hash, child);
    return child;
  }

  refresh(): void {
    if (this.refreshers) for (const refresh of [...this.refreshers]) refresh();
  }

  changed(): void {
    this.#overloads = this.#entries = this.#used = undefined;
  }
}

/** All commands, with the aliases and labels of their directories. */
export class Tree {
  readonly root = new TreeNode('', '', undefined);
  readonly index = new NameIndex();
  readonly #formerNames = new Map<string, TreeNode['formerNames']>();

  /** The directory that a line runs from. One that is gone is stood in for by an empty, removed node. */
  directoryAt(path: string): TreeNode {
    let node = this.root;
    for (const name of path.split('/').filter(Boolean)) {
      node = node.child(name) ?? new TreeNode(name, fold(name), node);
    }
    if (node.removed) node.formerNames = this.#formerNames.get(fold(node.path));
    else if (node.parent) node.formerNames ??= new Set();
    return node;
  }

  /** The node at a path, or else the deepest directory on the way to it. */
  closest(path: string): TreeNode {
    let node = this.root;
    for (const name of path.split('/').filter(Boolean)) {
      const child = node.child(name);
      if (!child) break;
      node = child;
    }
    return node;
  }

  /** Like the other additions, returns how to take it back. */
  addCommand(overload: Overload): () => void {
    const node = (overload.node = this.#ensure(overload.path));
    (node.registered ??= new Set()).add(overload);
    node.changed();
    const undos = overload.aliases?.map((alias) => this.addAlias(alias));
    return () => {
      for (const undo of undos ?? []) undo();
      node.registered!.delete(overload);
      node.changed();
      this.#prune(node);
    };
  }

  addAlias({ path, target }: Alias): () => void {
    const parent = this.#ensure(path.slice(0, -1));
    const node = this.#ensure(target);
    const name = path.at(-1)!;
    const alias: Entry = { name, key: fold(name), parent, node, slot: -1 };
    const aliases = (parent.aliases ??= new Map<string, Entry[]>());
    const list = aliases.get(alias.key) ?? [];
    aliases.set(alias.key, list);
    list.push(alias);
    (node.otherNames ??= []).push(alias);
    this.#enter(alias);
    return () => {
      remove(list, alias);
      remove(node.otherNames!, alias);
      if (!list.length) aliases.delete(alias.key);
      if (!aliases.size) parent.aliases = undefined;
      this.#leave(alias);
      this.#prune(parent);
    };
  }

  addLabel(path: readonly string[], description: string): () => void {
    const label = { description };
    const labels = (this.#ensure(path).labels ??= []);
    labels.push(label);
    return () => remove(labels, label);
  }

  addRefresher(path: readonly string[], refresh: () => void): () => void {
    const refreshers = (this.#ensure(path).refreshers ??= []);
    refreshers.push(refresh);
    return () => remove(refreshers, refresh);
  }

  /** The node at a path, made if need be. It is pruned when its last command leaves. */
  #ensure(path: readonly string[]): TreeNode {
    return path.reduce((parent, name) => {
      const children = (parent.children ??= new Map<string, TreeNode>());
      const key = fold(name);
      let child = children.get(key);
      if (!child) {
        children.set(key, (child = new TreeNode(name, key, parent)));
        this.#enter(child);
      }
      return child;
    }, this.root);
  }

  #prune(node: TreeNode): void {
    const { parent } = node;
    if (!parent || node.removed || node.registered?.size || node.children || node.aliases) return;
    parent.children!.delete(node.key);
    if (!parent.children!.size) parent.children = undefined;
    this.#leave(node);
    if (node.formerNames) this.#remember(node);
    this.#prune(parent);
  }

  #remember({ path, formerNames }: TreeNode): void {
    const memory = this.#formerNames;
    memory.delete(fold(path));
    memory.set(fold(path), formerNames);
    if (memory.size > MEMORY) memory.delete(memory.keys().next().value!);
  }

  #enter(entry: Entry): void {
    this.index.add(entry);
    entry.parent!.changed();
  }

  #leave(entry: Entry): void {
    const parent = entry.parent!;
    const { formerNames } = parent;
    if (formerNames instanceof Set && formerNames.add(entry.key).size > MEMORY) parent.formerNames = 'many';
    this.index.remove(entry);
    parent.changed();
  }
}
