import type { Dual } from "../bounds/dual_ascent.ts";
import { degree, type Problem } from "../graph/graph.ts";
import { Heap } from "../graph/heap.ts";
import type { Tree } from "../graph/steiner_tree.ts";
import { localSearch } from "../heuristics/local_search.ts";
import { shortestPathHeuristic } from "../heuristics/shortest_path_heuristic.ts";
import { LpFailure } from "../highs/linear_program.ts";
import { penaltiesOf } from "../reductions/reduced_costs.ts";
import type { BidirectedCutLp } from "../relaxations/bidirected_cut.ts";
import type { Budget } from "../run/budget.ts";
import type { Random } from "../run/random.ts";
import type { Goal } from "./goal.ts";

const T = (globalThis as any).T ?? {};

/** The trees that hold some vertices and avoid others: `parent`'s choices, and one more. */
interface Branch {
  readonly parent: Branch | undefined;
  readonly vertex: number;
  readonly inTree: boolean;
  bound: number;
}

const FRACTIONAL = 1e-6;

/** Branch-and-cut on the bidirected cut LP, best bound first, branching on vertices. It can be paused and resumed. */
export class BranchAndCut {
  /** The latest dual that holds for the whole problem. */
  rootDual: Dual | undefined;
  private readonly problem: Problem;
  private readonly branches: Branch[] = [];
  private readonly open = new Heap();
  private current: Branch | undefined = { parent: undefined, vertex: -1, inTree: false, bound: 0 };
  /** The objective after each round of cuts on the current branch. */
  private history: number[] = [];
  /** The least bound of the branches that could be neither refuted nor split. */
  private unresolved = Infinity;
  private excludedFor = Infinity;

  constructor(
    private readonly relaxation: BidirectedCutLp,
    private readonly goal: Goal,
    private readonly random: Random,
  ) {
    this.problem = relaxation.problem;
  }

  get atRoot(): boolean {
    return this.current !== undefined && this.current.parent === undefined;
  }

  get finished(): boolean {
    return !this.current && this.open.size === 0;
  }

  /** Works on one branch, until it is refuted or split, or the budget runs out. */
  async advance(budget: Budget): Promise<void> {
    const { relaxation, goal } = this;
    if (!this.current) {
      this.current = this.branches[this.open.pop()];
      this.history = [];
    }
    const branch = this.current;
    let decided = branch.bound > goal.limit();
    if (!decided) {
      this.restrictTo(branch);
      const status = await relaxation.solve(budget, () => decided = this.afterRound(branch));
      if (status === "infeasible") {
        if (!relaxation.lp.provesInfeasible()) throw new LpFailure("HiGHS gave no proof for an infeasible branch");
        branch.bound = Infinity;
      } else if (status === "stopped") this.takeBound(branch);
      decided ||= status !== "stopped";
      if (branch.bound <= goal.limit() && this.history.length > 0) await this.followSolution(budget);
    }
    if (decided) {
      this.current = undefined;
      if (branch.bound <= goal.limit()) this.split(branch);
    }
    goal.offerBound(Math.min(this.current?.bound ?? Infinity, this.open.minKey, this.unresolved));
  }

  /** Whether to stop cutting: the branch is refuted, or the rounds tail off and there is a vertex to branch on. */
  private afterRound(branch: Branch): boolean {
    const { history, goal } = this;
    this.takeBound(branch);
    if (branch.bound > goal.limit()) return true;
    const now = this.relaxation.lp.objective;
    const rounds = branch.parent ? T.nodeRounds ?? 2 : T.rootRounds ?? 10;
    const gain = now - (history.at(-rounds) ?? -Infinity);
    history.push(now);
    return gain < (T.tail ?? 0.03) * (goal.limit() + 1 - now) && this.branchingVertex() >= 0;
  }

  private takeBound(branch: Branch): void {
    if (this.relaxation.lp.duals.length === 0) return;
    const dual = this.relaxation.dual();
    if (dual.lowerBound < branch.bound) return;
    branch.bound = dual.lowerBound;
    if (!branch.parent) this.rootDual = dual;
  }

  private async followSolution(budget: Budget): Promise<void> {
    const { problem, relaxation, random } = this;
    const x = relaxation.lp.primal;
    const arcCost = new Float64Array(2 * problem.edgeCount).map((_, a) =>
      problem.weight[a >> 1] * Math.max(1e-3, 1 - x[a] - x[a ^ 1])
    );
    const whole = budget.unsliced();
    const tree = shortestPathHeuristic(problem, random.pick(problem.terminals), whole, arcCost);
    if (tree) this.goal.offerTree(await localSearch(problem, tree, whole, random, 3));
  }

  private split(parent: Branch): void {
    const vertex = this.branchingVertex();
    if (vertex < 0) this.unresolved = Math.min(this.unresolved, parent.bound);
    else {for (const inTree of [true, false]) {
        this.open.push(this.branches.push({ parent, vertex, inTree, bound: parent.bound }) - 1, parent.bound);
      }}
  }

  /** The vertex whose in-degree is most in doubt, with a leaning to those that carry much cost; −1 if none is. */
  private branchingVertex(): number {
    const { first, arc, weight } = this.problem;
    const x = this.relaxation.lp.primal;
    let best = -1, bestScore = -1;
    this.relaxation.rows.vertexColumn.forEach((column, v) => {
      const doubt = column < 0 ? 0 : Math.min(x[column], 1 - x[column]);
      if (doubt < FRACTIONAL) return;
      let carried = 0;
      for (let slot = first[v]; slot < first[v + 1]; slot++) carried += x[arc[slot]] + x[arc[slot] ^ 1];
      if (doubt * carried > bestScore) [best, bestScore] = [v, doubt * carried];
    });
    return best;
  }

  private restrictTo(branch: Branch): void {
    const { lp, rows } = this.relaxation;
    this.excludeDearArcs();
    const lower = new Float64Array(rows.columnCount),
      upper = Float64Array.from(rows.excluded, (excluded) => 1 - excluded);
    for (let choice = branch; choice.parent; choice = choice.parent) {
      lower[rows.vertexColumn[choice.vertex]] = upper[rows.vertexColumn[choice.vertex]] = choice.inTree ? 1 : 0;
    }
    lp.setRanges(lower, upper);
  }

  /** Fixes for good the arcs that the root's reduced costs refute. */
  private excludeDearArcs(): void {
    const { rootDual, problem, problem: { ends } } = this;
    const slack = this.goal.limit() - (rootDual?.lowerBound ?? -Infinity);
    if (!rootDual || slack < 0 || slack > 0.9 * this.excludedFor) return;
    this.excludedFor = slack;
    const { arc, fromRoot, toTerminal } = penaltiesOf(problem, rootDual, this.goal.limit());
    for (let a = 0; a < ends.length; a++) {
      if (fromRoot[ends[a]] + arc[a] + toTerminal[ends[a ^ 1]] > slack) this.relaxation.rows.excluded[a] = 1;
    }
  }
}
