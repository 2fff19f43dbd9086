import { type Problem, withArcWeights } from "../../graph/graph.ts";
import type { Budget } from "../../run/budget.ts";
import type { Random } from "../../run/random.ts";
import { localSearch } from "../heuristics/local_search.ts";
import { shortestPathHeuristic } from "../heuristics/shortest_path_heuristic.ts";
import type { Activity } from "../scheduler.ts";
import type { State } from "../state.ts";

/** A new tree in so many steps. The others start from an elite tree, which is nearer to the best. */
const STEPS_PER_NEW_TREE = 3;

/** Local search in a directed kernel, under perturbed weights and then under the true ones. */
export class RestartsActivity implements Activity {
  readonly name: string = "local search";
  private steps = 0;

  constructor(private readonly state: State) {}

  share(): number {
    return this.state.hope;
  }

  async step(budget: Budget): Promise<void> {
    const { state, state: { kernel, kernel: { problem }, random, pool } } = this;
    const shaken = withArcsPerturbed(problem, random.next() ** 2, random);
    const start = this.steps++ % STEPS_PER_NEW_TREE === 0
      ? shortestPathHeuristic(shaken, problem.terminals[0], budget, shaken.arcWeight)
      : state.project(pool.draw(random), budget);
    if (!start) return;
    const tree = await localSearch(shaken, start, budget, random, 2);
    state.offerTree(kernel, await localSearch(problem, tree, budget, random));
    budget.spend(10 * problem.edgeCount + 60 * state.tree.length);
  }
}

/**
 * Raises each arc by up to `strength` times its weight, by a draw for the arc or for its head. Very dear arcs are
 * shaken like ordinary ones, or their noise would drown all else, and free arcs a little, to break their ties.
 */
function withArcsPerturbed(problem: Problem, strength: number, random: Random): Problem {
  const { vertexCount, ends } = problem, weight = problem.arcWeight!;
  const sample = Float64Array.from({ length: 31 }, () => random.pick(weight)).filter((w) => w > 0 && w < Infinity);
  const typical = sample.sort()[sample.length >> 1] ?? 1;
  const draws = random.below(2) === 0 ? Float64Array.from({ length: vertexCount }, () => random.next()) : undefined;
  const shaken = new Float64Array(weight.length);
  for (let a = 0; a < shaken.length; a++) {
    const draw = draws ? draws[ends[a ^ 1]] : random.next();
    shaken[a] = weight[a] + strength * draw * (Math.min(weight[a], 3 * typical) + 0.01 * typical);
  }
  return withArcWeights(problem, shaken);
}
