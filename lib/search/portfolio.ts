import type { Budget } from "../run/budget.ts";
import type { Random } from "../run/random.ts";
import { Cutting } from "./activities/branch_and_cut.ts";
import { Enumerating } from "./activities/dynamic_programming.ts";
import { Opening } from "./activities/initial_bounds.ts";
import { Recombining, type SolvePart } from "./activities/recombination.ts";
import { Reducing } from "./activities/reduction.ts";
import { Restarting } from "./activities/local_search.ts";
import { type Activity, schedule } from "./scheduler.ts";
import { Splitting } from "./activities/block_splitting.ts";
import { State } from "./state.ts";
import { Swapping } from "./activities/tabu_search.ts";
import { Zooming } from "./activities/window_search.ts";

/** The reductions and every search for better trees. Ties in the schedule go to the earlier activity. */
export function heuristicActivities(state: State, budget: Budget): Activity[] {
  const solvePart = partSolver(state.random);
  return [
    new Opening(state, budget),
    new Reducing(state),
    new Splitting(state, solvePart),
    new Restarting(state),
    new Recombining(state, solvePart),
    new Zooming(state, solvePart),
    new Swapping(state),
  ];
}

/** The methods that close the gap. */
export function exactActivities(state: State): Activity[] {
  return [new Enumerating(state), new Cutting(state)];
}

/** Parts of a problem are solved by the same engine, without the searches that make parts. */
function partSolver(random: Random): SolvePart {
  return async (problem, start, budget) => {
    const state = new State(problem, start, random, budget);
    await schedule([new Reducing(state), new Restarting(state), ...exactActivities(state)], budget, () => state.solved);
    return state;
  };
}
