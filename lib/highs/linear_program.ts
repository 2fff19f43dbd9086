import { type Budget, OutOfMemory } from "../run/budget.ts";
import { discardHighs, type Highs, loadHighs, type Model } from "./load_highs.ts";
import { type Columns, type DualBound, type Row, safeBound } from "./safe_bound.ts";

export type { Columns, DualBound, Row };

/** HiGHS could not be loaded, aborted, or ended in a state that gives no answer. */
export class LpFailure extends Error {}

/** `stopped`: the budget ran out, and another `solve` goes on from there. */
export type LpStatus = "optimal" | "infeasible" | "stopped";

// What HiGHS and this class hold together, with room for the factorisation.
const BYTES_PER_NONZERO = 120;
const BYTES_PER_LINE = 700;
const KEPT_RUNTIME_BYTES = 96 * 2 ** 20;
/** HiGHS blocks its thread, so it runs in stints of about this much work. */
const WORK_PER_STINT = (globalThis as any).T?.stint ?? 4e7;

/** Entries are small integers, which need no scaling; and devex weights, unlike steepest edge, are free to restart. */
const SIMPLEX_OPTIONS = { simplex_scale_strategy: 0, simplex_dual_edge_weight_strategy: 1 };

/** A minimisation LP in a persistent HiGHS model, which each `solve` restarts warm. Call `dispose` when done. */
export class LinearProgram {
  readonly rows: Row[] = [];
  columns: Columns = { cost: new Float64Array(), lower: new Float64Array(), upper: new Float64Array() };
  /** Column → value, after `solve`. */
  primal: Float64Array = new Float64Array();
  /** Row → its left-hand side, after `solve`. */
  activity: Float64Array = new Float64Array();
  /** Row → multiplier in the caller's cost units, after `solve`. */
  duals: Float64Array = new Float64Array();
  iterations = 0;
  private nonzeros = 0;
  private broken = false;
  private readonly scale: number;

  private constructor(
    private readonly highs: Highs,
    private readonly model: Model,
    private readonly memoryBytes: number,
    private readonly typicalObjective: number,
  ) {
    // HiGHS's tolerances are absolute. A power of two brings costs into their range without rounding.
    const exponent = typicalObjective > 0 ? Math.round(Math.log2(typicalObjective)) : 0;
    this.scale = 2 ** Math.min(1000, Math.min(Math.max(exponent, 6), 28) - exponent);
  }

  /** `typicalObjective` is the cost of some good solution, and sets the scale. */
  static async create(typicalObjective: number, budget: Budget): Promise<LinearProgram> {
    try {
      const highs = await loadHighs();
      const model = highs.createModel();
      model.options.set({ output_flag: false, presolve: "off", solver: "simplex", ...SIMPLEX_OPTIONS });
      return new LinearProgram(highs, model, budget.memoryBytes, typicalObjective);
    } catch (cause) {
      throw failure(cause);
    }
  }

  /** Sets options of HiGHS by their own names. */
  configure(options: Record<string, string | number | boolean>): void {
    this.guarded(() => this.model.options.set(options));
  }

  /** Adds variables between 0 and `upperBound`, each with its entries in the present rows if `entries` is given. */
  addColumns(cost: Float64Array, upperBound = 1, entries?: readonly Pick<Row, "columns" | "values">[]): void {
    const count = cost.length, start = this.columns.cost.length;
    if (count === 0) return;
    const packed = pack(entries ?? []);
    this.reserve(count, packed.indices.length);
    const lower = new Float64Array(count), upper = new Float64Array(count).fill(upperBound);
    const starts = entries ? packed.starts : new Int32Array(count + 1);
    const matrix = { ...packed, starts, format: "csc" as const, numRows: this.rows.length, numCols: count };
    this.guarded(() => this.model.addCols({ cost: this.scaled(cost), lower, upper, matrix }));
    const old = this.columns;
    this.columns = { cost: concat(old.cost, cost), lower: concat(old.lower, lower), upper: concat(old.upper, upper) };
    if (entries) this.extendRows(start, entries);
  }

  addRows(rows: readonly Row[]): void {
    if (rows.length === 0) return;
    const packed = pack(rows);
    this.reserve(rows.length, packed.indices.length);
    const matrix = { ...packed, format: "csr" as const, numRows: rows.length, numCols: this.columns.cost.length };
    const lower = Float64Array.from(rows, (row) => row.lower), upper = Float64Array.from(rows, (row) => row.upper);
    this.guarded(() => this.model.addRows({ lower, upper, matrix }));
    for (const row of rows) this.rows.push(row);
  }

  /** Removes the chosen rows. The basis survives if they are all slack. */
  deleteRows(chosen: (row: Row, index: number) => boolean): void {
    const mask = Uint8Array.from(this.rows, (row, i) => chosen(row, i) ? 1 : 0);
    if (!mask.includes(1)) return;
    this.guarded(() => this.model.deleteRows({ kind: "mask", mask }));
    let count = 0;
    this.rows.forEach((row, i) => {
      if (mask[i]) this.nonzeros -= row.columns.length;
      else this.rows[count++] = row;
    });
    this.rows.length = count;
    this.duals = this.duals.filter((_, i) => !mask[i]);
    this.activity = this.activity.filter((_, i) => !mask[i]);
  }

  /** Replaces every variable's range. Only those that differ reach HiGHS. */
  setRanges(lower: Float64Array, upper: Float64Array): void {
    const old = this.columns;
    const indices: number[] = [];
    for (let j = 0; j < lower.length; j++) if (lower[j] !== old.lower[j] || upper[j] !== old.upper[j]) indices.push(j);
    if (indices.length === 0) return;
    const [from, to] = [lower, upper].map((ends) => indices.map((j) => ends[j]));
    this.guarded(() => this.model.changeColsBounds({ kind: "set", indices }, from, to));
    old.lower.set(lower);
    old.upper.set(upper);
  }

