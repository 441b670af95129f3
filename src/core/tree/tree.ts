import type { Overload } from '../command/overload.js';
import { orderOverloads } from '../command/order.js';
import { remove } from '../handle.js';
import { compareNames, fold } from '../names.js';

/** A name in a directory: a node's own, or an alias of it. */
export interface Entry {
  readonly name: string;
  readonly key: string;
  readonly parent: TreeNode | undefined;
  readonly node: TreeNode;
  /** Its place in `Tree.names`. */
  slot: number;
}

/** A directory, a command, or both. */
export class TreeNode implements Entry {
  readonly node: TreeNode = this;
  readonly path: string;
  slot = -1;
  children: Map<string, TreeNode> | undefined;
  /** Aliases in this directory. The last of each list is in force. */
  aliases: Map<string, Entry[]> | undefined;
  /** The aliases that lead here. */
  otherNames: Entry[] | undefined;
  /** What groups say about this directory. The last is in force. */
  labels: { description: string }[] | undefined;
  readonly registered: Overload[] = [];
  #overloads: readonly Overload[] | undefined;
  #entries: readonly Entry[] | undefined;

  constructor(
    readonly name: string,
    readonly key: string,
    readonly parent: TreeNode | undefined,
  ) {
    this.path = !parent ? '/' : `${parent.parent ? parent.path : ''}/${name}`;
  }

  /** The commands here that are not covered, in the order they are tried. */
  get overloads(): readonly Overload[] {
    return (this.#overloads ??= orderOverloads(this.registered));
  }

  /** Children and aliases, by name. */
  get entries(): readonly Entry[] {
    return (this.#entries ??= [
      ...(this.children?.values() ?? []),
      ...[...(this.aliases ?? [])].flatMap(([key, list]) => (this.children?.has(key) ? [] : list.slice(-1))),
    ].sort((a, b) => compareNames(a.key, b.key)));
  }

  get removed(): boolean {
    return this.slot < 0 && this.parent !== undefined;
  }

  child(name: string): TreeNode | undefined {
    if (!this.children && !this.aliases) return undefined;
    const exact = this.children?.get(name);
    if (exact) return exact;
    const key = fold(name);
    return this.children?.get(key) ?? this.aliases?.get(key)?.at(-1)?.node;
  }

  changed(): void {
    this.#overloads = this.#entries = undefined;
  }
}

/** Which letters a key has, so a search can rule most names out with one comparison. */
export function letterMask(key: string): number {
  let mask = 0;
  for (let i = 0; i < key.length; i++) {
    const code = key.charCodeAt(i);
    mask |= 1 << (code >= 97 && code <= 122 ? code - 97 : 26 + (code & 3));
  }
  return mask;
}

/** All commands. Every `add` returns its own undo. */
export class Tree {
  readonly root = new TreeNode('', '', undefined);
  /** Every name in the tree, unordered, with its key and `letterMask` at the same index. */
  readonly names: Entry[] = [];
  readonly keys: string[] = [];
  readonly masks: number[] = [];

  /** The node at a path, made if need be. It is pruned when its last command leaves. */
  ensure(path: readonly string[]): TreeNode {
    let node = this.root;
    for (const name of path) {
      const key = fold(name);
      let child = node.children?.get(key);
      if (!child) {
        child = new TreeNode(name, key, node);
        (node.children ??= new Map()).set(key, child);
        this.#index(child);
      }
      node = child;
    }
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

  addCommand(node: TreeNode, overload: Overload): () => void {
    node.registered.push(overload);
    node.changed();
    return () => {
      remove(node.registered, overload);
      node.changed();
      this.#prune(node);
    };
  }

  addAlias(parent: TreeNode, name: string, node: TreeNode): () => void {
    const alias: Entry = { name, key: fold(name), parent, node, slot: -1 };
    const aliases = (parent.aliases ??= new Map<string, Entry[]>());
    const list = aliases.get(alias.key) ?? [];
    aliases.set(alias.key, list);
    list.push(alias);
    (node.otherNames ??= []).push(alias);
    this.#index(alias);
    return () => {
      remove(list, alias);
      remove(node.otherNames!, alias);
      if (!list.length) aliases.delete(alias.key);
      if (!aliases.size) parent.aliases = undefined;
      this.#unindex(alias);
      this.#prune(parent);
    };
  }

  addLabel(node: TreeNode, description: string): () => void {
    const label = { description };
    const labels = (node.labels ??= []);
    labels.push(label);
    return () => remove(labels, label);
  }

  #prune(node: TreeNode): void {
    const { parent } = node;
    if (!parent || node.removed || node.registered.length || node.children || node.aliases) return;
    parent.children!.delete(node.key);
    if (!parent.children!.size) parent.children = undefined;
    this.#unindex(node);
    this.#prune(parent);
  }

  #index(entry: Entry): void {
    entry.slot = this.names.push(entry) - 1;
    this.keys.push(entry.key);
    this.masks.push(letterMask(entry.key));
    entry.parent!.changed();
  }

  #unindex(entry: Entry): void {
    const last = this.names.pop()!;
    const mask = this.masks.pop()!;
    this.keys.pop();
    if (last !== entry) {
      last.slot = entry.slot;
      this.names[last.slot] = last;
      this.keys[last.slot] = last.key;
      this.masks[last.slot] = mask;
    }
    entry.slot = -1;
    entry.parent!.changed();
  }
}
