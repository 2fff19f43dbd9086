import { dualAscent } from "../bounds/dual_ascent.ts";
import { integerWeights } from "../search/integer_weights.ts";
import { costOf } from "../graph/graph.ts";
import { shortestPathHeuristic } from "../search/heuristics/shortest_path_heuristic.ts";
import { relaxByComponents, relaxByCuts, type Relaxed } from "../paper/relaxations/relax.ts";
import { smallComponents } from "../paper/relaxations/small_components.ts";
import { round, type SplittingRule } from "../paper/rounding/round.ts";
import { cheapestEdgeSplittingSet, splittingSetWithinLn4 } from "../paper/rounding/splitting_sets.ts";
import { OutOfMemory, PhaseFailure } from "../run/failures.ts";
import type { Rounding } from "../types.ts";
import type { Context } from "./context.ts";
import { search } from "./search.ts";

/** The 73/60 path: the bidirected cut LP, its natural decomposition, cheapest-edge splitting sets, Algorithm 1. */
export function quasiBipartite(context: Context): Promise<void> {
  const { problem, incumbent, budget, random } = context;
  const relax = () => relaxByCuts(problem, incumbent.cost, budget, random, (bound) => incumbent.offerBound(bound));
  return relaxAndRound(context, { relaxation: "bidirected-cut" }, relax, cheapestEdgeSplittingSet);
}

/** The ln 4 path: components of up to k terminals, the component LP, splitting sets of least potential, Algorithm 1. */
export function kRestricted(context: Context): Promise<void> {
  const { problem, budget, random, options: { k } } = context;
  const relax = async () => {
    const components = await smallComponents(problem, k, budget);
    return components && relaxByComponents(problem, components, budget);
  };
  return relaxAndRound(
    context,
    { relaxation: "k-restricted", k },
    relax,
    (shape) => splittingSetWithinLn4(shape, random),
  );
}

/** A tree and a bound to fall back on, the relaxation, its rounding, and the polish. */
async function relaxAndRound(
  context: Context,
  name: Pick<Rounding, "relaxation" | "k">,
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
      const { tree, potential } = rounded;
      incumbent.offerTree(tree);
      incumbent.rounding = { ...name, lpValue: relaxed.lpValue, potential, roundedCost: costOf(problem, tree) };
    } else cause = budget.interruption === "aborted" ? "the solve was aborted" : "the time limit was reached";
  } catch (error) {
    if (!(error instanceof PhaseFailure)) throw error;
    incumbent.outOfMemory = error instanceof OutOfMemory;
    cause = error.message;
  }
  if (cause) incumbent.warn(`The rounding did not finish: ${cause}. The tree does not carry this method's guarantee.`);
  if (options.polish) await search(context);
}

async function prepareFallback(context: Context): Promise<void> {
  const { problem, incumbent, budget, options } = context;
  const [root] = problem.terminals;
  const tree = await budget.breathe() && shortestPathHeuristic(problem, root, budget);
  if (!tree) return;
  incumbent.offerTree(tree);
  if (!await budget.breathe()) return;
  incumbent.enter("dual ascent");
  const integer = integerWeights(problem, incumbent.tree);
  incumbent.offerBound(integer.trueBound((await dualAscent(integer.problem, root, budget)).lowerBound));
  // An LP that takes all the time would leave none for the polish.
  const work = Math.min(budget.expectedWork / 20, 2000 * problem.edgeCount);
  if (options.polish) await search({ ...context, budget: budget.slice(work) });
}
