import type { Problem } from "../../graph/graph.ts";
import { type ExactShare, exactSolution } from "./exact_solution.ts";
import type { Budget } from "../../run/budget.ts";
import { LpFailure } from "../../run/failures.ts";
import type { Random } from "../../run/random.ts";
import { BidirectedCutLp } from "./bidirected_cut.ts";
import type { Component } from "./component.ts";
import { solveComponentLp } from "./component_lp.ts";
import { decomposeOptimum } from "./quasi_bipartite_lp.ts";

/** The optimal value of a relaxation, and a solution of the component LP that Algorithm 1 can round. */
export interface Relaxed {
  readonly lpValue: number;
  readonly solution: readonly ExactShare[];
}

/** The route of Appendix D, for a quasi-bipartite problem. Returns nothing if the budget runs out. */
export async function relaxByCuts(
  problem: Problem,
  typicalCost: number,
  budget: Budget,
  random: Random,
  onBound: (bound: number) => void,
): Promise<Relaxed | undefined> {
  const relaxation = await BidirectedCutLp.create(problem, typicalCost, budget, random);
  try {
    const reportBound = () => onBound(relaxation.lp.bound().value);
    const status = await relaxation.solve(budget, reportBound);
    reportBound();
    if (status !== "optimal") return undefined;
    const lpValue = relaxation.lp.objective;
    const solution = await decomposeOptimum(relaxation, budget, random);
    return solution && { lpValue, solution };
  } finally {
    relaxation.dispose();
  }
}

/** The component LP over the given components. Returns nothing if the budget runs out. */
export async function relaxByComponents(
  problem: Problem,
  components: readonly Component[],
  budget: Budget,
): Promise<Relaxed | undefined> {
  const optimum = await solveComponentLp(problem.terminals.length, components, budget);
  if (!optimum) return undefined;
  const solution = await exactSolution(problem, optimum.shares, budget);
  if (!solution && !budget.exhausted) throw new LpFailure("the solution of the component LP was too inexact to round");
  return solution && { lpValue: optimum.value, solution };
}
