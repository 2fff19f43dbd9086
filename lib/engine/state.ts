import type { Goal } from "../exact/goal.ts";
import { costOf, type Problem } from "../graph/graph.ts";
import type { Tree } from "../graph/steiner_tree.ts";
import { shortestPathHeuristic } from "../heuristics/shortest_path_heuristic.ts";
import { Kernel } from "../reductions/kernel.ts";
import type { Budget } from "../run/budget.ts";
import type { Random } from "../run/random.ts";
import { ElitePool } from "./elite_pool.ts";

/** What the engine's activities share on one problem with integer weights: the best tree, the bound and the kernel. */
export class State {
  cost: number;
  lowerBound = 0;
  kernel: Kernel;
  /** Whether the reductions are still making quick progress, which would outdate any long work on the kernel. */
  shrinking = true;
  readonly pool: ElitePool;
  /** Called when the tree or the bound improves. */
  onChange: () => void = () => {};

  /** Trees that save less than `resolution` are not looked for. */
  constructor(
    readonly problem: Problem,
    public tree: Tree,
    readonly random: Random,
    budget: Budget,
    readonly resolution = 1,
  ) {
    this.cost = costOf(problem, tree);
    this.pool = new ElitePool(problem);
    this.pool.offer(tree, this.cost);
    this.kernel = Kernel.of(problem, budget);
    this.adopt(this.kernel);
  }

  get solved(): boolean {
    return this.lowerBound > this.cost - this.resolution;
  }

  /** The most that a tree of a kernel may cost if it is to be an improvement. */
  limitIn(kernel: Kernel): number {
    return this.cost - this.resolution - kernel.fixedCost;
  }

  /** Takes a tree of a kernel's problem, and returns it as a tree of the whole. */
  offerTree(kernel: Kernel, kernelTree: Tree): Tree {
    const tree = kernel.expand(kernelTree), cost = costOf(this.problem, tree);
    this.pool.offer(tree, cost);
    if (cost < this.cost) {
      this.tree = tree;
      this.cost = cost;
      this.onChange();
    }
    return tree;
  }

  /** Takes a bound on the trees of a kernel's problem that are improvements. */
  offerBound(kernel: Kernel, kernelBound: number): void {
    const bound = kernel.fixedCost + Math.min(Math.ceil(kernelBound), this.limitIn(kernel) + 1);
    if (!(bound > this.lowerBound)) return;
    this.lowerBound = bound;
    this.onChange();
  }

  goalIn(kernel: Kernel): Goal {
    return {
      limit: () => this.limitIn(kernel),
      offerTree: (tree) => void this.offerTree(kernel, tree),
      offerBound: (bound) => this.offerBound(kernel, bound),
    };
  }

  /** Goes on with another kernel if it is smaller. */
  adopt(kernel: Kernel): void {
    const size = ({ problem }: Kernel) => problem.edgeCount + problem.vertexCount - problem.terminals.length;
    if (size(kernel) < size(this.kernel) || !kernel.open) this.kernel = kernel;
    if (kernel.blocks.connected && !kernel.open) this.offerTree(kernel, new Int32Array());
    this.offerBound(kernel, kernel.open ? 0 : Infinity);
  }

  /** A tree of the kernel that follows a tree of the whole as far as the reductions allow. */
  project(tree: Tree, budget: Budget): Tree | undefined {
    const { problem } = this.kernel;
    const within = this.kernel.edgesWithin(tree);
    const arcCost = new Float64Array(2 * problem.edgeCount);
    for (let a = 0; a < arcCost.length; a++) arcCost[a] = problem.weight[a >> 1] * (within[a >> 1] ? 1e-3 : 1);
    budget.spend(this.problem.edgeCount);
    return shortestPathHeuristic(problem, this.random.pick(problem.terminals), budget, arcCost);
  }
}
