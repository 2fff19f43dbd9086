import type { Budget } from "../run/budget.ts";
import { exactActivities, heuristicActivities } from "./portfolio.ts";
import type { Activity } from "./scheduler.ts";
import type { State } from "./state.ts";

/** The activities that suit a state's problem, directed or not, and with `proofs` the exact methods too. */
export async function activitiesFor(state: State, budget: Budget, proofs: boolean): Promise<Activity[]> {
  if (state.problem.arcWeight) return (await import("./directed/portfolio.ts")).directedActivities(state, { proofs });
  return [...heuristicActivities(state, budget), ...proofs ? exactActivities(state) : []];
}
