import type { Tree } from "../../graph/steiner_tree.ts";

/** What an exact method looks for in a problem with integer weights, and where it reports. */
export interface Goal {
  /** Only trees that cost at most this are wanted. It falls as trees are found. */
  limit(): number;
  offerTree(tree: Tree): void;
  /** No wanted tree costs less than this. Infinity if there is none. */
  offerBound(bound: number): void;
}
