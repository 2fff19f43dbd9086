import { type Dual, dualAscent } from "../bounds/dual_ascent.ts";
import { isQuasiBipartite, type Problem } from "../graph/graph.ts";
import { cuttingPlanes } from "../highs/cutting_planes.ts";
import { LinearProgram, type LpStatus, type Row } from "../highs/linear_program.ts";
import type { Budget } from "../run/budget.ts";
import type { Random } from "../run/random.ts";
import { CutRows } from "./cut_rows.ts";
import { CutSeparation } from "./cut_separation.ts";

const T = (globalThis as any).T ?? {};

/** Edges per vertex. */
const DENSE = 16;

export interface CutLpSettings {
  readonly root: number;
  /** The cost of some good tree. */
  readonly typicalCost: number;
  /** Adds flow-balance rows, which hold for trees but are no part of the paper's relaxation. */
  readonly strengthened: boolean;
}

/** The bidirected cut relaxation, solved by cutting planes on one warm-started model. Call `dispose` when done. */
export class BidirectedCutLp {
  private readonly separation: CutSeparation;

  private constructor(
    readonly problem: Problem,
    readonly lp: LinearProgram,
    readonly rows: CutRows,
    private readonly settings: CutLpSettings,
    random: Random,
  ) {
    this.separation = new CutSeparation(problem, rows, random);
  }

  static async create(
    problem: Problem,
    settings: CutLpSettings,
    budget: Budget,
    random: Random,
  ): Promise<BidirectedCutLp> {
    const lp = await LinearProgram.create(settings.typicalCost, budget);
    try {
      const relaxation = new BidirectedCutLp(problem, lp, new CutRows(problem, settings.root), settings, random);
      lp.configure(T.highs ?? { simplex_scale_strategy: 0, simplex_dual_edge_weight_strategy: 1 });
      lp.addColumns(relaxation.columnCosts(problem.weight));
      lp.setRanges(lp.columns.lower, Float64Array.from(relaxation.rows.excluded, (excluded) => 1 - excluded));
      lp.addRows(await relaxation.initialRows(budget));
      return relaxation;
    } catch (error) {
      lp.dispose();
      throw error;
    }
  }

  /** Separates until no row is violated, the budget runs out, or `enough`, asked after each LP solve, says so. */
  solve(budget: Budget, enough?: () => boolean): Promise<LpStatus> {
    return cuttingPlanes(this.lp, budget, { separate: () => this.separate(budget), enough });
  }

  /** Edge → the sum of its two arcs. */
  edgeValues(): Float64Array {
    const x = this.lp.primal;
    return this.problem.weight.map((_, e) => Math.max(0, x[2 * e] + x[2 * e + 1]));
  }

  /** The proven bound of the latest duals, with each vertex's reduced cost moved onto the arcs that enter it. */
  dual(): Dual {
    const { ends } = this.problem;
    const { vertexColumn, root } = this.rows;
    const { value, reducedCost } = this.lp.bound();
    const { lower, upper } = this.lp.columns;
    const penalty = (j: number) => j < 0 || lower[j] > 0 ? 0 : upper[j] === 0 ? Infinity : Math.max(0, reducedCost[j]);
    const arcs = new Float64Array(ends.length).map((_, a) => penalty(a) + penalty(vertexColumn[ends[a ^ 1]]));
    // The margin covers the rounding in sums of these reduced costs.
    return { root, lowerBound: value - 1e-13 * this.settings.typicalCost, reducedCost: arcs };
  }

  setWeights(weight: Float64Array): void {
    this.lp.setCosts(this.columnCosts(weight));
  }

  dispose(): void {
    this.lp.dispose();
  }

  private columnCosts(weight: Float64Array): Float64Array {
    return new Float64Array(this.rows.columnCount).map((_, j) => j < 2 * weight.length ? weight[j >> 1] : 0);
  }

  private async initialRows(budget: Budget): Promise<Row[]> {
    const { problem, rows } = this;
    const initial = [rows.leavingRoot()];
    for (let v = 0; v < problem.vertexCount; v++) if (v !== rows.root) initial.push(rows.inDegree(v));
    if (T.edges ?? isQuasiBipartite(problem)) {
      // With these rows the first LP is nearly final. On a dense graph they are too many, and are separated instead.
      if (problem.edgeCount <= DENSE * problem.vertexCount) {
        problem.ends.forEach((v, a) => problem.isTerminal[v] || initial.push(rows.edge(a >> 1, v)));
        if (T.room === undefined) return initial;
      }
    }
    let room = (T.room ?? 40) * problem.edgeCount;
    await dualAscent(problem, rows.root, budget, (moat) => {
      if (room <= 0) return;
      for (const row of rows.cutsOf(moat)) {
        initial.push(row);
        budget.spend(100 + 5 * moat.members.length);
        if ((room -= row.columns.length) <= 0) break;
      }
    });
    return initial;
  }

  private separate(budget: Budget): Row[] {
    const { problem, separation } = this;
    const x = this.lp.primal;
    budget.spend(20 * problem.edgeCount);
    const local = separation.localRows(x, this.settings.strengthened);
    const sinks = Array.from(problem.terminals);
    this.rows.vertexColumn.forEach((column, v) => {
      if (this.settings.strengthened && column >= 0 && x[column] > 1 - 1e-9) sinks.push(v);
    });
    const t0 = performance.now();
    if (T.devex) this.lp.configure({ simplex_dual_edge_weight_strategy: 1 });
    let cuts = T.creep === 0 || local.length > (T.localOnly ?? 1e9)
      ? []
      : separation.cuts(x, Int32Array.from(sinks), true, budget);
    if (T.creep === 0 || cuts.length + local.length === 0) {
      cuts = separation.cuts(x, Int32Array.from(sinks), false, budget);
    }
    if (T.log) {
      console.log(
        "  lp",
        this.lp.objective.toFixed(2),
        "rows",
        this.lp.rows.length,
        "nnz",
        this.lp.rows.reduce((s, r) => s + r.columns.length, 0),
        "it",
        this.lp.iterations,
        "local",
        local.length,
        "cuts",
        cuts.length,
        "sep ms",
        (performance.now() - t0).toFixed(0),
        "t",
        performance.now().toFixed(0),
        "work",
        (budget.work / 1e5).toFixed(0),
      );
    }
    return local.concat(cuts);
  }
}
