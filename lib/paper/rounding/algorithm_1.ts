import { WHOLE } from "../relaxations/separation.ts";
import type { Budget } from "../../run/budget.ts";
import type { BlowupGraph, Removal } from "./blowup_graph.ts";
import type { Piece } from "./piece.ts";
import { RemovalMatroids } from "./removal_matroid.ts";

/** How many components compete in a step. Any that Lemma 2.3 allows would do; the best of a few gives better trees. */
const CANDIDATES = 8;

/**
 * Algorithm 1 of the paper: contracts components of a feasible blow-up graph until they form a Steiner tree, whose
 * cost is at most the potential (Theorem 2.4). Returns the components, or nothing if the budget runs out.
 */
export async function algorithm1(
  blowup: BlowupGraph,
  budget: Budget,
  afterStep?: () => void,
): Promise<Piece[] | undefined> {
  const tree: Piece[] = [];
  while (blowup.terminalCount > 1) {
    const steps = await budget.breathe() ? findComponentsAndBases(blowup, budget) : [];
    if (steps.length === 0) return undefined;
    for (const { component, basis } of steps) {
      blowup.removeAndCleanUp(basis);
      tree.push(component);
      blowup.contract(component);
      afterStep?.();
    }
  }
  return tree;
}

interface Step {
  readonly component: Piece;
  readonly basis: Removal;
}

/** Components Q with maximum-weight bases B such that `cost(Q) ≤ w(B) / N`. None if the budget runs out. */
function findComponentsAndBases(blowup: BlowupGraph, budget: Budget): Step[] {
  // The terminals of a whole component are a tight set, so its own core edges are its only basis.
  const whole = blowup.stacks.filter(({ multiplicity }) => multiplicity === WHOLE);
  if (whole.length > 0) {
    return whole.map((stack) => ({
      component: stack.piece,
      basis: new Map([[stack, [{ links: stack.piece.core, copies: WHOLE }]]]),
    }));
  }

  const matroids = new RemovalMatroids(blowup);
  const candidates = matroids.stacks.toSorted((a, b) => b.multiplicity - a.multiplicity);
  budget.spend(100 * candidates.length);
  let best: Step | undefined;
  // Weights are sums of fractions, so an exact tie may fall short in its last bits.
  let bestRatio = 1 - 1e-11;
  for (const [tried, { piece }] of candidates.entries()) {
    if (best && tried >= CANDIDATES) break;
    if (budget.spend(matroids.takeWork())) return [];
    const basis = matroids.maximumWeightBasis(piece.terminals);
    const ratio = piece.cost > 0 ? basis.weight / piece.cost : Infinity;
    if (ratio <= bestRatio) continue;
    best = { component: piece, basis: basis.removal() };
    bestRatio = ratio;
  }
  if (!best) throw new Error("No component is as cheap as its basis, which contradicts Lemma 2.3.");
  return [best];
}
