import type { Activity } from "../scheduler.ts";

/** An activity with some of its members replaced. */
export function wrap(activity: Activity, changes: Partial<Pick<Activity, "share" | "step">>): Activity {
  return {
    name: activity.name,
    share: () => activity.share(),
    step: (budget) => activity.step(budget),
    release: () => activity.release?.(),
    ...changes,
  };
}
