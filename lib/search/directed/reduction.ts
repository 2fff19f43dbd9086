import { type Dual, dualAscent } from "../../bounds/dual_ascent.ts";
import type { Budget } from "../../run/budget.ts";
import { ascentStyle } from "../ascent_style.ts";
import { guidedTree } from "../heuristics/guided_tree.ts";
import { localSearch } from "../heuristics/local_search.ts";
import { penaltiesOf } from "../reductions/reduced_costs.ts";
import type { Activity } from "../scheduler.ts";
import type { State } from "../state.ts";
import { simplified } from "./simplify.ts";

/** Rounds that bite go first, as does one after the gap has closed. Idle ones still try other ascents. */
const SHARE = { biting: 8, idle: 0.4 };
/** A pass bites if it leaves no more than this part of the arcs. */
const BITE = 0.93;
/** Ascents take turns in how closely they follow the best tree. */
const GUIDE_WEIGHTS = [0, 2, 0.3];

/** Shrinks a directed kernel and raises the bound: degree tests, dual ascent and elimination by reduced costs. */
export class DirectedReductionActivity implements Activity {
  readonly name: string = "reducing";
  private gapAtLastRound = Infinity;
  private rounds = 0;

  constructor(private readonly state: State) {}

  share(): number {
    return this.state.shrinking || this.state.gap < 0.6 * this.gapAtLastRound ? SHARE.biting : SHARE.idle;
  }

  async step(budget: Budget): Promise<void> {
    const { state } = this;
    if (this.rounds === 0) await this.simplify(budget);
    if (state.solved || !await budget.breathe()) return;
    const before = this.arcCount(), earlier = state.strongestDual(), fresh = await this.ascend(budget);
    const { problem, problem: { ends } } = state.kernel, removed = new Uint8Array(ends.length);
    for (const dual of earlier ? [earlier, fresh] : [fresh]) {
      if (state.solved || !await budget.breathe()) return;
      const limit = state.limitIn(state.kernel);
      if (dual.lowerBound > limit) return state.offerBound(state.kernel, Infinity);
      const { arc, fromRoot, toTerminal, slack } = penaltiesOf(problem, dual, limit);
      for (let a = 0; a < ends.length; a++) {
        if (fromRoot[ends[a]] + arc[a] + toTerminal[ends[a ^ 1]] > slack) removed[a] = 1;
      }
      budget.spend(14 * problem.edgeCount);
    }
    await this.simplify(budget, removed);
    this.gapAtLastRound = state.gap;
    state.shrinking = this.rounds < GUIDE_WEIGHTS.length || this.arcCount() < BITE * before;
  }

  private async simplify(budget: Budget, removed?: Uint8Array): Promise<void> {
    const { state } = this;
    for (let before = Infinity; this.arcCount() < BITE * before && !state.solved && await budget.breathe();) {
      before = this.arcCount();
      state.adopt(simplified(state.kernel, budget, removed));
      removed = undefined;
    }
  }

  /** A dual ascent, and a tree along the arcs that it has paid for. */
  private async ascend(budget: Budget): Promise<Dual> {
    const { state, state: { kernel, kernel: { problem }, random } } = this;
    const root = problem.terminals[0], guideWeight = GUIDE_WEIGHTS[this.rounds++ % GUIDE_WEIGHTS.length];
    const style = ascentStyle(state, root, 1.05 + 0.4 * random.next(), guideWeight, budget);
    const dual = await dualAscent(problem, root, budget, style);
    state.offerDual(kernel, dual);
    state.lpSize = dual.cutSizes;
    if (state.solved || !await budget.breathe()) return dual;
    const tree = guidedTree(problem, dual, budget);
    if (tree) state.offerTree(kernel, await localSearch(problem, tree, budget, random, 3));
    return dual;
  }

  private arcCount(): number {
    const weights = this.state.kernel.problem.arcWeight!;
    let count = 0;
    for (let a = 0; a < weights.length; a++) if (weights[a] < Infinity) count++;
    return count;
  }
}
