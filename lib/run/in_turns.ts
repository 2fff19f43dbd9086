import type { Budget } from "./budget.ts";

/** Runs a computation that yields the work of each turn. Tells whether it ended before the budget did. */
export async function inTurns(turns: Iterable<number>, budget: Budget): Promise<boolean> {
  let sinceBreath = 0;
  for (const work of turns) {
    if (budget.spend(work)) return false;
    if ((sinceBreath += work) < WORK_BETWEEN_BREATHS) continue;
    sinceBreath = 0;
    if (!await budget.breathe()) return false;
  }
  return true;
}

/** About a millisecond: a turn may be much shorter than an `await`. */
const WORK_BETWEEN_BREATHS = 1e5;
