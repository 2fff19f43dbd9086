import { BidirectedCutLp } from "../relaxations/bidirected_cut.ts";
import { decomposeOptimum } from "../relaxations/quasi_bipartite_lp.ts";
import { cheapestEdgeSplittingSet } from "../rounding/splitting_sets.ts";
import type { Context } from "./context.ts";
import { type Relaxed, runLpMethod } from "./lp_method.ts";

/** The 73/60 path: the bidirected cut LP, its natural decomposition, cheapest-edge splitting sets, Algorithm 1. */
export function quasiBipartite(context: Context): Promise<void> {
  return runLpMethod(context, () => relax(context), cheapestEdgeSplittingSet);
}

async function relax({ problem, incumbent, budget, random }: Context): Promise<Relaxed | undefined> {
  const relaxation = await BidirectedCutLp.create(problem, incumbent.cost, budget, random);
  try {
    const reportBound = () => incumbent.offerBound(relaxation.lp.bound().value);
    const status = await relaxation.solve(budget, reportBound);
    reportBound();
    if (status !== "optimal") return undefined;
    const lpValue = relaxation.lp.objective;
    const solution = await decomposeOptimum(relaxation, budget, random);
    return solution && { summary: { relaxation: "bidirected-cut", lpValue }, solution };
  } finally {
    relaxation.dispose();
  }
}
