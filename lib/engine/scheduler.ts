import type { Budget } from "../run/budget.ts";

/** One way of working on a problem, in steps that take turns with those of the others. */
export interface Activity {
  /** The phase that progress reports show. */
  readonly name: string;
  /** Its claim on the work, relative to the others'. 0 while it has nothing to do. */
  share(): number;
  step(budget: Budget): Promise<void>;
  dispose?(): void;
}

/**
 * Stride scheduling: the next step goes to the activity that has had the least work for its share. It ends when
 * `finished` says so, when the budget runs out, or when no activity has anything to do.
 */
export async function schedule(
  activities: readonly Activity[],
  budget: Budget,
  finished: () => boolean,
  onStep?: (activity: Activity) => void,
): Promise<void> {
  const served = activities.map(() => 0);
  try {
    while (!finished() && await budget.breathe()) {
      const ready = [...activities.keys()].filter((i) => activities[i].share() > 0);
      if (ready.length === 0) return;
      const next = ready.reduce((best, i) => served[i] < served[best] ? i : best);
      // An activity earns no credit while it is idle.
      served.forEach((work, i) => served[i] = Math.max(work, served[next]));
      const activity = activities[next], share = activity.share(), before = budget.work;
      onStep?.(activity);
      const t0 = performance.now();
      await activity.step(budget);
      (globalThis as any).T?.after?.(activities, activity, budget.work - before, performance.now() - t0);
      served[next] += (1000 + budget.work - before) / Math.max(share, activity.share());
    }
  } finally {
    for (const activity of activities) activity.dispose?.();
  }
}