  setCosts(cost: Float64Array): void {
    this.guarded(() => this.model.changeColsCost({ kind: "range", from: 0, to: cost.length - 1 }, this.scaled(cost)));
    this.columns.cost.set(cost);
  }

  /** Runs the simplex method until it ends or the budget does. */
  async solve(budget: Budget): Promise<LpStatus> {
    let status: LpStatus = "stopped";
    let ran = false;
    while (status === "stopped" && await budget.breathe()) {
      status = this.guarded(() => this.runStint(budget));
      ran = true;
    }
    if (ran) {
      const { colValue, rowValue, rowDual } = this.guarded(() => this.model.getSolution());
      this.primal = colValue;
      this.activity = rowValue;
      this.duals = rowDual.map((dual) => dual / this.scale);
    }
    return status;
  }

  /** The cost of `primal`. */
  get objective(): number {
    return this.primal.reduce((sum, value, j) => sum + value * this.columns.cost[j], 0);
  }

  /** A proven bound from the latest duals, whether or not they are optimal. */
  bound(): DualBound {
    return safeBound(this.columns, this.rows, this.duals);
  }

  /** After an `infeasible` solve: whether HiGHS's Farkas ray really proves it. */
  provesInfeasible(): boolean {
    const ray = this.guarded(() => this.model.getDualRay())?.values;
    const free = { ...this.columns, cost: new Float64Array(this.columns.cost.length) };
    return ray !== undefined && [ray, ray.map((y) => -y)].some((duals) => safeBound(free, this.rows, duals).value > 0);
  }

  dispose(): void {
    if (this.broken) return;
    this.model.dispose();
    if (this.highs.memoryBytes > KEPT_RUNTIME_BYTES) discardHighs();
  }

  private runStint(budget: Budget): LpStatus {
    const { model, highs } = this;
    const size = this.rows.length + this.columns.cost.length;
    const workPerIteration = 1000 + 3 * this.rows.length + 0.25 * this.nonzeros;
    model.zeroAllClocks();
    model.options.set({
      simplex_iteration_limit: Math.ceil(Math.max(100, Math.min(WORK_PER_STINT, budget.workLeft) / workPerIteration)),
      time_limit: Math.min(budget.secondsLeft + 0.001, 1e6),
    });
    const { modelStatus } = model.run();
    const iterations = Math.max(0, Number(model.info.get("simplex_iteration_count")));
    this.iterations += iterations;
    budget.spend(20_000 + 60 * size + 12 * this.nonzeros + iterations * workPerIteration);
    const codes = highs.constants.modelStatus;
    if (modelStatus === codes.optimal || modelStatus === codes.empty) return "optimal";
    if (modelStatus === codes.infeasible) return "infeasible";
    if (modelStatus === codes.iterationLimit || modelStatus === codes.timeLimit) return "stopped";
    throw new Error(`the simplex method ended with status ${modelStatus}`);
  }

  /** A cost far above any good solution's is capped, since HiGHS would lose the small ones beside it. */
  private scaled(cost: Float64Array): Float64Array {
    const cap = this.typicalObjective > 0 ? 1024 * this.typicalObjective : 1;
    return cost.map((value) => (this.typicalObjective > 0 ? Math.min(value, cap) : Math.sign(value)) * this.scale);
  }

  private extendRows(firstColumn: number, entries: readonly Pick<Row, "columns" | "values">[]): void {
    const grown = new Map<number, Row & { columns: number[]; values: number[] }>();
    entries.forEach(({ columns: rowIndices, values }, offset) => {
      for (let at = 0; at < rowIndices.length; at++) {
        const i = rowIndices[at];
        const old = this.rows[i];
        const row = grown.get(i) ?? { ...old, columns: Array.from(old.columns), values: Array.from(old.values) };
        grown.set(i, this.rows[i] = row);
        row.columns.push(firstColumn + offset);
        row.values.push(values[at]);
      }
    });
  }

  private reserve(lines: number, nonzeros: number): void {
    const allLines = this.rows.length + this.columns.cost.length + lines;
    if (BYTES_PER_LINE * allLines + BYTES_PER_NONZERO * (this.nonzeros + nonzeros) > this.memoryBytes) {
      throw new OutOfMemory("the LP would outgrow the memory limit");
    }
    this.nonzeros += nonzeros;
  }

  private guarded<T>(call: () => T): T {
    try {
      return call();
    } catch (cause) {
      this.broken = true;
      throw failure(cause);
    }
  }
}

function failure(cause: unknown): LpFailure {
  discardHighs();
  return new LpFailure(`HiGHS failed (${cause instanceof Error ? cause.message : cause})`, { cause });
}

function pack(lines: readonly Pick<Row, "columns" | "values">[]) {
  const starts = new Int32Array(lines.length + 1);
  lines.forEach((line, i) => starts[i + 1] = starts[i] + line.columns.length);
  const indices = new Int32Array(starts[lines.length]), values = new Float64Array(starts[lines.length]);
  lines.forEach((line, i) => {
    indices.set(line.columns, starts[i]);
    values.set(line.values, starts[i]);
  });
  return { starts, indices, values };
}

function concat(a: Float64Array, b: Float64Array): Float64Array {
  const both = new Float64Array(a.length + b.length);
  both.set(a);
  both.set(b, a.length);
  return both;
}
