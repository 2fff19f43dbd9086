import { arcsFromRoot, costOf, type Problem, withArcWeights, withWeights } from "../graph/graph.ts";
import type { Tree } from "../graph/steiner_tree.ts";
import { LARGEST_EXACT_COST } from "../run/incumbent.ts";

/** The same problem with integer weights, in which reductions and bounds are exact. */
export interface IntegerProblem {
  readonly problem: Problem;
  /** The least saving that is worth a search: 1, or more where the weights were rounded anyway. */
  readonly resolution: number;
  /** What one unit of the integer weights stands for. */
  readonly unit: number;
  /** Turns a lower bound under the integer weights into one under the true weights. */
  trueBound(bound: number): number;
}

const MOST_DECIMALS = 9;
/** As a part of the cost: far above what rounding the weights loses, and a tenth of the gap that counts as a proof. */
const LEAST_INEXACT_SAVING = 1e-10;

/**
 * Integers and short decimals are divided by their greatest common divisor. Other weights are scaled up and rounded
 * down, which loses less than 2⁻⁴⁷ of the known tree's cost for each edge. An edge that is dearer than that whole tree
 * cannot matter, and is capped.
 */
export function integerWeights(problem: Problem, known: Tree): IntegerProblem {
  const cost = costOf(problem, known);
  const { arcWeight } = problem, weights = arcWeight ?? problem.weight;
  const useful = weights.map((weight) => weight > cost ? 0 : weight);
  const scaledBy = (toInteger: (weight: number) => number) => {
    const weight = useful.map(toInteger);
    const cap = 1 + (arcWeight ? arcsFromRoot(problem, known) : known).reduce((sum, e) => sum + weight[e] + 1, 0);
    for (let e = 0; e < weight.length; e++) if (weights[e] > cost) weight[e] = weights[e] < Infinity ? cap : Infinity;
    return arcWeight ? withArcWeights(problem, weight) : withWeights(problem, weight);
  };

  for (
    let decimals = 0, factor = 1;
    decimals <= MOST_DECIMALS && cost * factor <= LARGEST_EXACT_COST;
    decimals++, factor *= 10
  ) {
    if (!useful.every((weight) => Math.round(weight * factor) / factor === weight)) continue;
    const divisor = useful.reduce((common, weight) => common === 1 ? 1 : gcd(common, Math.round(weight * factor)), 0) ||
      1;
    // A double is within half an epsilon of the decimal that it stands for.
    const unit = divisor / factor, margin = decimals === 0 ? 1 : 1 - 4 * Number.EPSILON;
    return {
      problem: scaledBy((weight) => Math.round(weight * factor) / divisor),
      resolution: 1,
      unit,
      trueBound: (bound) => bound * unit * margin,
    };
  }

  // Powers of two scale without rounding. Two of them, since one might overflow.
  const exponent = Math.floor(Math.log2(LARGEST_EXACT_COST) - Math.log2(cost));
  const [a, b] = [2 ** (exponent >> 1), 2 ** (exponent - (exponent >> 1))];
  return {
    problem: scaledBy((weight) => Math.floor(weight * a * b)),
    resolution: Math.floor(LEAST_INEXACT_SAVING * LARGEST_EXACT_COST),
    unit: 1 / a / b,
    trueBound: (bound) => bound / a / b,
  };
}

function gcd(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b];
  return a;
}
