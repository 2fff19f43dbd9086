import { CutBound } from "../bounds/cut_bound.ts";
import { BranchAndCut } from "../exact/branch_and_cut.ts";
import type { Kernel } from "../reductions/kernel.ts";
import type { Budget } from "../run/budget.ts";
import { ascentStyle, bestRoot } from "./ascent_style.ts";
import type { Activity } from "./scheduler.ts";
import type { State } from "./state.ts";

const T = (globalThis as any).T ?? {};

/** The LP moves to the present kernel once that is this much of its own. A search tree is lost by the move. */
const MOVE_AT = { root: T.mv ?? 0.9, branching: T.mvb ?? 0.7 };

interface Run {
  readonly kernel: Kernel;
  readonly relaxation: CutBound;
  readonly search: BranchAndCut;
  /** The work of the whole solve before which a move would cost too much beside the rounds since this one. */
  readonly settledAt: number;
}

/** Runs branch-and-cut on the kernel, and hands the root's duals to the reductions. */
export class Cutting implements Activity {
  readonly name = "branch-and-cut";
  private run: Run | undefined;
  private bound: number | undefined;
  private recentGain = 0;
  private recentWork = 0;

  constructor(private readonly state: State) {}

  /** By how much of the gap it has lately closed, for each share of all work so far that this took. */
  share(): number {
    const { shrinking, work, lpSize } = this.state;
    // A large LP waits until its first rounds are no longer much beside the work so far.
    if (shrinking || (!this.run && work < (T.gate ?? 100) * lpSize)) return 0;
    const rate = this.recentGain / this.recentWork * work;
    return this.recentWork < 1e7 ? 4 : Math.min(T.cmax ?? 8, Math.max(T.cmin ?? 0.7, (T.crate ?? 8) * rate));
  }

  async step(whole: Budget): Promise<void> {
    const { state } = this;
    const budget = whole.withMemoryShare(0.5), start = budget.work, before = state.lowerBound;
    const { kernel, search, relaxation } = this.run = await this.upToDate(budget);
    await search.advance(budget);
    T.info = `br ${search.branchCount} m ${kernel.problem.edgeCount}`;
    if (search.rootDual) state.offerDual(kernel, search.rootDual);
    state.lpPoint = { kernel, arcValues: relaxation.lp.primal };

    // The LP's own bound shows progress before it passes the best one, and before that is rounded up.
    const bound = kernel.fixedCost + search.bound, gain = Math.max(0, bound - (this.bound ?? Math.max(before, bound)));
    const memory = Math.exp(-(budget.work - start) / (0.15 * state.work));
    this.recentGain = memory * this.recentGain + Math.min(1, gain / Math.max(1, state.cost - bound));
    this.recentWork = memory * this.recentWork + budget.work - start;
    this.bound = Math.max(bound, this.bound ?? bound);
  }

  release(): void {
    this.run = undefined;
  }

  private async upToDate(budget: Budget): Promise<Run> {
    const { state, state: { kernel, random }, run } = this;
    const start = budget.work;
    let relaxation: CutBound;
    if (!run) {
      const root = bestRoot(state);
      relaxation = await CutBound.create(kernel.problem, root, budget, random, ascentStyle(state, root, 1.2, T.lpg ?? 1, budget));
    } else if (start >= run.settledAt && kernel.problem.edgeCount < MOVE_AT[run.search.branchCount > 0 ? "branching" : "root"] * run.kernel.problem.edgeCount) {
      run.search.returnToRoot();
      const arcValues = kernel.arcValuesFrom(run.kernel, run.relaxation.lp.primal, Math.min);
      relaxation = run.relaxation.carriedTo(kernel.problem, kernel.verticesFrom(run.kernel), arcValues, budget);
    } else return run;
    return { kernel, relaxation, search: new BranchAndCut(relaxation, state.goalIn(kernel), random), settledAt: budget.work + 4 * (budget.work - start) };
  }
}
