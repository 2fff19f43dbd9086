import { dualAscent } from "../../bounds/dual_ascent.ts";
import { guidedTree } from "../heuristics/guided_tree.ts";
import { localSearch } from "../heuristics/local_search.ts";
import type { Budget } from "../../run/budget.ts";
import type { Activity } from "../scheduler.ts";
import type { State } from "../state.ts";

/** A round of reductions takes about 400 units of work for each edge. This many should fit several times. */
const WORK_FOR_REDUCING_FIRST = 2500;
/** For each edge. The last few cuts of an ascent can take ten times as much, and add little to the tree. */
const ASCENT_WORK = 100;
/** Later passes of local search gain less than a round of reductions with its new tree. */
const PASSES = 4;

/** Where the graph is large for the time allowed, a good tree and a bound come before any reduction. */
export class InitialBoundsActivity implements Activity {
  readonly name: string = "local search";
  private due: boolean;

  constructor(private readonly state: State, budget: Budget) {
    this.due = WORK_FOR_REDUCING_FIRST * state.kernel.problem.edgeCount > budget.expectedWork;
  }

  share(): number {
    return this.due ? 1 : 0;
  }

  async step(budget: Budget): Promise<void> {
    const { state, state: { kernel, kernel: { problem }, random } } = this;
    this.due = false;
    const root = random.pick(problem.terminals);
    const dual = await dualAscent(
      problem,
      root,
      budget.slice(Math.min(ASCENT_WORK * problem.edgeCount, budget.expectedWork / 5)),
    );
    state.offerDual(kernel, dual);
    const tree = !state.solved && await budget.breathe() && guidedTree(problem, dual, budget);
    if (!tree) return;
    state.offerTree(kernel, tree);
    if (await budget.breathe()) state.offerTree(kernel, await localSearch(problem, tree, budget, random, PASSES));
  }
}
