import type { Activity } from "./scheduler.ts";
import type { State } from "./state.ts";

/** The activities that suit a state's problem, directed or not, and with `proofs` the exact methods too. */
export async function activitiesFor(state: State, proofs: boolean): Promise<Activity[]> {
  if (state.problem.arcWeight) return (await import("./directed/portfolio.ts")).directedActivities(state, { proofs });
  // Loaded only now, since most small problems end in the opening.
  const { exactActivities, heuristicActivities } = await import("./portfolio.ts");
  return [...heuristicActivities(state), ...proofs ? exactActivities(state) : []];
}
