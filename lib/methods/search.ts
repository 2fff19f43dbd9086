import { shortestPathHeuristic } from "../heuristics/shortest_path_heuristic.ts";
import type { Context } from "./context.ts";

/** Improves the incumbent without any LP, until that stops paying. */
export async function search({ problem, incumbent, budget }: Context): Promise<void> {
  const tree = await budget.breathe() && shortestPathHeuristic(problem, problem.terminals[0], budget);
  if (tree) incumbent.offerTree(tree);
}
