/** The constraint `lower ≤ Σ values[i] · x[columns[i]] ≤ upper`. A column appears at most once. */
export interface Row {
  readonly columns: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  readonly lower: number;
  readonly upper: number;
  /** Set on a row that no separation would bring back. */
  readonly permanent?: boolean;
}

/** Variables with their costs and finite ranges. */
export interface Columns {
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Every feasible `x` costs at least `value + Σ reducedCost[j] · (x[j] − x°[j])`, where `x°` minimises the sum. */
export interface DualBound {
  readonly value: number;
  readonly reducedCost: Float64Array;
}

/**
 * The Lagrangian bound of any multipliers, less a running bound on the rounding error (Neumaier and Shcherbina,
 * 2004). It trusts nothing about `duals`, so a solver's tolerances can weaken it but never make it false.
 */
export function safeBound({ cost, lower, upper }: Columns, rows: readonly Row[], duals: ArrayLike<number>): DualBound {
  const reducedCost = cost.slice();
  let value = 0;
  // Each operation errs by at most half an epsilon of its result; `magnitude` sums those results.
  let magnitude = 0;
  for (let i = 0; i < rows.length; i++) {
    const dual = duals[i];
    const { columns, values } = rows[i];
    const term = dual * (dual > 0 ? rows[i].lower : rows[i].upper);
    if (dual === 0 || !Number.isFinite(term)) continue;
    value += term;
    magnitude += Math.abs(term) + Math.abs(value);
    for (let at = 0; at < columns.length; at++) {
      const j = columns[at];
      const change = dual * values[at];
      reducedCost[j] -= change;
      magnitude += (Math.abs(change) + Math.abs(reducedCost[j])) * Math.max(upper[j], -lower[j]);
    }
  }
  for (let j = 0; j < cost.length; j++) {
    const term = reducedCost[j] * (reducedCost[j] > 0 ? lower[j] : upper[j]);
    if (term === 0) continue;
    value += term;
    magnitude += Math.abs(term) + Math.abs(value);
  }
  return { value: value - Number.EPSILON * (magnitude + Math.abs(value)), reducedCost };
}
