import type { Problem } from "../../graph/graph.ts";
import { type Tree, treeWithin } from "../../graph/steiner_tree.ts";
import type { Budget } from "../../run/budget.ts";
import { requireWorkableScale } from "../../run/failures.ts";
import { algorithm1 } from "./algorithm_1.ts";
import { BlowupGraph } from "./blowup_graph.ts";
import type { ExactShare } from "../relaxations/exact_solution.ts";
import { Piece } from "./piece.ts";
import { type Shape, shapeOf } from "./shape.ts";
import type { SplittingSet } from "./witness_sets.ts";

export type SplittingRule = (shape: Shape) => SplittingSet;

/** A rounded tree, which costs at most `potential`. */
export interface Rounded {
  readonly tree: Tree;
  readonly potential: number;
}

export function blowUp(problem: Problem, solution: readonly ExactShare[], split: SplittingRule): BlowupGraph {
  let named = 0;
  const stacks = solution.map(({ component, multiplicity }) => {
    const shape = shapeOf(problem, component);
    return { piece: new Piece(shape, split(shape), shape.map(() => named++)), multiplicity };
  });
  return new BlowupGraph(problem.terminals.length, stacks);
}

/** Rounds an exactly feasible solution of the component LP. Returns nothing if the budget runs out. */
export async function round(
  problem: Problem,
  solution: readonly ExactShare[],
  split: SplittingRule,
  budget: Budget,
): Promise<Rounded | undefined> {
  const blowup = blowUp(problem, solution, split);
  const { potential } = blowup;
  requireWorkableScale(potential);
  const components = await algorithm1(blowup, budget);
  // Components may share vertices and edges, so their union can hold cycles.
  return components &&
    { tree: treeWithin(problem, components.flatMap((c) => c.shape.flatMap((link) => link.edges))), potential };
}
