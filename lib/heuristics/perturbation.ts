import { type Problem, withWeights } from "../graph/graph.ts";
import type { Random } from "../run/random.ts";

/** The problem with its weights shaken by up to `strength`, a factor for each edge or one for each vertex. */
export function perturbed(problem: Problem, strength: number, random: Random): Problem {
  const { vertexCount, edgeCount, ends } = problem;
  const weight = new Float64Array(edgeCount);
  if (random.below(2) === 0) {
    for (let e = 0; e < edgeCount; e++) weight[e] = problem.weight[e] * (1 + strength * random.next());
  } else {
    const factor = new Float64Array(vertexCount);
    for (let v = 0; v < vertexCount; v++) factor[v] = 0.5 + strength * random.next();
    for (let e = 0; e < edgeCount; e++) weight[e] = problem.weight[e] * (factor[ends[2 * e]] + factor[ends[2 * e + 1]]);
  }
  return withWeights(problem, weight);
}
