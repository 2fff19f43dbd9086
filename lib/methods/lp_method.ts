import { dualAscent } from "../bounds/dual_ascent.ts";
import { integerWeights } from "../engine/integer_weights.ts";
import { costOf } from "../graph/graph.ts";
import { localSearch } from "../heuristics/local_search.ts";
import { shortestPathHeuristic } from "../heuristics/shortest_path_heuristic.ts";
import { LpFailure } from "../highs/linear_program.ts";
import type { ExactShare } from "../rounding/exact_solution.ts";
import { round, type SplittingRule } from "../rounding/round.ts";
import { OutOfMemory } from "../run/budget.ts";
import type { Rounding } from "../types.ts";
import type { Context } from "./context.ts";
import { search } from "./search.ts";

/** A solved relaxation, ready for Algorithm 1. */
export interface Relaxed {
  readonly summary: Pick<Rounding, "relaxation" | "k" | "lpValue">;
  readonly solution: readonly ExactShare[];
}

/**
 * The frame of the two named LP methods: a tree and a bound to fall back on, the relaxation, its rounding, and the
 * polish. `relax` returns nothing if the budget runs out.
 */
export async function runLpMethod(
  context: Context,
  relax: () => Promise<Relaxed | undefined>,
  split: SplittingRule,
): Promise<void> {
  const { problem, incumbent, budget, options } = context;
  await prepareFallback(context);
  let cause: string | undefined;
  try {
    incumbent.enter("solving the LP");
    const relaxed = budget.exhausted ? undefined : await relax();
    if (relaxed) incumbent.enter("rounding");
    const rounded = relaxed && await round(problem, relaxed.solution, split, budget);
    if (relaxed && rounded) {
      incumbent.offerTree(rounded.tree);
      incumbent.rounding = {
        ...relaxed.summary,
        potential: rounded.potential,
        roundedCost: costOf(problem, rounded.tree),
      };
    } else cause = budget.interruption === "aborted" ? "the solve was aborted" : "the time limit was reached";
  } catch (error) {
    if (!(error instanceof LpFailure || error instanceof OutOfMemory)) throw error;
    incumbent.outOfMemory = error instanceof OutOfMemory;
    cause = error.message;
  }
  if (cause) incumbent.warn(`The rounding did not finish: ${cause}. The tree does not carry this method's guarantee.`);
  if (options.polish) await search(context);
}

async function prepareFallback({ problem, incumbent, budget, random, options }: Context): Promise<void> {
  const [root] = problem.terminals;
  const tree = await budget.breathe() && shortestPathHeuristic(problem, root, budget);
  if (!tree) return;
  incumbent.offerTree(options.polish ? await localSearch(problem, tree, budget, random, 3) : tree);
  incumbent.enter("dual ascent");
  const integer = integerWeights(problem, incumbent.tree);
  incumbent.offerBound(integer.trueBound((await dualAscent(integer.problem, root, budget)).lowerBound));
}
