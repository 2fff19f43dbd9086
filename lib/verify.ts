import { readSolution } from "./formats/read/solution.ts";
import { UnionFind } from "./graph/union_find.ts";
import { type Network, readNetwork } from "./input/network.ts";
import { type ClaimedEdge, readClaims } from "./input/claims.ts";
import { listOf, rounded, show } from "./input/wording.ts";
import type { Id, Instance } from "./types.ts";

/** A tree to check. A `Result` is one. */
export interface Solution {
  /** Without `index` or `weight`, an edge stands for the cheapest one between its ends. */
  edges: readonly (
    | readonly [source: Id, target: Id, weight?: number]
    | { readonly source: Id; readonly target: Id; readonly weight?: number; readonly index?: number }
  )[];
  /** The cost that the solution claims. */
  cost?: number;
  /** The bound that it claims. Only its consistency with `cost` and `status` can be checked. */
  lowerBound?: number;
  /** `optimal` must come with a `lowerBound` that reaches the cost. */
  status?: string;
}

/** What `verify` found. */
export interface Verification {
  /** Whether the solution is a tree of the instance that holds every terminal, and its claims agree with it. */
  valid: boolean;
  /** The sum of the instance's weights over those edges of the solution that it has. */
  cost: number;
  /** Why the solution is not valid, the first 20 reasons at most. */
  faults: string[];
  /** What is needless but allowed, such as a leaf that is not a terminal. */
  warnings: string[];
}

const MOST_FAULTS = 20;
const TOLERANCE = 1e-9;

/**
 * Checks that a solution is a Steiner tree of the instance at the cost that it claims. It does not check that the
 * tree is the cheapest. O(m).
 *
 * ```ts
 * import { verify } from "@steiner/steiner";
 * import assert from "node:assert/strict";
 *
 * const instance = { edges: [[1, 2, 4], [2, 3, 1], [1, 3, 9]], terminals: [1, 3] } as const;
 * assert.equal(verify(instance, "VALUE 5\n1 2\n2 3\n").valid, true);
 * assert.deepEqual(verify(instance, { edges: [[1, 2]] }).faults, ["The tree does not reach 3."]);
 * ```
 *
 * @param solution A result or another solution, or the text of one in JSON or PACE form.
 * @throws {SteinerError} If the instance or the solution cannot be read. A wrong tree is no error.
 */
export function verify(instance: Instance, solution: Solution | string): Verification {
  const network = readNetwork(instance);
  const claims = readClaims(typeof solution === "string" ? readSolution(solution) : solution);
  const { ids, graph: { vertexCount, ends, weight, terminals, isTerminal } } = network;
  const faults: string[] = [];
  const joined = new UnionFind(vertexCount);
  const degree = new Int32Array(vertexCount);
  let cost = 0;
  for (const [i, e] of matchEdges(network, claims.edges).entries()) {
    const name = () => `The edge from ${show(claims.edges[i].source)} to ${show(claims.edges[i].target)}`;
    if (typeof e === "string") {
      faults.push(`${name()} ${e}.`);
      continue;
    }
    cost += weight[e];
    degree[ends[2 * e]]++;
    degree[ends[2 * e + 1]]++;
    if (!joined.union(ends[2 * e], ends[2 * e + 1])) faults.push(`${name()} closes a cycle, or is listed twice.`);
  }
  const allMatched = faults.length === 0;

  const root = terminals.find((t) => degree[t] > 0) ?? terminals[0] ?? degree.findIndex((count) => count > 0);
  const idsWhere = (holds: (v: number) => boolean) => ids.filter((_, v) => holds(v));
  const unreached = idsWhere((v) => isTerminal[v] === 1 && joined.find(v) !== joined.find(root));
  const apart = idsWhere((v) => degree[v] > 0 && joined.find(v) !== joined.find(root));
  if (unreached.length > 0) faults.push(`The tree does not reach ${listOf(unreached)}.`);
  if (apart.length > 0) faults.push(`The edges are not connected: those at ${listOf(apart)} lie apart.`);
  if (allMatched && claims.cost !== undefined && !same(claims.cost, cost)) {
    faults.push(`The solution claims a cost of ${claims.cost}, but its edges add up to ${rounded(cost, 14)}.`);
  }
  const { lowerBound, status } = claims;
  if (faults.length === 0 && lowerBound !== undefined && !same(lowerBound, cost)) {
    if (lowerBound > cost) faults.push(`The lower bound ${lowerBound} is above the cost of this very tree.`);
    else if (status === "optimal") {
      faults.push(`The solution claims to be optimal, but its bound is only ${lowerBound}.`);
    }
  }
  const leaves = idsWhere((v) => degree[v] === 1 && !isTerminal[v]);
  const warnings = leaves.length > 0 ? [`The tree needlessly ends at ${listOf(leaves)}, where no terminal is.`] : [];
  return { valid: faults.length === 0, cost, faults: faults.slice(0, MOST_FAULTS), warnings };
}

function same(a: number, b: number): boolean {
  return Math.abs(a - b) <= TOLERANCE * Math.max(Math.abs(a), Math.abs(b));
}

/** Claimed edge → the instance's edge that it means, or why there is none. */
function matchEdges({ numbers, graph }: Network, claimed: readonly ClaimedEdge[]): (number | string)[] {
  const { vertexCount, edgeCount, ends, weight } = graph;
  const pair = (u: number, v: number) => u < 0 || v < 0 ? -1 : Math.min(u, v) * vertexCount + Math.max(u, v);
  const pairs = claimed.map(({ source, target }) => pair(numbers.find(source), numbers.find(target)));
  const between = new Map<number, number[]>(pairs.map((key) => [key, []]));
  for (let e = 0; e < edgeCount; e++) between.get(pair(ends[2 * e], ends[2 * e + 1]))?.push(e);
  const seen = new Map<number, number | string>();
  return claimed.map((edge, i) => {
    // A repeated pair is a fault in any case, and is not searched again.
    if (!seen.has(pairs[i])) seen.set(pairs[i], choose(edge, between.get(pairs[i])!, weight));
    return seen.get(pairs[i])!;
  });
}

function choose(claim: ClaimedEdge, parallels: number[], weight: Float64Array): number | string {
  if (parallels.length === 0) return "is not in the graph";
  const indexed = parallels.filter((e) => claim.index === undefined || e === claim.index);
  if (indexed.length === 0) return `is not the input's edge ${claim.index}`;
  const fitting = indexed.filter((e) => claim.weight === undefined || same(weight[e], claim.weight));
  if (fitting.length === 0) return `weighs ${weight[indexed[0]]}, not ${claim.weight}`;
  return fitting.reduce((best, e) => weight[e] < weight[best] ? e : best);
}
