import { localSearch } from "../heuristics/local_search.ts";
import { perturbed } from "../heuristics/perturbation.ts";
import { shortestPathHeuristic } from "../heuristics/shortest_path_heuristic.ts";
import { TabuSearch } from "../heuristics/tabu_search.ts";
import type { Kernel } from "../reductions/kernel.ts";
import type { Budget } from "../../run/budget.ts";
import type { Activity } from "../scheduler.ts";
import type { State } from "../state.ts";

/** Edges for each vertex. One vertex changes much only where vertices have many edges. */
const DENSE = 2.2;
/** Edges of the tree for each terminal. With more, its paths are long, and no one vertex can replace them. */
const SHORT_PATHS = 2.5;
/** On dense graphs such moves find the best trees. Where the gap is too wide for a proof, trees are all there is to gain. */
const SHARE = { longPaths: 0.3, dense: 4, wideGap: 12 };
const WIDE_GAP = 0.01;
const WORK_PER_STEP = 3e6;
/**
 * A run ends after so much work without a record, for each squared edge of its tree: some hundred moves for each edge.
 */
const PATIENCE = 150;

/** The share of a search that moves one vertex at a time. */
export function vertexMovesShare({ shrinking, gap, cost, hope, tree, problem, kernel }: State): number {
  if (shrinking || kernel.problem.edgeCount <= DENSE * kernel.problem.vertexCount) return 0;
  if (tree.length > SHORT_PATHS * problem.terminals.length) return hope * SHARE.longPaths;
  return hope * (gap > WIDE_GAP * cost ? SHARE.wideGap : SHARE.dense);
}

/** Runs of tabu search on the kernel, from elite trees and from new ones. */
export class TabuSearchActivity implements Activity {
  readonly name: string = "tabu search";
  readonly portable: boolean = true;
  private run: { kernel: Kernel; search: TabuSearch; idleWork: number } | undefined;

  constructor(private readonly state: State) {}

  share(): number {
    return vertexMovesShare(this.state);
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
    budget.spend(10 * problem.edgeCount);
    search.restart(await localSearch(problem, start, budget, random, 3));
    this.run = { kernel, search, idleWork: 0 };
  }
}
