import { isQuasiBipartite } from "../../graph/graph.ts";
import type { Tree } from "../../graph/steiner_tree.ts";
import { localSearch } from "../heuristics/local_search.ts";
import { type Budget, WORK_PER_SECOND } from "../../run/budget.ts";
import type { Rounding } from "../../types.ts";
import type { Activity } from "../scheduler.ts";
import type { State } from "../state.ts";

/** Small, since the other activities find as good trees: the rounding adds its certificate. */
const SHARE = 0.3;
/** Work before the first LP, so that easy instances never load HiGHS. */
const WARM_UP = WORK_PER_SECOND;
/** The simplex method needs about this much work for each squared edge of a quasi-bipartite graph. */
const CUT_LP_WORK = 60;

/** A finished rounding, in the integer weights, with the cost that the reductions had fixed. */
export interface RoundingReport extends Pick<Rounding, "relaxation" | "lpValue" | "potential"> {
  readonly tree: Tree;
}

/**
 * The paper's rounding on the kernel. A quasi-bipartite kernel takes the 73/60 path, once, if its LP fits into a tenth
 * of the time. Otherwise the component LP runs over a pool that holds the full components of the elite trees, which
 * recombines them with a guarantee.
 */
export class RoundingActivity implements Activity {
  readonly name = "rounding";
  private triedCuts = false;
  private allowance = 0.2 * WORK_PER_SECOND;
  private withSmallComponents = true;
  private poolVersion = -1;

  constructor(
    private readonly state: State,
    private readonly budget: Budget,
    private readonly onRounded: (report: RoundingReport) => void,
  ) {}

  share(): number {
    const { shrinking, pool } = this.state;
    return shrinking || this.budget.work < WARM_UP || pool.version === this.poolVersion ? 0 : SHARE;
  }

  async step(whole: Budget): Promise<void> {
    const { state, state: { kernel, kernel: { problem, fixedCost }, random } } = this;
    const { roundByCuts, roundOverPool } = await import("../../paper/rounding/kernel_rounding.ts");
    const budget = whole.withMemoryShare(0.2), tenth = whole.expectedWork / 10;
    const byCuts = !this.triedCuts && CUT_LP_WORK * problem.edgeCount ** 2 < tenth && isQuasiBipartite(problem);
    const rounded = byCuts
      ? await roundByCuts(
        problem,
        state.cost - fixedCost,
        budget.slice(2 * tenth),
        random,
        (bound) => state.offerBound(kernel, bound),
      )
      : await roundOverPool(
        problem,
        this.eliteTrees(budget),
        this.withSmallComponents,
        budget.slice(this.allowance),
        random,
      );
    this.triedCuts ||= byCuts;
    if (!rounded) {
      if (!this.withSmallComponents) this.allowance *= 2;
      this.withSmallComponents &&= byCuts;
      return;
    }
    this.onRounded({
      relaxation: byCuts ? "bidirected-cut" : "component-pool",
      lpValue: fixedCost + rounded.lpValue,
      potential: fixedCost + rounded.potential,
      tree: state.offerTree(kernel, rounded.tree),
    });
    state.offerTree(kernel, await localSearch(problem, rounded.tree, budget, random));
    this.poolVersion = state.pool.version;
  }

  private eliteTrees(budget: Budget): Tree[] {
    return this.state.pool.members.flatMap(({ tree }) => this.state.project(tree, budget) ?? []);
  }
}
