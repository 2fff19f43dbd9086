import { arcWeights, type Problem, withArcWeights, withWeights } from "../../graph/graph.ts";
import type { Tree } from "../../graph/steiner_tree.ts";
import type { Budget } from "../../run/budget.ts";
import { Incumbent, LARGEST_EXACT_COST } from "../../run/incumbent.ts";
import { shortestPathHeuristic } from "../../search/heuristics/shortest_path_heuristic.ts";
import { treeAlong } from "../heuristics/growth.ts";
import { type PrizeProblem, type PrizeTree, rootOf, treeCost } from "../prize_problem.ts";
import type { PrizeState, Tools } from "../prize_state.ts";
import { asClassic } from "./classic.ts";
import { asDirected } from "./directed.ts";
import type { Translation } from "./extension.ts";

/**
 * Lets the engine work on a translation of `problem`, which has all of the state's improvements, from a tree of it.
 * Its trees come back through `offerTree`, and its bounds in the state's own costs.
 */
export async function searchTranslated(
  state: PrizeState,
  problem: PrizeProblem,
  start: PrizeTree,
  offerTree: (tree: PrizeTree) => void,
  { budget, engine }: Tools,
): Promise<void> {
  const fitted = await fittedTranslation(problem, start, state.resolution === 1, budget);
  if (!fitted || !await budget.breathe()) return;
  const { translation: { problem: translated, parentEdge, isInStart, offset }, unit } = fitted;
  const guide = arcWeights(translated).map((weight, a) => isInStart[a >> 1] && weight < Infinity ? 0 : weight);
  const first = shortestPathHeuristic(translated, translated.terminals[0], budget, guide);
  if (!first) return;

  const incumbent = new Subordinate(translated, first, state);
  let offered: Tree | undefined;
  incumbent.onChange = () => {
    if (offered !== incumbent.tree) {
      const edges = (offered = incumbent.tree).map((e) => parentEdge[e]).filter((e) => e < problem.edgeCount);
      const tree = treeOver(problem, edges, budget);
      if (tree) offerTree(tree);
    }
    state.offerBound(unit * (offset + incumbent.lowerBound));
    state.enter(incumbent.phase);
  };
  incumbent.onChange();
  await engine(translated, incumbent, budget);
  for (const warning of incumbent.warnings) state.outside.report.warn(warning);
}

/** Gaps in translated costs mean nothing to the user, so the state says when the engine may stop. */
class Subordinate extends Incumbent {
  constructor(problem: Problem, tree: Tree, private readonly state: PrizeState) {
    super(problem, tree);
  }

  override get satisfied(): boolean {
    return this.state.finished || this.lowerBound >= this.cost;
  }
}

function treeOver(problem: PrizeProblem, edges: Int32Array, budget: Budget): PrizeTree | undefined {
  if (edges.length === 0) return undefined;
  const { ends, isLeaf } = problem, fixed = rootOf(problem), isFollowed = new Uint8Array(problem.edgeCount);
  for (const e of edges) isFollowed[e] = 1;
  const relaying = edges.map((e) => ends[2 * e + isLeaf[ends[2 * e]]]).find((v) => !isLeaf[v]);
  const root = fixed >= 0 ? fixed : relaying;
  return root === undefined ? undefined : treeAlong(problem, root, isFollowed, budget);
}

/**
 * The classic translation where there is one, since its reductions are stronger, in costs that stay exact. Tolls can
 * make them too large: `exact` amounts then take directions instead, and others are rounded down to a coarser `unit`.
 */
async function fittedTranslation(
  original: PrizeProblem,
  start: PrizeTree,
  exact: boolean,
  budget: Budget,
): Promise<{ translation: Translation; unit: number } | undefined> {
  let isClassic = !original.arcWeight && original.prize.every((prize) => prize >= 0);
  for (let unit = 1, problem = original;;) {
    const cost = treeCost(problem, start);
    const translation = isClassic
      ? await asClassic(problem, start, cost + 1, budget)
      : asDirected(problem, start, cost + 1);
    if (!translation) return undefined;
    const excess = (cost - translation.offset) / LARGEST_EXACT_COST;
    if (excess <= 1) return { translation, unit };
    if (exact && isClassic) isClassic = false;
    else problem = inUnits(original, unit *= 2 ** Math.ceil(Math.log2(1.01 * excess)));
  }
}

function inUnits(problem: PrizeProblem, unit: number): PrizeProblem {
  const { weight, arcWeight, prize, isLeaf, offset } = problem, coarse = (amount: number) => Math.trunc(amount / unit);
  const graph = arcWeight ? withArcWeights(problem, arcWeight.map(coarse)) : withWeights(problem, weight.map(coarse));
  return { ...graph, prize: prize.map(coarse), isLeaf, offset: coarse(offset) };
}
