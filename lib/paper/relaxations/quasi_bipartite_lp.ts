import { type ExactShare, exactSolution } from "./exact_solution.ts";
import type { Budget } from "../../run/budget.ts";
import { LpFailure } from "../../run/failures.ts";
import type { Random } from "../../run/random.ts";
import type { BidirectedCutLp } from "./bidirected_cut.ts";
import { naturalDecomposition } from "./natural_decomposition.ts";

/** Relative changes of the costs, tried in turn. The smallest that HiGHS can still tell apart does least harm. */
const PERTURBATIONS = [1e-6, 1e-5, 1e-4, 1e-4, 1e-3];

/**
 * Turns the optimum of a solved bidirected cut LP on a quasi-bipartite graph into an exactly feasible solution of the
 * component LP (Theorem D.1). That theorem needs distinct, positive costs within each star: where the oracle rejects
 * the decomposition, the costs are perturbed and the LP goes on from its basis, which leaves it with those costs.
 * Returns nothing if the budget runs out.
 */
export async function decomposeOptimum(
  relaxation: BidirectedCutLp,
  budget: Budget,
  random: Random,
): Promise<ExactShare[] | undefined> {
  const { problem } = relaxation;
  const typicalWeight = relaxation.lp.objective / problem.terminals.length;
  for (let attempt = 0;; attempt++) {
    const solution = await exactSolution(problem, naturalDecomposition(problem, relaxation.edgeValues()), budget);
    if (solution || budget.exhausted) return solution;
    if (attempt === PERTURBATIONS.length) throw new LpFailure("no optimum of the cut LP had a feasible decomposition");
    const size = PERTURBATIONS[attempt] * typicalWeight;
    relaxation.setWeights(problem.weight.map((weight) => weight + size * (0.5 + random.next())));
    if (await relaxation.solve(budget) === "stopped") return undefined;
  }
}
