import { costOf, type Problem, withWeights } from "../graph/graph.ts";
import type { Lists } from "../graph/lists.ts";

/** All that an instance can ask, on numbered vertices. Edge `i` is the input's edge `i`, loops and all. */
export interface Model {
  readonly graph: Problem;
  /** Vertex → what it costs to leave it out. Never negative. */
  readonly prize: Float64Array;
  /** Vertex → what it costs to hold it. Never negative. */
  readonly cost: Float64Array;
  readonly isLeaf: Uint8Array;
  /** None is empty, and none repeats a vertex. */
  readonly groups: Lists;
  /** Without any, the answer is one tree. */
  readonly sources: Int32Array;
  /** Whether only the even arcs exist. */
  readonly directed: boolean;
}

/** An answer to a model. */
export interface Forest {
  /** In rising order. */
  readonly edges: Int32Array;
  /** Vertex → whether the forest holds it. */
  readonly holds: Uint8Array;
}

/** The weights, prizes and costs in one list, in this order. */
export function amountsOf({ graph: { weight }, prize, cost }: Model): Float64Array {
  const amounts = new Float64Array(weight.length + 2 * prize.length);
  amounts.set(weight);
  amounts.set(prize, weight.length);
  amounts.set(cost, weight.length + prize.length);
  return amounts;
}

/** The positions in `amountsOf` that add up to a forest's cost. */
export function amountsPaid({ graph: { edgeCount, vertexCount }, prize, cost }: Model, forest: Forest): Int32Array {
  const paid = new Int32Array(forest.edges.length + vertexCount);
  let count = forest.edges.length;
  paid.set(forest.edges);
  forest.holds.forEach((held, v) => {
    if ((held ? cost : prize)[v] > 0) paid[count++] = edgeCount + held * vertexCount + v;
  });
  return paid.subarray(0, count);
}

/** The same model under another list of `amountsOf`. */
export function withAmounts(model: Model, amounts: Float64Array): Model {
  const { graph, graph: { edgeCount, vertexCount } } = model;
  return {
    ...model,
    graph: withWeights(graph, amounts.subarray(0, edgeCount)),
    prize: amounts.subarray(edgeCount, edgeCount + vertexCount),
    cost: amounts.subarray(edgeCount + vertexCount),
  };
}

export function forestCost(model: Model, { edges, holds }: Forest): number {
  return holds.reduce((sum, held, v) => sum + (held ? model.cost : model.prize)[v], costOf(model.graph, edges));
}

/** Each integer below `count` → whether it is among the `items`. */
export function flagsOf(count: number, items: Iterable<number>): Uint8Array {
  const flags = new Uint8Array(count);
  for (const item of items) flags[item] = 1;
  return flags;
}
