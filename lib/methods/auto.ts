import { exactActivities, heuristicActivities } from "../search/portfolio.ts";
import { RoundingActivity } from "../search/activities/rounding.ts";
import { costOf } from "../graph/graph.ts";
import type { Context } from "./context.ts";
import { runEngine } from "./search.ts";

/** The default method: every activity of the engine, until the tree is proven optimal or the budget ends. */
export function auto(context: Context): Promise<void> {
  const { problem, incumbent, budget } = context;
  return runEngine(context, (state, { unit }) => {
    const rounding = new RoundingActivity(state, budget, ({ relaxation, lpValue, potential, tree }) => {
      const roundedCost = costOf(problem, tree);
      incumbent.offerTree(tree);
      if (roundedCost > (incumbent.rounding?.roundedCost ?? Infinity)) return;
      incumbent.rounding = { relaxation, lpValue: unit * lpValue, potential: unit * potential, roundedCost };
    });
    return [...heuristicActivities(state, budget), ...exactActivities(state), rounding];
  });
}
