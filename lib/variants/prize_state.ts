import type { Problem } from "../graph/graph.ts";
import type { Budget } from "../run/budget.ts";
import type { Best, Incumbent } from "../run/incumbent.ts";
import type { Random } from "../run/random.ts";
import type { Activity } from "../search/scheduler.ts";
import type { State } from "../search/state.ts";
import { type PrizeProblem, type PrizeTree, treeCost } from "./prize_problem.ts";

/** Improves the incumbent of a classic or a directed problem, with the `guests` among its activities. */
export type Engine = (
  job: { problem: Problem; incumbent: Incumbent; guests(state: State): Activity[] },
) => Promise<void>;

export interface Tools {
  readonly budget: Budget;
  readonly random: Random;
  readonly engine: Engine;
}

/** What the search of one problem knows of the solve around it. */
export interface Outside {
  /** The cost of the best answer from anywhere. */
  cost(): number;
  /** Whether the solve needs no better bound than this. */
  isEnough(bound: number): boolean;
  readonly report: Pick<Best<unknown>, "enter" | "warn">;
}

/** The best tree and bound of a prize problem with integer amounts. */
export class PrizeState {
  cost: number;
  lowerBound = 0;
  /** Called when the tree, the bound or the phase changes. */
  onChange: () => void = () => {};

  /** Trees that save less than `resolution` are not looked for. */
  constructor(
    readonly problem: PrizeProblem,
    public tree: PrizeTree,
    readonly resolution: number,
    readonly outside: Outside,
  ) {
    this.cost = treeCost(problem, tree);
  }

  /** The most that a tree may cost if it is to be an improvement. */
  get limit(): number {
    return Math.min(this.cost, this.outside.cost()) - this.resolution;
  }

  /** How much the best tree may still be improved. */
  get gap(): number {
    return this.limit + this.resolution - this.lowerBound;
  }

  get finished(): boolean {
    return this.lowerBound > this.limit || this.outside.isEnough(this.lowerBound);
  }

  enter(phase: string): void {
    this.outside.report.enter(phase);
    this.onChange();
  }

  offerTree(tree: PrizeTree): void {
    const cost = treeCost(this.problem, tree);
    if (cost >= this.cost) return;
    this.tree = tree;
    this.cost = cost;
    this.onChange();
  }

  /** Takes a bound on the trees that are improvements. */
  offerBound(bound: number): void {
    bound = Math.min(bound, this.limit + 1);
    if (!(bound > this.lowerBound)) return;
    this.lowerBound = bound;
    this.onChange();
  }
}
