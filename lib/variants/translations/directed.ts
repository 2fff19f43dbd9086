import { buildDirectedProblem, range } from "../../graph/graph.ts";
import { type PrizeProblem, type PrizeTree, shifted } from "../prize_problem.ts";
import { Extension, type Translation } from "./extension.ts";

/** Any prize problem as a directed one: its shifted arcs, and its `Extension`. No arc leaves a leaf. */
export function asDirected(original: PrizeProblem, start: PrizeTree, tooDear: number): Translation {
  const { length, gain, rootCost, base } = shifted(original);
  const extension = new Extension(original, start, tooDear, { prize: gain, rootCost, needsRoot: true });
  const ends = extension.allEnds(), arcWeight = new Float64Array(ends.length).fill(Infinity);
  arcWeight.set(length);
  extension.lengths.forEach((added, i) => arcWeight[length.length + 2 * i] = added);
  const problem = buildDirectedProblem(extension.vertexCount, ends, arcWeight, Int32Array.from(extension.terminals));
  const parentEdge = range(problem.edgeCount);
  return { problem, parentEdge, isInStart: extension.startAmong(parentEdge), offset: base - extension.toll };
}
