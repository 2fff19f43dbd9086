import { MoatBounds } from "../exact/moat_bounds.ts";
import { SubsetProgram } from "../exact/subset_program.ts";
import type { Kernel } from "../reductions/kernel.ts";
import type { Budget } from "../../run/budget.ts";
import { OutOfMemory } from "../../run/failures.ts";
import { ascentStyle, bestRoot } from "../ascent_style.ts";
import type { Activity } from "../scheduler.ts";
import type { State } from "../state.ts";

/** A program that is sure to end is worth as much as reductions that still bite. */
const FULL_SHARE = 8;
/** Until it has done this much work, a program's pace is unknown, and it gets this part of the full share. */
const TRIAL = { part: 0.25, work: 1e7 };
const MOST_TERMINALS = 128;
/** With so few, the program ends soon however little it prunes. */
const FEW_TERMINALS = 12;
const WORK_PER_STEP = 2e6;

/** Runs the dynamic program on the kernel, if that has few terminals. */
export class DynamicProgrammingActivity implements Activity {
  readonly name = "dynamic programming";
  private run: { kernel: Kernel; program: SubsetProgram; work: number } | undefined;

  constructor(private readonly state: State) {}

  share(): number {
    const { problem } = this.state.kernel;
    if (problem.terminals.length > MOST_TERMINALS) return 0;
    if (problem.terminals.length <= FEW_TERMINALS) return FULL_SHARE;
    if (this.state.shrinking) return 0;
    // The sets grow in number with their size, so a program that is slow on the small ones will not end.
    const done = this.run ? this.run.program.size / this.run.program.largestSize : 1;
    return FULL_SHARE * (this.run && this.run.work > TRIAL.work ? done ** 2 : TRIAL.part);
  }

  release(): void {
    this.run = undefined;
  }

  async step(whole: Budget): Promise<void> {
    const budget = whole.withMemoryShare(0.4);
    const { state, state: { kernel, kernel: { problem } } } = this;
    if (this.run && problem.edgeCount < 0.5 * this.run.kernel.problem.edgeCount) this.run = undefined;
    if (!this.run) {
      if (8 * problem.vertexCount * problem.terminals.length > budget.memoryBytes / 2) {
        throw new OutOfMemory("the dynamic program");
      }
      const root = bestRoot(state), style = ascentStyle(state, root, 1.15, 1, budget);
      const bounds = await MoatBounds.create(problem, root, state.limitIn(kernel), budget, style);
      this.run = { kernel, program: new SubsetProgram(problem, bounds, state.goalIn(kernel)), work: 0 };
    }
    const start = budget.work;
    this.run.program.advance(budget.slice(WORK_PER_STEP));
    this.run.work += budget.work - start;
  }
}
