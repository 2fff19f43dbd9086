import { type Budget, WORK_PER_SECOND } from "../../run/budget.ts";
import type { Activity } from "../scheduler.ts";
import type { State } from "../state.ts";
import type { startThread } from "./port.ts";
import type { Team } from "./team.ts";
import { wrap } from "./wrap.ts";

/** Helpers start after this much work, so that short solves pay nothing, and later if the kernel still shrinks fast. */
const START_AFTER = { settled: 0.5 * WORK_PER_SECOND, shrinking: 2 * WORK_PER_SECOND };
/** With less work to come, a helper would not make up for its start. */
const LEAST_WORK_LEFT = 1.5 * WORK_PER_SECOND;
/** What the main thread keeps of a search that its helpers run too, so that its own work goes to the proof. */
const KEPT_SHARE = 0.2;

/** Runs the activities of one search on several threads, once that search has proved long. */
export class Threads {
  team: Team | undefined;

  /** If `proves`, the main thread runs the exact methods, and leaves most of the search for trees to its helpers. */
  constructor(
    private readonly state: State,
    private readonly budget: Budget,
    private readonly count: number,
    private readonly proves: boolean,
    private readonly start?: typeof startThread,
  ) {}

  /** The main thread's activities, which exchange news with the helpers after each step. */
  lead(activities: readonly Activity[]): Activity[] {
    return activities.map((activity) =>
      wrap(activity, {
        share: () => activity.share() * (this.proves && activity.portable && this.team?.working ? KEPT_SHARE : 1),
        step: async (budget) => {
          await activity.step(budget.withMemoryShare(this.team?.memoryLeft ?? 1));
          if (this.team) await this.team.exchange();
          else if (this.due) {
            const { Team } = await import("./team.ts");
            this.team = new Team(this.state, this.budget, this.count - 1, this.proves, this.start);
          }
        },
      })
    );
  }

  private get due(): boolean {
    const { state, budget } = this;
    return state.work > (state.shrinking ? START_AFTER.shrinking : START_AFTER.settled) && !state.solved &&
      Math.min(budget.workLeft, budget.expectedWork - budget.work) > LEAST_WORK_LEFT && !budget.exhausted;
  }
}
