import { activitiesFor } from "../search/activities_for.ts";
import { costOf } from "../graph/graph.ts";
import type { Context } from "./context.ts";
import { runEngine } from "./search.ts";

/** The default method: every activity of the engine, until the tree is proven optimal or the budget ends. */
export function auto(context: Context): Promise<void> {
  const { problem, incumbent, budget } = context;
  return runEngine(context, async (state, { unit }) => {
    const { RoundingActivity } = await import("../search/activities/rounding.ts");
    const rounding = new RoundingActivity(state, budget, ({ relaxation, lpValue, potential, tree }) => {
      const roundedCost = costOf(problem, tree);
      incumbent.offerTree(tree);
      if (roundedCost > (incumbent.rounding?.roundedCost ?? Infinity)) return;
      incumbent.rounding = { relaxation, lpValue: unit * lpValue, potential: unit * potential, roundedCost };
    });
    return [...await activitiesFor(state, true), rounding];
  });
}
