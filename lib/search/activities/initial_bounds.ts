import { dualAscent } from "../../bounds/dual_ascent.ts";
import { localSearch } from "../heuristics/local_search.ts";
import { shortestPathHeuristic } from "../heuristics/shortest_path_heuristic.ts";
import type { Budget } from "../../run/budget.ts";
import type { Activity } from "../scheduler.ts";
import type { State } from "../state.ts";

/** A round of reductions takes about 400 units of work for each edge. This many should fit several times. */
const WORK_FOR_REDUCING_FIRST = 2500;

/** Where the graph is large for the time allowed, a good tree and a bound come before any reduction. */
export class InitialBoundsActivity implements Activity {
  readonly name = "local search";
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
    let tree = shortestPathHeuristic(problem, root, budget);
    if (!tree) return;
    state.offerTree(kernel, tree);
    state.offerTree(kernel, tree = await localSearch(problem, tree, budget, random, 1));
    if (!await budget.breathe()) return;
    state.offerDual(kernel, await dualAscent(problem, root, budget));
    if (!state.solved) state.offerTree(kernel, await localSearch(problem, tree, budget, random, 4));
  }
}
