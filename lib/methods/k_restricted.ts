import { LpFailure } from "../highs/linear_program.ts";
import { solveComponentLp } from "../relaxations/component_lp.ts";
import { smallComponents } from "../relaxations/small_components.ts";
import { exactSolution } from "../rounding/exact_solution.ts";
import { leastPotentialSplittingSet } from "../rounding/least_potential.ts";
import type { Context } from "./context.ts";
import { type Relaxed, runLpMethod } from "./lp_method.ts";

/** The ln 4 path: components of up to k terminals, the component LP, splitting sets of least potential, Algorithm 1. */
export function kRestricted(context: Context): Promise<void> {
  return runLpMethod(context, () => relax(context), leastPotentialSplittingSet);
}

async function relax({ problem, budget, options: { k } }: Context): Promise<Relaxed | undefined> {
  const components = await smallComponents(problem, k, budget);
  const optimum = components && await solveComponentLp(problem.terminals.length, components, budget);
  if (!optimum) return undefined;
  const solution = await exactSolution(problem, optimum.shares, budget);
  if (!solution && !budget.exhausted) throw new LpFailure("the solution of the component LP was too inexact to round");
  return solution && { summary: { relaxation: "k-restricted", k, lpValue: optimum.value }, solution };
}
