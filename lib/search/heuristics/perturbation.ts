import { type Problem, withWeights } from "../../graph/graph.ts";
import type { Random } from "../../run/random.ts";

/**
 * The problem with its weights raised by up to `strength` times their size, by a draw for each edge or for each vertex.
 * What a terminal must pay anyway is not shaken beyond a light edge's weight, or its noise would drown all else.
 */
export function perturbed(problem: Problem, strength: number, random: Random): Problem {
  const { vertexCount, edgeCount, ends, first, arc, terminals } = problem;
  const light = Float64Array.from({ length: 15 }, () => random.pick(problem.weight)).sort()[5];
  const steady = new Float64Array(vertexCount);
  for (const t of terminals) {
    let cheapest = Infinity;
    for (let slot = first[t]; slot < first[t + 1]; slot++) {
      cheapest = Math.min(cheapest, problem.weight[arc[slot] >> 1]);
    }
    steady[t] = Math.max(0, cheapest - 2 * light);
  }
  const byVertex = random.below(2) === 0, draws = new Float64Array(byVertex ? vertexCount : 0);
  for (let v = 0; v < draws.length; v++) draws[v] = random.next();
  const weight = new Float64Array(edgeCount);
  for (let e = 0; e < edgeCount; e++) {
    const u = ends[2 * e], v = ends[2 * e + 1], draw = byVertex ? draws[u] + draws[v] : random.next();
    weight[e] = problem.weight[e] + strength * draw * (problem.weight[e] - Math.max(steady[u], steady[v]));
  }
  return withWeights(problem, weight);
}
