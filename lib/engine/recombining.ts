import { indicesOf, type Problem, range } from "../graph/graph.ts";
import { type Tree, treeWithin } from "../graph/steiner_tree.ts";
import { subgraph } from "../graph/subgraph.ts";
import { localSearch } from "../heuristics/local_search.ts";
import type { Budget } from "../run/budget.ts";
import type { Activity } from "./scheduler.ts";
import type { State } from "./state.ts";

const T = (globalThis as any).T ?? {};

/** Solves a smaller problem from a tree of it, as far as the budget goes. */
export type SolvePart = (problem: Problem, start: Tree, budget: Budget) => Promise<State>;

/** Solves the union of some elite trees, which is so sparse that the reductions leave little of it. */
export class Recombining implements Activity {
  readonly name = "recombining";
  /** Grows while the unions are easy, and shrinks when they are not. */
  private parents = 3;
  private lastUnion = "";

  constructor(private readonly state: State, private readonly solvePart: SolvePart) {}

  share(): number {
    const { members } = this.state.pool;
    return members.length >= 3 && this.signature() !== this.lastUnion ? T.recombine ?? 1 : 0;
  }

  async step(budget: Budget): Promise<void> {
    const { state } = this;
    const { kernel, kernel: { problem }, pool: { members }, random } = state;
    const order = random.shuffle(range(members.length)).slice(0, this.parents).sort();
    if (random.below(2) === 0) order[0] = 0;
    const start = state.project(members[order[0]].tree, budget);
    if (!start) return;
    const inUnion = new Uint8Array(problem.edgeCount);
    for (const e of start) inUnion[e] = 1;
    for (const i of order.subarray(1)) kernel.edgesWithin(members[i].tree).forEach((within, e) => inUnion[e] |= within);
    budget.spend(order.length * state.problem.edgeCount);
    const part = subgraph(problem, indicesOf(inUnion));
    const inStart = new Set(start);
    const partStart = range(part.parentEdge.length).filter((e) => inStart.has(part.parentEdge[e]));
    const solved = await this.solvePart(
      part.problem,
      partStart,
      budget.slice(2e5 + (T.partWork ?? 3000) * part.problem.edgeCount),
    );
    this.parents = Math.max(2, Math.min(members.length, this.parents + (solved.solved ? 1 : -1)));
    state.offerTree(kernel, await localSearch(problem, solved.tree.map((e) => part.parentEdge[e]), budget, random));
    this.lastUnion = this.signature();
  }

  private signature(): string {
    return this.state.pool.members.map(({ cost }) => cost).join();
  }
}
