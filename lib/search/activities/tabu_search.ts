import { localSearch } from "../heuristics/local_search.ts";
import { perturbed } from "../heuristics/perturbation.ts";
import { shortestPathHeuristic } from "../heuristics/shortest_path_heuristic.ts";
import { TabuSearch } from "../heuristics/tabu_search.ts";
import type { Kernel } from "../reductions/kernel.ts";
import type { Budget } from "../../run/budget.ts";
import type { Activity } from "../scheduler.ts";
import type { State } from "../state.ts";

/** Edges for each vertex. One vertex changes much only where vertices have many edges. */
const DENSE = 2.5;
/** On dense graphs this finds the best trees, and on sparse ones hardly any. */
const SHARE = { dense: 6, sparse: 0.2 };
const WORK_PER_STEP = 3e6;
/**
 * A run ends after so much work without a record, for each squared edge of its tree: some hundred moves for each edge.
 */
const PATIENCE = 150;

/** Runs of tabu search on the kernel, from elite trees and from new ones. */
export class TabuSearchActivity implements Activity {
  readonly name: string = "tabu search";
  readonly portable: boolean = true;
  private run: { kernel: Kernel; search: TabuSearch; idleWork: number } | undefined;

  constructor(private readonly state: State) {}

  share(): number {
    if (this.state.shrinking) return 0;
    const { edgeCount, vertexCount } = this.state.kernel.problem;
    return (edgeCount > DENSE * vertexCount ? SHARE.dense : SHARE.sparse) * this.state.hope;
  }

  async step(budget: Budget): Promise<void> {
    const { state } = this;
    if (!this.run || this.run.idleWork > PATIENCE * this.run.search.tree.length ** 2 + 2e6) await this.restart(budget);
    if (!this.run) return;
    const { kernel, search } = this.run;
    const before = search.cost, start = budget.work;
    search.run(budget.slice(Math.min(WORK_PER_STEP, 300 * kernel.problem.edgeCount)));
    this.run.idleWork += budget.work - start;
    if (search.cost === before) return;
    this.run.idleWork = 0;
    state.offerTree(kernel, await localSearch(kernel.problem, search.tree, budget, state.random));
  }

  private async restart(budget: Budget): Promise<void> {
    const { state, state: { kernel, kernel: { problem }, random, pool } } = this;
    const start = !this.run || random.next() < 0.5
      ? state.project(pool.members[random.below(1 + random.below(pool.members.length))].tree, budget)
      : shortestPathHeuristic(perturbed(problem, 0.5, random), random.pick(problem.terminals), budget);
    if (!start) return;
    const search = this.run?.kernel === kernel ? this.run.search : new TabuSearch(problem, random);
    search.restart(await localSearch(problem, start, budget, random, 3));
    this.run = { kernel, search, idleWork: 0 };
  }
}
