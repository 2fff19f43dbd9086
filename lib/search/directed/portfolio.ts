import { RecombinationActivity, type SolvePart } from "../activities/recombination.ts";
import { exactActivities } from "../portfolio.ts";
import { type Activity, schedule } from "../scheduler.ts";
import { State } from "../state.ts";
import { DirectedReductionActivity } from "./reduction.ts";
import { RestartsActivity } from "./restarts.ts";

/** The search of a directed problem: reductions and searches for better trees, and with `proofs` the exact methods. */
export function directedActivities(state: State, { proofs }: { proofs: boolean }): Activity[] {
  const solvePart: SolvePart = async (problem, start, budget) => {
    const part = new State(problem, start, state.random, budget);
    await schedule([...basicActivities(part), ...exactActivities(part)], budget, () => part.solved);
    return part;
  };
  const recombining = new RecombinationActivity(state, solvePart);
  return [...basicActivities(state), recombining, ...proofs ? exactActivities(state) : []];
}

function basicActivities(state: State): Activity[] {
  return [new DirectedReductionActivity(state), new RestartsActivity(state)];
}
