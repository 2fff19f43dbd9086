import { relevantPart } from "../lib/graph/blocks.ts";
import { buildProblem, type Problem, range } from "../lib/graph/graph.ts";
import { type Tree, treeWithin } from "../lib/graph/steiner_tree.ts";
import { ComponentLp } from "../lib/paper/relaxations/component_lp.ts";
import type { Budget } from "../lib/run/budget.ts";
import type { Random } from "../lib/run/random.ts";

/**
 * The iterative randomised rounding of Byrka, Grandoni, Rothvoß and Sanità (2013): solve the k-restricted LP, draw one
 * component in proportion to its value, contract it, and start again. Returns nothing if the budget runs out.
 */
export async function byrkaRounding(
  whole: Problem,
  k: number,
  budget: Budget,
  random: Random,
): Promise<Tree | undefined> {
  const chosen: number[] = [];
  for (let problem = whole, original = range(whole.edgeCount);;) {
    const lp = new ComponentLp(problem, k);
    if (await lp.solve(budget) !== "optimal") return undefined;
    let draw = random.next() * lp.shares.reduce((sum, { value }) => sum + value, 0);
    const { component } = lp.shares.find(({ value }) => (draw -= value) <= 0) ?? lp.shares[0];
    chosen.push(...component.edges.map((e) => original[e]));
    if (component.terminals.length === problem.terminals.length) return treeWithin(whole, chosen);

    const [kept, ...merged] = component.terminals.map((t) => problem.terminals[t]);
    const ends = problem.ends.map((v) => merged.includes(v) ? kept : v);
    const part = relevantPart(
      buildProblem(problem.vertexCount, ends, problem.weight, problem.terminals.filter((t) => !merged.includes(t))),
    )!;
    [problem, original] = [part.problem, part.parentEdge.map((e) => original[e])];
  }
}
