import { buildDirectedProblem, range } from "../../graph/graph.ts";
import { type PrizeProblem, shifted } from "../prize_problem.ts";
import { Extension, type Translation } from "./extension.ts";

/** Any prize problem as a directed one: its shifted arcs, and its `Extension`. No arc leaves a leaf. */
export function asDirected(original: PrizeProblem, tooDear: number): Translation {
  const { length, gain, rootCost, base } = shifted(original);
  const extension = new Extension(original, tooDear, { prize: gain, rootCost, needsRoot: true });
  const { ends } = extension, arcWeight = new Float64Array(ends.length).fill(Infinity);
  arcWeight.set(length);
  extension.lengths.forEach((added, i) => arcWeight[length.length + 2 * i] = added);
  const problem = buildDirectedProblem(extension.vertexCount, ends, arcWeight, extension.terminals);
  const parentEdge = range(problem.edgeCount);
  return { problem, parentEdge, imageOf: (tree) => extension.imageOf(tree, parentEdge), offset: base - extension.toll };
}
