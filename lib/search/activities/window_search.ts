import { costOf } from "../../graph/graph.ts";
import { type Tree, treeWithin } from "../../graph/steiner_tree.ts";
import { shortestPathHeuristic } from "../heuristics/shortest_path_heuristic.ts";
import { windowAround } from "../heuristics/window.ts";
import type { Kernel } from "../reductions/kernel.ts";
import type { Budget } from "../../run/budget.ts";
import type { SolvePart } from "./recombination.ts";
import type { Activity } from "../scheduler.ts";
import type { State } from "../state.ts";

/** Twice that of local search, since a window is solved exactly. */
const SHARE = 2;
/** With room for fewer windows than this, one window is nearly the whole problem. */
const LEAST_WINDOWS = 3;
/** The part of the share that is lost where every window shows most of the graph. */
const OVERSIZE_PENALTY = 0.95;
const WORK_PER_EDGE = 1500;

/** Sweeps a window over the best tree, and solves what it shows. Each sweep has a wider window than the last. */
export class WindowSearchActivity implements Activity {
  readonly name: string = "window search";
  readonly portable: boolean = true;
  /** Terminals in a window. */
  private width = 8;
  /** The original vertices that have been near the middle of a window in this sweep. */
  private readonly swept: Uint8Array;
  /** The share of recent windows that showed most of the graph, as they do where all is near all. */
  private oversized = 0;

  constructor(private readonly state: State, private readonly solvePart: SolvePart) {
    this.swept = new Uint8Array(state.problem.vertexCount);
  }

  share(): number {
    const { kernel: { problem }, hope, shrinking } = this.state;
    return shrinking || LEAST_WINDOWS * this.width > problem.terminals.length
      ? 0
      : SHARE * hope * (1 - OVERSIZE_PENALTY * this.oversized);
  }

  async step(budget: Budget): Promise<void> {
    const { state, state: { kernel, kernel: { problem, names }, random } } = this;
    let tree = state.project(state.tree, budget);
    if (!tree) return;
    const until = budget.work + 50 * problem.edgeCount + 10 * state.problem.edgeCount;
    const centres = random.shuffle(problem.terminals.slice());
    let next = 0;
    for (; next < centres.length && budget.work < until && await budget.breathe(); next++) {
      if (!this.swept[names[centres[next]]]) tree = await this.improveAround(kernel, tree, centres[next], budget);
    }
    if (next === centres.length) {
      this.swept.fill(0);
      this.width = Math.ceil(1.5 * this.width);
    }
    state.offerTree(kernel, tree);
  }

  private async improveAround(
    { problem: whole, names }: Kernel,
    tree: Tree,
    centre: number,
    budget: Budget,
  ): Promise<Tree> {
    const { problem, parentEdge, freed, kept, terminals } = windowAround(whole, tree, centre, this.width);
    budget.spend(5000 + whole.vertexCount + 8 * tree.length + 30 * problem.edgeCount);
    for (const t of terminals.slice(0, this.width / 2)) this.swept[names[t]] = 1;
    this.oversized += ((2 * problem.edgeCount > whole.edgeCount ? 1 : 0) - this.oversized) / 2;
    if (problem.terminals.length < 2) return tree;
    const inTree = new Set(freed);
    const arcCost = new Float64Array(2 * problem.edgeCount).map((_, a) =>
      inTree.has(parentEdge[a >> 1]) ? 0 : problem.weight[a >> 1]
    );
    const start = shortestPathHeuristic(problem, problem.terminals[0], budget, arcCost);
    if (!start) return tree;
    const best = await this.solvePart(problem, start, budget.slice(2e5 + WORK_PER_EDGE * problem.edgeCount));
    if (best.cost >= costOf(whole, freed)) return tree;
    return treeWithin(whole, [...kept, ...best.tree.map((e) => parentEdge[e])]);
  }
}
