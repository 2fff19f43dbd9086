import type { Problem } from "../../graph/graph.ts";

/** The work of trying one split of a set of terminals at one vertex. */
export const SPLIT_WORK = 0.1;

/** The memory of the full table of Dreyfus and Wagner: a double for each vertex and each set without the root. */
export function tableBytes({ vertexCount, terminals }: Problem): number {
  return 8 * vertexCount * 2 ** (terminals.length - 1);
}

/** About the work of filling it. */
export function tableWork({ vertexCount, edgeCount, terminals: { length } }: Problem): number {
  return (SPLIT_WORK * vertexCount * 3 ** (length - 1) + (edgeCount + 6 * vertexCount) * 2 ** (length - 1)) / 2;
}
