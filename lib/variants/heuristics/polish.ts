import { arcsFromRoot, filtered } from "../../graph/graph.ts";
import { NumberList } from "../../graph/number_list.ts";
import { sortByKey } from "../../graph/sort.ts";
import { UnionFind } from "../../graph/union_find.ts";
import type { Budget } from "../../run/budget.ts";
import { membersOf, type PrizeProblem, type PrizeTree } from "../prize_problem.ts";

/** A second round finds what the first one's pruning has made possible; a third rarely finds anything. */
const ROUNDS = 2;

/** A tree that is no dearer, on some of the same vertices, and in which every branch pays. */
export function polished(problem: PrizeProblem, tree: PrizeTree, budget: Budget): PrizeTree {
  if (problem.arcWeight) return pruned(problem, tree);
  for (let round = 0, size = -1; round < ROUNDS && tree.arcs.length !== size; round++) {
    size = tree.arcs.length;
    tree = pruned(problem, spanningTree(problem, tree.root, membersOf(problem, tree), budget));
  }
  return tree;
}

/** The cheapest tree over exactly these vertices of an undirected problem, which must have one. */
export function spanningTree(problem: PrizeProblem, root: number, holds: Uint8Array, budget: Budget): PrizeTree {
  const { vertexCount, ends, first, arc, neighbor, weight, isLeaf } = problem;
  const inner = new NumberList(Int32Array, problem.edgeCount), edges = new NumberList(Int32Array, vertexCount);
  let work = 1000 + 3 * vertexCount;
  for (let v = 0; v < vertexCount; v++) {
    if (!holds[v]) continue;
    let cheapest = -1;
    for (let slot = first[v], end = first[v + 1]; slot < end; slot++) {
      const w = neighbor[slot], e = arc[slot] >> 1;
      if (!holds[w] || isLeaf[w]) continue;
      if (!isLeaf[v] && w > v) inner.push(e);
      if (isLeaf[v] && (cheapest < 0 || weight[e] < weight[cheapest])) cheapest = e;
    }
    if (cheapest >= 0) edges.push(cheapest);
    work += 10 + first[v + 1] - first[v];
  }
  const joined = new UnionFind(vertexCount);
  for (const e of sortByKey(inner.values, weight)) {
    if (joined.union(ends[2 * e], ends[2 * e + 1])) edges.push(e);
  }
  budget.spend(work + 10 * inner.length);
  return { root, arcs: arcsFromRoot(problem, edges.values, root) };
}

/** Strong pruning (Johnson, Minkoff and Phillips, 2000): the cheapest subtree, which need not hold the root. O(n). */
function pruned(problem: PrizeProblem, { root, arcs }: PrizeTree): PrizeTree {
  const { ends, weight, arcWeight, isLeaf, terminals } = problem;
  // Vertex → the profit of the best tree below it, and the number of terminals there.
  const worth = problem.prize.slice(), below = new Int32Array(problem.isTerminal);
  const net = (a: number) => worth[ends[a ^ 1]] - (arcWeight ? arcWeight[a] : weight[a >> 1]);
  const pays = (a: number) => below[ends[a ^ 1]] > 0 || net(a) > 0;
  for (let i = arcs.length - 1; i >= 0; i--) {
    const a = arcs[i];
    if (!pays(a)) continue;
    worth[ends[a]] += net(a);
    below[ends[a]] += below[ends[a ^ 1]];
  }
  // Where sums have been rounded, only a clear gain moves the top.
  const doubt = worth[root] > Number.MAX_SAFE_INTEGER ? arcs.length * Number.EPSILON * worth[root] : 0;
  let top = root;
  for (let i = 0; i < arcs.length; i++) {
    const v = ends[arcs[i] ^ 1];
    if (!isLeaf[v] && below[v] === terminals.length && worth[v] >= worth[top] + doubt) top = v;
  }
  const isKept = new Uint8Array(worth.length);
  isKept[top] = 1;
  return { root: top, arcs: filtered(arcs, (a) => isKept[ends[a]] && pays(a) && (isKept[ends[a ^ 1]] = 1)) };
}
