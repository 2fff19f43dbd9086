import { BranchAndCut } from "../exact/branch_and_cut.ts";
import type { Kernel } from "../reductions/kernel.ts";
import { BidirectedCutLp } from "../relaxations/bidirected_cut.ts";
import type { Budget } from "../run/budget.ts";
import { reduceByDual } from "./reducing.ts";
import type { Activity } from "./scheduler.ts";
import type { State } from "./state.ts";

const T = (globalThis as any).T ?? {};

/** Work before the first LP, so that easy instances never load HiGHS. */
const WARM_UP = T.warm ?? 1.5e7;
const WORK_PER_STEP = 2e7;
/** The LP starts again once the kernel has shrunk to this share of the one that it works on. */
const RESTART_AT = T.restartAt ?? 0.7;

/** Runs branch-and-cut on the kernel, and turns the root's duals into reductions. */
export class Cutting implements Activity {
  readonly name = "branch-and-cut";
  private run:
    | { kernel: Kernel; relaxation: BidirectedCutLp; search: BranchAndCut; slackAtReduction: number }
    | undefined;

  constructor(private readonly state: State, private readonly budget: Budget) {}

  share(): number {
    if (this.budget.work < WARM_UP || this.run?.search.finished) return 0;
    if (this.state.kernel.problem.edgeCount > 20000) return 0;
    return T.cut ?? 3;
  }

  async step(budget: Budget): Promise<void> {
    const { state } = this;
    if (this.run && state.kernel.problem.edgeCount < RESTART_AT * this.run.kernel.problem.edgeCount) this.dispose();
    const run = this.run ??= await this.start(budget);
    const { kernel, search } = run;
    await search.advance(budget.slice(WORK_PER_STEP));
    if (state.solved || !search.rootDual || budget.exhausted) return;
    const slack = state.limitIn(kernel) - search.rootDual.lowerBound;
    if (slack > 0.6 * run.slackAtReduction) return;
    run.slackAtReduction = slack;
    state.adopt(await reduceByDual(state, kernel, search.rootDual, 2, budget));
  }

  dispose(): void {
    this.run?.relaxation.dispose();
    this.run = undefined;
  }

  private async start(budget: Budget) {
    const { state, state: { kernel, random } } = this;
    const settings = {
      root: random.pick(kernel.problem.terminals),
      typicalCost: state.cost - kernel.fixedCost,
      strengthened: true,
    };
    const relaxation = await BidirectedCutLp.create(kernel.problem, settings, budget, random);
    return {
      kernel,
      relaxation,
      search: new BranchAndCut(relaxation, state.goalIn(kernel), random),
      slackAtReduction: Infinity,
    };
  }
}
