import { costOf } from "./graph/graph.ts";
import { treeFault } from "./graph/steiner_tree.ts";
import type { Network } from "./input/network.ts";
import { OPTIMALITY_TOLERANCE } from "./run/incumbent.ts";
import type { Result } from "./types.ts";

/** What a method found, with the tree as positions in the input's edge list. */
export interface Outcome extends Pick<Result, "lowerBound" | "method" | "stoppedBy" | "rounding" | "seconds"> {
  tree: Int32Array;
  warnings: readonly string[];
}

/** Checks the tree against the input, and names its parts as the caller did. */
export function buildResult({ ids, graph }: Network, outcome: Outcome): Result {
  const tree = outcome.tree.toSorted();
  const fault = treeFault(graph, tree);
  if (fault) throw new Error(`The solver built a wrong tree: ${fault}. Please report this with the instance.`);
  const { ends, weight, isTerminal } = graph;
  const cost = costOf(graph, tree);
  const lowerBound = Math.min(outcome.lowerBound, cost);
  const gap = cost > 0 ? (cost - lowerBound) / cost : 0;
  const steinerVertices = new Set<number>();
  const edges = Array.from(tree, (index) => {
    const u = ends[2 * index], v = ends[2 * index + 1];
    if (!isTerminal[u]) steinerVertices.add(u);
    if (!isTerminal[v]) steinerVertices.add(v);
    return { source: ids[u], target: ids[v], weight: weight[index], index };
  });
  let { rounding } = outcome;
  if (rounding) {
    // Sums of the same weights in another order differ in their last bits. Anything more stays visible.
    const atLeast = (value: number, floor: number) => value < floor && value > floor * (1 - 1e-11) ? floor : value;
    const roundedCost = atLeast(rounding.roundedCost, cost);
    rounding = { ...rounding, potential: atLeast(rounding.potential, roundedCost), roundedCost };
  }
  return {
    status: gap <= OPTIMALITY_TOLERANCE ? "optimal" : "feasible",
    cost,
    lowerBound,
    gap,
    edges,
    steinerVertices: Array.from(steinerVertices, (v) => ids[v]),
    method: outcome.method,
    stoppedBy: outcome.stoppedBy,
    ...(rounding && { rounding }),
    warnings: [...outcome.warnings],
    seconds: outcome.seconds,
  };
}
