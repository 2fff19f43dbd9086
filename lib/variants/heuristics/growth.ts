import { Heap } from "../../graph/heap.ts";
import { NumberList } from "../../graph/number_list.ts";
import type { Budget } from "../../run/budget.ts";
import { type PrizeProblem, type PrizeTree, shifted, targetsOf } from "../prize_problem.ts";
import { polished } from "./polish.ts";

/** After so many scans for each arc, new paths no longer count as free. That keeps the growth within O(m log n). */
const MOST_SCANS = 12;
/** Makes a free arc longer than one that a tree is to follow. */
const DETOUR = 2 ** -20;

/**
 * Grows a tree from `root`, always by the shortest path under `length` to the nearest of the `targets`, and then keeps
 * what pays. The targets include the terminals. Returns nothing if one of those is out of reach.
 */
export function grownTree(
  problem: PrizeProblem,
  root: number,
  budget: Budget,
  length: Float64Array = shifted(problem).length,
  targets: Uint8Array = targetsOf(problem),
): PrizeTree | undefined {
  const { vertexCount, ends, first, arc, neighbor, terminals } = problem;
  const distance = new Float64Array(vertexCount).fill(Infinity), entry = new Int32Array(vertexCount);
  const holds = new Uint8Array(vertexCount),
    heap = new Heap(),
    arcs = new NumberList(Int32Array, vertexCount),
    path: number[] = [];
  let missing = -targets[root], scans = 0;
  for (let v = 0; v < vertexCount; v++) missing += targets[v];
  holds[root] = 1;
  heap.push(root, distance[root] = 0);
  while (missing > 0 && heap.size > 0) {
    const v = heap.pop(), here = distance[v];
    if (heap.poppedKey > here) continue;
    if (targets[v] && !holds[v]) {
      const isFree = scans < MOST_SCANS * ends.length;
      for (let w = v; !holds[w]; w = ends[entry[w]]) {
        holds[w] = 1;
        missing -= targets[w];
        path.push(entry[w]);
        if (isFree) heap.push(w, distance[w] = 0);
      }
      while (path.length > 0) arcs.push(path.pop()!);
      if (isFree) continue;
    }
    scans += first[v + 1] - first[v];
    for (let slot = first[v], end = first[v + 1]; slot < end; slot++) {
      const w = neighbor[slot], through = here + length[arc[slot]];
      if (through >= distance[w]) continue;
      entry[w] = arc[slot];
      heap.push(w, distance[w] = through);
    }
  }
  budget.spend(2000 + 2 * vertexCount + 3 * scans);
  return terminals.every((t) => holds[t]) ? polished(problem, { root, arcs: arcs.values }, budget) : undefined;
}

/**
 * A tree from `root` over the ends of the flagged edges, which follows those edges wherever it may. If they form a tree
 * of the problem, it costs no more.
 */
export function treeAlong(
  problem: PrizeProblem,
  root: number,
  isFollowed: Uint8Array,
  budget: Budget,
): PrizeTree | undefined {
  const length = shifted(problem).length.slice(), targets = problem.isTerminal.slice();
  for (let a = 0; a < length.length; a++) {
    if (!isFollowed[a >> 1]) length[a] += DETOUR;
    else if (length[a] < Infinity) length[a] = 0;
    targets[problem.ends[a]] |= isFollowed[a >> 1];
  }
  budget.spend(length.length);
  return grownTree(problem, root, budget, length, targets);
}
