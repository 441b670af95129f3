import type { Tree, TreeNode } from './tree.js';

/** The working directory. When it leaves the tree, its nearest remaining parent takes over. */
export class WorkingDirectory {
  readonly #tree: Tree;
  #node: TreeNode;

  constructor(tree: Tree) {
    this.#tree = tree;
    this.#node = tree.root;
  }

  // Settled on reading, so replacing an object within one tick does not move the user out.
  get node(): TreeNode {
    if (this.#node.removed) this.#node = this.#tree.closest(this.#node.path);
    return this.#node;
  }

  set node(node: TreeNode) {
    this.#node = node;
  }
}
