import { dualAscent } from "../../bounds/dual_ascent.ts";
import { isQuasiBipartite, type Problem } from "../../graph/graph.ts";
import { cuttingPlanes } from "../../linear/cutting_planes.ts";
import { LinearProgram, type LpStatus, type Row } from "../../linear/linear_program.ts";
import type { Budget } from "../../run/budget.ts";
import type { Random } from "../../run/random.ts";
import { CutRows } from "../../bounds/cut_rows.ts";
import { CutSeparation } from "../../bounds/cut_separation.ts";

const VIOLATION = 1e-6;
/** Edges for each vertex. In a denser graph, a row for each edge would make the first LP too large. */
const DENSE = 16;
/** The cuts of a dual ascent start the LP, but all of them could take quadratic room. */
const SEED_ENTRIES_PER_EDGE = 40;

/** The bidirected cut relaxation, solved by cutting planes on one warm-started model. Call `dispose` when done. */
export class BidirectedCutLp {
  private readonly rows: CutRows;
  private readonly separation: CutSeparation;

  private constructor(readonly problem: Problem, readonly lp: LinearProgram, random: Random) {
    this.rows = new CutRows(problem, problem.terminals[0]);
    this.separation = new CutSeparation(problem, this.rows, false, random);
  }

  /** `typicalCost` is the cost of some good tree. */
  static async create(problem: Problem, typicalCost: number, budget: Budget, random: Random): Promise<BidirectedCutLp> {
    const lp = await LinearProgram.create(typicalCost, budget);
    try {
      const relaxation = new BidirectedCutLp(problem, lp, random);
      lp.addColumns(relaxation.rows.costs(problem.weight), relaxation.rows.upperBounds());
      lp.addRows(await relaxation.initialRows(budget));
      return relaxation;
    } catch (error) {
      lp.dispose();
      throw error;
    }
  }

  /** Separates until no row is violated or the budget runs out. `onRound` is called after each LP solve. */
  solve(budget: Budget, onRound?: () => void): Promise<LpStatus> {
    return cuttingPlanes(this.lp, budget, () => {
      onRound?.();
      return this.separate(budget);
    });
  }

  /** Edge → the sum of its two arcs. */
  edgeValues(): Float64Array {
    const x = this.lp.primal;
    return this.problem.weight.map((_, e) => Math.max(0, x[2 * e] + x[2 * e + 1]));
  }

  setWeights(weight: Float64Array): void {
    this.lp.setCosts(this.rows.costs(weight));
  }

  dispose(): void {
    this.lp.dispose();
  }

  private async initialRows(budget: Budget): Promise<Row[]> {
    const { problem, rows } = this;
    const initial = [rows.leavingRoot()];
    for (let v = 0; v < problem.vertexCount; v++) if (v !== rows.root) initial.push(rows.inDegree(v));
    // With the rows of single edges, the first LP of a quasi-bipartite graph is nearly final.
    if (isQuasiBipartite(problem) && problem.edgeCount <= DENSE * problem.vertexCount) {
      problem.ends.forEach((v, a) => problem.isTerminal[v] || initial.push(rows.edge(a >> 1, v)));
      return initial;
    }
    let room = SEED_ENTRIES_PER_EDGE * problem.edgeCount;
    await dualAscent(problem, rows.root, budget, {
      onMoat(moat) {
        for (const { set } of rows.cutsOf(moat)) {
          if (room <= 0) return;
          if (set.length > 1) room -= initial[initial.push(rows.cut(set, moat.terminal)) - 1].columns.length;
        }
      },
    });
    return initial;
  }

  private async separate(budget: Budget): Promise<Row[]> {
    const { separation, lp: { primal } } = this;
    budget.spend(20 * this.problem.edgeCount);
    const violated = separation.localRows(primal, VIOLATION).concat(
      await separation.cuts(primal, 100 * VIOLATION, true, budget),
    );
    return violated.length > 0 ? violated : separation.cuts(primal, VIOLATION, false, budget);
  }
}
