import type { Problem } from "../../graph/graph.ts";
import type { Tree } from "../../graph/steiner_tree.ts";
import { Budget } from "../../run/budget.ts";
import { shortestPathHeuristic } from "../heuristics/shortest_path_heuristic.ts";

/** A first tree of a directed problem, or nothing if the root does not reach every terminal. */
export function firstArborescence(problem: Problem): Tree | undefined {
  return shortestPathHeuristic(problem, problem.terminals[0], Budget.start(), problem.arcWeight);
}
