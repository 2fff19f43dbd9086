import { CutBound } from "../bounds/cut_bound.ts";
import { BranchAndCut } from "../exact/branch_and_cut.ts";
import type { Kernel } from "../reductions/kernel.ts";
import type { Budget } from "../run/budget.ts";
import { reduceByDual } from "./reducing.ts";
import type { Activity } from "./scheduler.ts";
import type { State } from "./state.ts";

const T = (globalThis as any).T ?? {};

/** The LP starts again once the kernel has shrunk to this share of the one that it works on. */
const RESTART_AT = T.restartAt ?? 0.6;

interface Run {
  readonly kernel: Kernel;
  readonly search: BranchAndCut;
  /** The gap at which the root's dual was last turned into reductions. */
  reducedAtSlack: number;
}

/** Runs branch-and-cut on the kernel, and turns the root's duals into reductions. */
export class Cutting implements Activity {
  readonly name = "branch-and-cut";
  private run: Run | undefined;

  constructor(private readonly state: State) {}

  share(): number {
    const { state, run } = this;
    if (state.shrinking) return 0;
    if (!run || run.search.branchCount === 0) return T.cut ?? 4;
    // Branching only closes a gap of a few edges.
    const edgesOfGap = (state.cost - state.lowerBound) /
      (state.limitIn(run.kernel) / run.kernel.problem.terminals.length);
    return 8 / (1 + 2 * edgesOfGap) ** 1.5;
  }

  async step(whole: Budget): Promise<void> {
    const budget = whole.withMemoryShare(0.4);
    const { state } = this;
    if (this.run && state.kernel.problem.edgeCount < RESTART_AT * this.run.kernel.problem.edgeCount) {
      this.run = undefined;
    }
    const run = this.run ??= await this.start(budget);
    const { kernel, search } = run;
    await search.advance(budget);
    T.info = `br ${search.branchCount} m ${kernel.problem.edgeCount}`;
    if (state.solved || !search.rootDual || budget.exhausted) return;
    const slack = state.limitIn(kernel) - search.rootDual.lowerBound;
    if (slack > (T.redAt ?? 0.5) * run.reducedAtSlack) return;
    run.reducedAtSlack = slack;
    state.adopt(await reduceByDual(state, kernel, search.rootDual, T.redLevel ?? 1, budget));
  }

  release(): void {
    this.run = undefined;
  }

  private async start(budget: Budget): Promise<Run> {
    const { state, state: { kernel, random } } = this;
    const relaxation = await CutBound.create(kernel.problem, random.pick(kernel.problem.terminals), budget, random);
    return {
      kernel,
      search: new BranchAndCut(relaxation, state.goalIn(kernel), random),
      reducedAtSlack: state.cost - state.lowerBound,
    };
  }
}
