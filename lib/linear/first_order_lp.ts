import { type Columns, type DualBound, type Row, safeBound } from "./safe_bound.ts";
import type { Budget } from "../run/budget.ts";
import { packSigns, type SignMatrix } from "./sign_matrix.ts";

/** One side of the iteration, primal or dual, in the matrix's order. */
interface Side {
  readonly current: Float64Array;
  /** Where this run began; every iterate is pulled back toward it. */
  readonly anchor: Float64Array;
  /** The latest plain step, which is within its bounds. */
  readonly result: Float64Array;
  readonly step: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/**
 * An LP with entries of ±1, solved approximately by restarted Halpern primal-dual hybrid gradient (Lu and Yang, 2024)
 * with diagonal step sizes (Pock and Chambolle, 2011). Cut LPs are so degenerate that this nears their optimum many
 * times sooner than the simplex method does, and `bound` is proven whatever the iterate.
 */
export class FirstOrderLp<R extends Row> {
  rows: R[] = [];
  duals: number[] = [];
  readonly primal: Float64Array;
  private reducedCost: Float64Array;
  /** Column → how far its reduced cost has lately moved in a run. */
  private readonly drift: Float64Array;
  /** The ratio of dual to primal steps, in units of cost. */
  balance: number;

  constructor(readonly columns: Columns, private readonly typicalCost: number) {
    this.primal = new Float64Array(columns.cost.length);
    this.reducedCost = new Float64Array(columns.cost.length);
    this.drift = new Float64Array(columns.cost.length);
    this.balance = 0.2 * typicalCost;
  }

  /** A proven bound from the present duals. It also prices the columns for the next run. */
  bound(): DualBound {
    const bound = safeBound(this.columns, this.rows, this.duals);
    const { drift, reducedCost } = this;
    for (let j = 0; j < drift.length; j++) {
      drift[j] = Math.max(0.7 * drift[j], Math.abs(bound.reducedCost[j] - reducedCost[j]));
    }
    this.reducedCost = bound.reducedCost;
    return bound;
  }

  /** Iterates from the present point, on the columns that are in use or nearly worth it. */
  async run(iterations: number, budget: Budget): Promise<void> {
    const { columns, rows, primal, duals } = this;
    const included = new Uint8Array(primal.length);
    for (let j = 0; j < primal.length; j++) {
      primal[j] = Math.min(Math.max(primal[j], columns.lower[j]), columns.upper[j]);
      const margin = 2 * this.drift[j] + 0.15 * this.typicalCost;
      if (primal[j] > 0 || (columns.upper[j] > 0 && this.reducedCost[j] < margin)) included[j] = 1;
    }
    const matrix = packSigns(rows, included);
    const { rowIds, columnIds, rowStarts, columnStarts } = matrix;
    const x = sideOf(columnIds.length), y = sideOf(rowIds.length);
    const cost = new Float64Array(columnIds.length), reflected = new Float64Array(columnIds.length);
    for (let line = 0; line < columnIds.length; line++) {
      const j = columnIds[line];
      cost[line] = columns.cost[j];
      x.current[line] = x.anchor[line] = primal[j];
      x.lower[line] = columns.lower[j];
      x.upper[line] = columns.upper[j];
      x.step[line] = 0.99 / this.balance / Math.max(1, columnStarts[2 * line + 2] - columnStarts[2 * line]);
    }
    for (let line = 0; line < rowIds.length; line++) {
      const i = rowIds[line];
      y.current[line] = y.anchor[line] = duals[i];
      y.lower[line] = rows[i].lower;
      y.upper[line] = rows[i].upper;
      y.step[line] = this.balance / Math.max(1, rowStarts[2 * line + 2] - rowStarts[2 * line]);
    }

    const work = 0.25 * matrix.rowEntries.length + 0.5 * (columnIds.length + rowIds.length);
    for (let k = 1; k <= iterations; k++) {
      stepPrimal(matrix, x, y.current, cost, reflected, k / (k + 1));
      stepDual(matrix, y, reflected, k / (k + 1));
      if (budget.spend(work) || (k % 8 === 0 && budget.winded && !await budget.breathe())) break;
    }
    for (let line = 0; line < columnIds.length; line++) primal[columnIds[line]] = x.result[line];
    for (let line = 0; line < rowIds.length; line++) duals[rowIds[line]] = y.result[line];

    // Both sides should travel equally far, each measured against its step sizes.
    const ratio = Math.sqrt(travel(y) / travel(x));
    const balance = this.balance * Math.min(Math.max(ratio || 1, 0.1), 10) ** 0.3;
    this.balance = Math.min(Math.max(balance, 0.003 * this.typicalCost), 30 * this.typicalCost);
  }
}

function sideOf(size: number): Side {
  const array = () => new Float64Array(size);
  return { current: array(), anchor: array(), result: array(), step: array(), lower: array(), upper: array() };
}

function travel({ result, anchor, step }: Side): number {
  let sum = 0;
  for (let i = 0; i < result.length; i++) sum += (result[i] - anchor[i]) ** 2 / step[i];
  return sum;
}

function stepPrimal(
  matrix: SignMatrix,
  x: Side,
  duals: Float64Array,
  cost: Float64Array,
  reflected: Float64Array,
  pull: number,
): void {
  const { columnStarts: starts, columnEntries: entries } = matrix;
  const { current, anchor, result, step, lower, upper } = x;
  for (let j = 0, at = 0; j < current.length; j++) {
    let gradient = cost[j];
    for (const end = starts[2 * j + 1]; at < end; at++) gradient -= duals[entries[at]];
    for (const end = starts[2 * j + 2]; at < end; at++) gradient += duals[entries[at]];
    const free = current[j] - step[j] * gradient;
    const next = result[j] = free < lower[j] ? lower[j] : free > upper[j] ? upper[j] : free;
    current[j] = pull * (reflected[j] = 2 * next - current[j]) + (1 - pull) * anchor[j];
  }
}

function stepDual(matrix: SignMatrix, y: Side, primal: Float64Array, pull: number): void {
  const { rowStarts: starts, rowEntries: entries } = matrix;
  const { current, anchor, result, step, lower, upper } = y;
  for (let i = 0, at = 0; i < current.length; i++) {
    let activity = 0;
    for (const end = starts[2 * i + 1]; at < end; at++) activity += primal[entries[at]];
    for (const end = starts[2 * i + 2]; at < end; at++) activity -= primal[entries[at]];
    const raised = current[i] + step[i] * (lower[i] - activity), lowered = current[i] + step[i] * (upper[i] - activity);
    const next = result[i] = raised > 0 ? raised : lowered < 0 ? lowered : 0;
    current[i] = pull * (2 * next - current[i]) + (1 - pull) * anchor[i];
  }
}
