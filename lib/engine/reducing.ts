import { type Dual, dualAscent } from "../bounds/dual_ascent.ts";
import { localSearch } from "../heuristics/local_search.ts";
import { shortestPathHeuristic } from "../heuristics/shortest_path_heuristic.ts";
import { type Effort, extendedTests } from "../reductions/extension.ts";
import type { Kernel } from "../reductions/kernel.ts";
import { longEdges } from "../reductions/long_edges.ts";
import { dearEdges, penaltiesOf } from "../reductions/reduced_costs.ts";
import { shortLinks } from "../reductions/short_links.ts";
import { SteinerDistances } from "../reductions/steiner_distances.ts";
import { withTiesBroken } from "../reductions/tie_break.ts";
import type { Budget } from "../run/budget.ts";
import type { Activity } from "./scheduler.ts";
import type { State } from "./state.ts";

const T = (globalThis as any).T ?? {};

/** The efforts of the extended tests, taken up one after another as each stops paying. */
const LEVELS: readonly (Effort & { readonly reach: number })[] = T.levels ?? [
  { depth: 1, trees: 20, reach: 60 },
  { depth: 3, trees: 60, reach: 120 },
  { depth: 5, trees: 250, reach: 250 },
  { depth: 8, trees: 1500, reach: 500 },
];

/** Shrinks the kernel and raises the bound: distance tests, dual ascent from changing roots, and extended tests. */
export class Reducing implements Activity {
  readonly name = "reducing";
  /** −1 while the plain tests still pay. */
  private level = -1;
  /** Rounds since the kernel last shrank by much. */
  private stalls = 0;
  private gapAtLastRound = Infinity;
  private bestRoot = { bound: -1, at: 0 };

  constructor(private readonly state: State) {}

  share(): number {
    const { cost, lowerBound } = this.state;
    if (cost - lowerBound < 0.8 * this.gapAtLastRound) this.stalls = Math.min(this.stalls, 1);
    return 8 / (1 + this.stalls) ** 2;
  }

  async step(budget: Budget): Promise<void> {
    const { state } = this;
    const before = state.kernel.problem.edgeCount;
    const shrinkage = () => 1 - state.kernel.problem.edgeCount / before;
    await this.testDistances(budget);
    if (state.solved || budget.exhausted) return;
    // While the cheap tests bite, they go first.
    if (shrinkage() > 0.2) return;
    const { kernel } = state;
    const dual = await this.ascend(budget);
    if (state.solved || budget.exhausted) return;
    state.adopt(await reduceByDual(state, kernel, dual, this.level, budget));
    this.gapAtLastRound = state.cost - state.lowerBound;
    if (shrinkage() < (this.level < 0 ? 0.15 : T.up ?? 0.05)) this.level = Math.min(this.level + 1, LEVELS.length - 1);
    state.shrinking = shrinkage() > (T.shr ?? 0.1) || this.level < 1;
    this.stalls = shrinkage() < 0.02 ? this.stalls + 1 : 0;
  }

  private async testDistances(budget: Budget): Promise<void> {
    const { state } = this;
    const { kernel } = state;
    const problem = withTiesBroken(kernel.problem, Math.max(0, state.limitIn(kernel)), state.random);
    const distances = new SteinerDistances(problem, 40);
    const removed = await longEdges(problem, distances, budget);
    if (!await budget.breathe()) return;
    budget.spend(15 * problem.edgeCount);
    state.adopt(kernel.after({ removed, taken: shortLinks(problem, distances.spanningTree.voronoi) }, budget));
  }

  /** A dual ascent, and a tree along the arcs that it has paid for. */
  private async ascend(budget: Budget): Promise<Dual> {
    const { state } = this;
    const { kernel, kernel: { problem } } = state;
    const dual = await dualAscent(problem, state.random.pick(problem.terminals), budget);
    state.offerBound(kernel, dual.lowerBound);
    if (state.solved) return dual;
    const arcCost = dual.reducedCost.map((reduced, a) => problem.weight[a >> 1] * (reduced > 0 ? 1 : 0.01) + reduced);
    const tree = shortestPathHeuristic(problem, dual.root, budget, arcCost);
    if (tree) state.offerTree(kernel, await localSearch(problem, tree, budget, state.random, 3));
    return dual;
  }
}

/** The kernel without what a dual of it refutes: by its reduced costs alone at level −1, else by extended tests. */
export async function reduceByDual(
  state: State,
  kernel: Kernel,
  dual: Dual,
  level: number,
  budget: Budget,
): Promise<Kernel> {
  const limit = state.limitIn(kernel);
  const penalties = penaltiesOf(kernel.problem, dual, Math.max(limit, dual.lowerBound));
  budget.spend(15 * kernel.problem.edgeCount);
  if (level < 0) return kernel.after({ removed: dearEdges(kernel.problem, penalties) }, budget);
  const problem = withTiesBroken(kernel.problem, Math.max(0, limit), state.random);
  const distances = new SteinerDistances(problem, LEVELS[level].reach);
  return kernel.after(await extendedTests(problem, distances, penalties, LEVELS[level], budget), budget);
}
