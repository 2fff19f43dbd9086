import { arcWeights, type Problem } from "../graph/graph.ts";

/**
 * The normal form of every model: one tree, which holds the terminals, if there are any, and at least one vertex that
 * is not a leaf. It costs `offset`, its arcs, its vertices' negative prizes, and the positive prizes of the others.
 * There are no loops or parallel edges. Without `arcWeight` it is undirected, and no edge joins two leaves. With it,
 * the tree is directed away from `rootOf`; if there is none, the arcs between vertices that relay are symmetric.
 */
export interface PrizeProblem extends Problem {
  /** Vertex → its prize less its cost; 0 at terminals. */
  readonly prize: Float64Array;
  /** Vertex → whether it is never the root and, in an undirected problem, has no arc that leaves it. */
  readonly isLeaf: Uint8Array;
  readonly offset: number;
}

export interface PrizeTree {
  /** Not a leaf. */
  readonly root: number;
  /** Directed away from the root, each after the arc that enters its tail. */
  readonly arcs: Int32Array;
}

/** The first terminal that is not a leaf, or −1. */
export function rootOf({ terminals, isLeaf }: PrizeProblem): number {
  return terminals.find((t) => !isLeaf[t]) ?? -1;
}

/** Vertex → whether the tree holds it. */
export function membersOf({ vertexCount, ends }: PrizeProblem, { root, arcs }: PrizeTree): Uint8Array {
  const holds = new Uint8Array(vertexCount);
  holds[root] = 1;
  for (let i = 0; i < arcs.length; i++) holds[ends[arcs[i] ^ 1]] = 1;
  return holds;
}

/** Edge → whether the tree holds it. */
export function edgesOf({ edgeCount }: PrizeProblem, { arcs }: PrizeTree): Uint8Array {
  const holds = new Uint8Array(edgeCount);
  for (let i = 0; i < arcs.length; i++) holds[arcs[i] >> 1] = 1;
  return holds;
}

export function treeCost(problem: PrizeProblem, tree: PrizeTree): number {
  const { weight, arcWeight, prize } = problem, holds = membersOf(problem, tree), { arcs } = tree;
  let cost = problem.offset;
  for (let i = 0; i < arcs.length; i++) cost += arcWeight ? arcWeight[arcs[i]] : weight[arcs[i] >> 1];
  for (let v = 0; v < holds.length; v++) cost += Math.max(0, holds[v] ? -prize[v] : prize[v]);
  return cost;
}

/**
 * The same costs with as much as possible on the arcs. A vertex pays its cost on the arc that enters it. It also pays
 * the lesser of its prize and its cheapest entering arc whether it is held or not, so that much leaves both. A tree
 * costs `base`, its arcs' `length`, the `gain` of the vertices that it misses, and the `rootCost` of its root.
 */
export interface Shifted {
  /** Arc → length; Infinity if it is absent. */
  readonly length: Float64Array;
  /** Vertex → the rest of its prize. Only a terminal or a vertex with gain is worth being an end of a tree. */
  readonly gain: Float64Array;
  /** Vertex → its cost, or minus what was shifted. */
  readonly rootCost: Float64Array;
  readonly base: number;
}

const shifts = new WeakMap<PrizeProblem, Shifted>();

/** O(m), once for each problem. */
export function shifted(problem: PrizeProblem): Shifted {
  const known = shifts.get(problem);
  if (known) return known;
  const { vertexCount, ends, prize, isLeaf } = problem;
  const length = arcWeights(problem), gain = new Float64Array(vertexCount), shift = prize.slice();
  for (let a = 0; a < length.length; a++) {
    if (!problem.arcWeight && isLeaf[ends[a]]) length[a] = Infinity;
    if (length[a] < shift[ends[a ^ 1]]) shift[ends[a ^ 1]] = length[a];
  }
  for (let a = 0; a < length.length; a++) length[a] -= shift[ends[a ^ 1]];
  let base = problem.offset;
  for (let v = 0; v < vertexCount; v++) {
    gain[v] = prize[v] - shift[v];
    base += Math.max(0, shift[v]);
    shift[v] = 0 - shift[v];
  }
  const result = { length, gain, rootCost: shift, base };
  shifts.set(problem, result);
  return result;
}

/** Frees what `shifted` keeps for a problem that stays, but is no longer searched. */
export function forgetShifted(problem: PrizeProblem): void {
  shifts.delete(problem);
}

/** Vertex → whether it is a terminal or has gain. */
export function targetsOf(problem: PrizeProblem): Uint8Array {
  const { gain } = shifted(problem), targets = problem.isTerminal.slice();
  for (let v = 0; v < gain.length; v++) if (gain[v] > 0) targets[v] = 1;
  return targets;
}
