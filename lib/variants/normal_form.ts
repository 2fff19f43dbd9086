import { buildDirectedProblem, buildProblem, degree, filtered, indicesOf } from "../graph/graph.ts";
import { flagsOf, type Forest, type Model } from "./model.ts";
import { membersOf, type PrizeProblem, type PrizeTree } from "./prize_problem.ts";
import { withoutNeedlessEnds } from "./needless_ends.ts";

/** A model as a `PrizeProblem`, whose first vertices are the model's. */
export interface NormalForm {
  readonly problem: PrizeProblem;
  /** A forest that costs no more than the tree, whose root must be `rootOf` where there is one. */
  forestOf(tree: PrizeTree): Forest;
  /** Edge of the problem → whether it stands for one of the forest's. */
  edgesIn(forest: Forest): Uint8Array;
}

/** The sources whose being a leaf the normal form cannot express, and so ignores. */
export function leafSources({ graph, sources, isLeaf, directed }: Model): Int32Array {
  return sources.filter((s) => (directed || sources.length > 1) && isLeaf[s] && degree(graph, s) > 1);
}

/**
 * Each answer of the model that avoids the `closed` edges, but for `cheapestSmallForest`'s, is a tree of equal cost here:
 * - The only source of an undirected model is a terminal. Otherwise a new root has a free edge to each source. A tree
 *   that enters a source by another edge is as good without that edge.
 * - A group without a terminal is a new leaf terminal, with a free edge from each member. A member that is a leaf may
 *   feed its groups and nothing else, which takes directions.
 * - Of a prize and a cost at one vertex, the lesser is paid in any case.
 */
export function normalForm(model: Model, closed: readonly number[]): NormalForm {
  const { graph, graph: { vertexCount: realCount, first, arc, neighbor, weight }, sources, directed } = model;
  const isSource = flagsOf(realCount, sources), hasNewRoot = directed || sources.length > 1;
  const isRequired = graph.isTerminal.map((terminal, v) => terminal | (hasNewRoot ? 0 : isSource[v]));
  const groups = model.groups.filter((group) => !group.some((v) => isRequired[v]));
  const root = realCount + groups.length, vertexCount = root + (hasNewRoot ? 1 : 0);

  const isLeaf = new Uint8Array(vertexCount).fill(1, realCount, root), prize = new Float64Array(vertexCount);
  let offset = 0;
  for (let v = 0; v < realCount; v++) {
    if (model.isLeaf[v] && degree(graph, v) > 1 && !(hasNewRoot && isSource[v])) isLeaf[v] = 1;
    if (!isRequired[v]) prize[v] = model.prize[v] - model.cost[v];
    offset += isRequired[v] ? model.cost[v] : Math.min(model.prize[v], model.cost[v]);
  }
  const oneWay = directed || groups.some((group) => group.some((v) => isLeaf[v]));

  const mostArcs = 2 * groups.reduce((sum, group) => sum + group.length, graph.edgeCount + sources.length);
  const ends = new Int32Array(mostArcs), arcWeight = new Float64Array(mostArcs).fill(Infinity);
  // Arc → the cheapest of the model's edges that runs the same way, or −1.
  const origin = new Int32Array(mostArcs).fill(-1);
  const arcTo = new Int32Array(realCount).fill(-1), isClosed = flagsOf(graph.edgeCount, closed);
  let arcCount = 0;
  for (let v = 0; v < realCount; v++) {
    for (let slot = first[v], since = arcCount; slot < first[v + 1]; slot++) {
      const w = neighbor[slot], e = arc[slot] >> 1;
      if (w <= v || isClosed[e] || (isSource[v] && isSource[w])) continue;
      for (let back = 0; back < 2; back++) {
        const isOpen = oneWay
          ? !isLeaf[back ? w : v] && !(directed && (arc[slot] ^ back) & 1)
          : !isLeaf[v] || !isLeaf[w];
        if (!isOpen) continue;
        if (arcTo[w] < since) arcTo[w] = arcCount, ends[arcCount++] = v, ends[arcCount++] = w;
        const a = arcTo[w] + back;
        if (weight[e] < arcWeight[a]) arcWeight[a] = weight[e], origin[a] = e;
      }
    }
  }
  const addFreeArc = (from: number, to: number) => {
    arcWeight[arcCount] = 0;
    ends[arcCount++] = from;
    ends[arcCount++] = to;
  };
  groups.forEach((group, g) => group.forEach((v) => addFreeArc(v, realCount + g)));
  if (hasNewRoot) { for (const s of sources) addFreeArc(root, s); }

  const terminals = Int32Array.from([
    ...(hasNewRoot ? [root] : []),
    ...indicesOf(isRequired),
    ...groups.map((_, g) => realCount + g),
  ]);
  const usedEnds = ends.subarray(0, arcCount);
  const built = oneWay
    ? buildDirectedProblem(vertexCount, usedEnds, arcWeight.subarray(0, arcCount), terminals)
    : buildProblem(vertexCount, usedEnds, new Float64Array(arcCount / 2).map((_, e) => arcWeight[2 * e]), terminals);
  const problem = { ...built, prize, isLeaf, offset };
  return {
    problem,
    edgesIn(forest) {
      const isUsed = flagsOf(graph.edgeCount, forest.edges);
      return new Uint8Array(problem.edgeCount).map((_, e) => isUsed[origin[2 * e]] | isUsed[origin[2 * e + 1]]);
    },
    forestOf(tree) {
      const real = filtered(tree.arcs, (a) => origin[a] >= 0 && !(hasNewRoot && isSource[ends[a ^ 1]]));
      const holds = membersOf(problem, tree).slice(0, realCount);
      return withoutNeedlessEnds(model, { edges: real.map((a) => origin[a]).sort(), holds });
    },
  };
}
