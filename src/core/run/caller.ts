import type { TreeNode } from '../tree/node.js';
import type { Tree } from '../tree/tree.js';
import { Confirmations } from './confirmations.js';

/** What outlasts a run for one user of a shell, such as the overlay or a connection. */
export class Caller {
  readonly confirmations = new Confirmations();
  readonly #tree: Tree;
  #directory: TreeNode;

  constructor(tree: Tree) {
    this.#tree = tree;
    this.#directory = tree.root;
  }

  /** The working directory. When it leaves the tree, its nearest remaining parent takes over. */
  get directory(): TreeNode {
    // This is settled on reading, so replacing an object within one tick does not move the user out.
    if (this.#directory.removed) this.#directory = this.#tree.closest(this.#directory.path);
    return this.#directory;
  }

  set directory(node: TreeNode) {
    this.#directory = node;
  }
}
