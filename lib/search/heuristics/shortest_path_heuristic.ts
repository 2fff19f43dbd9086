import type { Problem } from "../../graph/graph.ts";
import { Heap } from "../../graph/heap.ts";
import { type Tree, treeOverVertices } from "../../graph/steiner_tree.ts";
import type { Budget } from "../../run/budget.ts";

/**
 * Takahashi and Matsuyama's heuristic: grows a tree from `root`, always by the shortest path to the nearest terminal.
 * One Dijkstra search serves throughout. Paths are measured by `arcCost` where it is given, and the tree is then
 * improved under the true weights. Returns nothing if the budget runs out or a terminal is out of reach.
 */
export function shortestPathHeuristic(
  problem: Problem,
  root: number,
  budget: Budget,
  arcCost?: Float64Array,
): Tree | undefined {
  const { vertexCount, ends, first, arc, neighbor, isTerminal } = problem;
  const cost = arcCost ?? problem.weight, shift = arcCost ? 0 : 1;
  const distance = new Float64Array(vertexCount).fill(Infinity);
  const entry = new Int32Array(vertexCount);
  const inTree = new Uint8Array(vertexCount);
  const heap = new Heap();
  const edges: number[] = [];
  let missing = problem.terminals.length - isTerminal[root];
  inTree[root] = 1;
  heap.push(root, distance[root] = 0);
  while (missing > 0) {
    if (heap.size === 0) return undefined;
    const v = heap.pop();
    const here = distance[v];
    if (heap.poppedKey > here) continue;
    if (isTerminal[v] && !inTree[v]) {
      for (let w = v; !inTree[w]; w = ends[entry[w]]) {
        inTree[w] = 1;
        missing -= isTerminal[w];
        edges.push(entry[w] >> 1);
        heap.push(w, distance[w] = 0);
      }
      continue;
    }
    if (budget.spend(8 + first[v + 1] - first[v])) return undefined;
    for (let slot = first[v], end = first[v + 1]; slot < end; slot++) {
      const w = neighbor[slot];
      const through = here + cost[arc[slot] >> shift];
      if (through >= distance[w]) continue;
      entry[w] = arc[slot];
      heap.push(w, distance[w] = through);
    }
  }
  budget.spend(2000 + vertexCount + 20 * edges.length);
  return treeOverVertices(problem, edges);
}
