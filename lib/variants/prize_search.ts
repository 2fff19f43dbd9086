import type { Budget } from "../run/budget.ts";
import { grownTree } from "./heuristics/growth.ts";
import { prizeAscent, type PrizeDual } from "./prize_ascent.ts";
import { edgesOf, type PrizeProblem, type PrizeTree, rootOf, shifted, targetsOf, treeCost } from "./prize_problem.ts";
import type { PrizeState, Tools } from "./prize_state.ts";
import { dualTests } from "./reductions/dual_tests.ts";
import { type PrizeChanges, PrizeKernel } from "./reductions/prize_kernel.ts";
import { longEdges, prizesThatPay } from "./reductions/walks.ts";
import { searchTranslated } from "./translations/search_translated.ts";

/** The reductions go on while a round removes this share of the edges, for at most this share of the time. */
const LEAST_SHRINKAGE = 0.05, REDUCING_SHARE = 0.3;

/** Reduces a prize problem with the tests that know about prizes, and lets the engine search what is left. */
export async function searchPrizes(state: PrizeState, tools: Tools): Promise<void> {
  const { problem } = state, { budget } = tools;
  if (state.finished || !await budget.breathe()) return;
  if (problem.arcWeight) {
    if (isTrivial(problem)) return state.offerBound(Infinity);
    return searchTranslated(state, problem, state.tree, (tree) => state.offerTree(tree), tools);
  }
  const search = new KernelSearch(state, tools);
  await search.reduce(budget.slice(REDUCING_SHARE * budget.expectedWork));
  if (!state.finished && await budget.breathe()) await search.translate();
}

/** Whether no tree has a reason to hold more than one vertex. */
function isTrivial(problem: PrizeProblem): boolean {
  const root = rootOf(problem);
  return targetsOf(problem).every((isTarget, v) => !isTarget || v === root);
}

class KernelSearch {
  private readonly kernel: PrizeKernel;
  /** The best tree of the kernel as it is now. */
  private tree: PrizeTree | undefined;

  constructor(private readonly state: PrizeState, private readonly tools: Tools) {
    this.kernel = new PrizeKernel(state.problem, (tree) => state.offerTree(tree));
  }

  async reduce(budget: Budget): Promise<void> {
    const { state, kernel } = this;
    state.enter("reducing");
    if (!await this.apply({ required: prizesThatPay(kernel.problem, budget) }, budget)) return;
    for (let before = Infinity; kernel.problem.edgeCount < (1 - LEAST_SHRINKAGE) * before;) {
      before = kernel.problem.edgeCount;
      const dual = await this.ascend(budget);
      if (state.finished || !await budget.breathe()) return;
      if (!await this.apply(await dualTests(kernel.problem, dual, state.limit, this.spared, budget), budget)) return;
      const { problem } = kernel, { spared } = this;
      const removed = await longEdges(
        problem,
        spared ? edgesOf(problem, spared) : new Uint8Array(problem.edgeCount),
        budget,
      );
      if (!await this.apply({ removed }, budget)) return;
      const required = prizesThatPay(kernel.problem, budget);
      if (required.length > 0 && !await this.apply({ required }, budget)) return;
    }
  }

  translate(): Promise<void> {
    const { state, kernel, tools } = this;
    return searchTranslated(state, kernel.problem, this.tree!, (tree) => this.offerTree(tree), tools);
  }

  /** The kernel's tree, if it is as good as the best one. */
  private get spared(): PrizeTree | undefined {
    const { tree, state, kernel } = this;
    return tree && treeCost(kernel.problem, tree) <= state.limit + state.resolution ? tree : undefined;
  }

  /** Changes the kernel, and tells whether to go on. */
  private async apply(changes: PrizeChanges, budget: Budget): Promise<boolean> {
    const { state, kernel } = this;
    await kernel.apply(changes, budget);
    if (budget.interruption) return false;
    this.tree = undefined;
    if (kernel.root >= 0) this.offerTree(kernel.project(state.tree, budget)!);
    if (kernel.root < 0 || isTrivial(kernel.problem)) state.offerBound(Infinity);
    return !state.finished && await budget.breathe();
  }

  /** A dual ascent, and a tree along the arcs that it has paid for. */
  private async ascend(budget: Budget): Promise<PrizeDual> {
    const { state, kernel: { problem }, tools: { random } } = this;
    const dual = await prizeAscent(problem, 1.1 + 0.3 * random.next(), budget);
    state.offerBound(dual.lowerBound);
    if (state.finished || !await budget.breathe()) return dual;
    const { reducedCost } = dual;
    const guide = shifted(problem).length.map((length, a) => length * (reducedCost[a] > 0 ? 1 : 0.01) + reducedCost[a]);
    const tree = grownTree(problem, dual.roots[0], budget, guide);
    if (tree) this.offerTree(tree);
    return dual;
  }

  private offerTree(tree: PrizeTree): void {
    const { state, kernel } = this, cost = treeCost(kernel.problem, tree);
    if (!this.tree || cost < treeCost(kernel.problem, this.tree)) this.tree = tree;
    if (cost < state.cost) state.offerTree(kernel.expand(tree, this.tools.budget));
  }
}
