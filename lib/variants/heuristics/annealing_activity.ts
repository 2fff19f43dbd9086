import type { Budget } from "../../run/budget.ts";
import type { Random } from "../../run/random.ts";
import type { Activity } from "../../search/scheduler.ts";
import type { PrizeProblem, PrizeTree } from "../prize_problem.ts";
import { Annealing } from "./annealing.ts";
import { polished } from "./polish.ts";

/** Edges for each vertex. One vertex changes much only where vertices have many edges. */
const DENSE = 2.5;
/** On dense graphs this finds the best trees. Near a proof the work is better spent on that. */
const DENSE_SHARE = 14;
const SPARSE_SHARE = 0.5;
const WIDE_GAP = 0.02;
/** So much work goes by without a success before the share falls. */
const TRIAL_WORK = 6e7;
/** The first run gets this much work for each edge, and each one so many times more, up to a share of the time. */
const FIRST_RUN = 300;
const GROWTH = 1.5;
const LONGEST_RUN = 0.1;

export function isDense({ edgeCount, vertexCount }: PrizeProblem): boolean {
  return edgeCount > DENSE * vertexCount;
}

/** What the runs start from, and where their trees go. */
export interface AnnealingHost {
  readonly problem: PrizeProblem;
  /** The best tree. */
  tree(): PrizeTree;
  /** The proven gap, as a fraction. */
  gap(): number;
  /** Tells whether the tree is now the best. */
  offerTree(tree: PrizeTree): boolean;
}

/** Ever longer runs of annealing from the best tree, beside the engine's work on a translation. */
export class AnnealingActivity implements Activity {
  readonly name = "annealing";
  private readonly annealing: Annealing;
  private runLength: number;
  private offered = Infinity;
  private runs = 0;
  private work = 0;
  private improvedAt = 0;

  constructor(private readonly host: AnnealingHost, random: Random) {
    this.annealing = new Annealing(host.problem, random);
    this.runLength = FIRST_RUN * host.problem.edgeCount;
  }

  share(): number {
    const need = Math.min(1, this.host.gap() / WIDE_GAP);
    return Math.max(SPARSE_SHARE, isDense(this.host.problem) ? DENSE_SHARE * need * this.hope : 0);
  }

  step(budget: Budget): Promise<void> {
    const { annealing, host } = this;
    if (annealing.left <= 0) {
      // Every other run goes on from where the last one ended, and so gets away from the best tree.
      const start = this.runs++ % 2 === 0 ? host.tree() : annealing.current;
      annealing.restart(start, Math.min(this.runLength *= GROWTH, LONGEST_RUN * budget.expectedWork));
      this.offered = annealing.cost;
    }
    const before = budget.work;
    annealing.advance(budget);
    this.work += budget.work - before;
    const isNew = annealing.cost < this.offered;
    if (isNew && host.offerTree(polished(host.problem, annealing.best, budget))) this.improvedAt = this.work;
    this.offered = annealing.cost;
    return Promise.resolve();
  }

  /** 1 while its last success is recent, and falling as it has none. */
  private get hope(): number {
    return Math.min(1, (TRIAL_WORK + this.improvedAt) / (1 + this.work)) ** 2;
  }
}
