import type { Problem } from "../graph/graph.ts";
import { type Row, safeBound } from "../highs/safe_bound.ts";
import { CutRows } from "../relaxations/cut_rows.ts";
import { CutSeparation } from "../relaxations/cut_separation.ts";
import type { Budget } from "../run/budget.ts";
import { OutOfMemory } from "../run/failures.ts";
import type { Random } from "../run/random.ts";
import { type Dual, dualAscent } from "./dual_ascent.ts";
import { FirstOrderLp } from "./first_order_lp.ts";

const T = (globalThis as any).T ?? {};

/** A row goes after this many rounds with a dual of 0. */
const PATIENCE = T.age ?? 3;
const BYTES_PER_NONZERO = 24;
const BYTES_PER_LINE = 500;

/** The bidirected cut LP with flow balance, under a first-order method: each round iterates, then adds cuts. */
export class CutBound {
  readonly rows: CutRows;
  readonly lp: FirstOrderLp;
  private readonly separation: CutSeparation;
  /** Vertex → its in-degree row. These rows come first, and stay. */
  private readonly inDegreeRow: Int32Array;
  private readonly idleRounds = new Map<Row, number>();
  private iterations = T.K ?? 100;
  private violation = T.v ?? 0.05;
  /** Creep finds better cuts, but may only take a share of the work that the iterations get. */
  private separationAllowance = 0;
  private nonzeros = 0;

  private constructor(readonly problem: Problem, root: number, random: Random) {
    const { vertexCount, weight } = problem;
    const rows = this.rows = new CutRows(problem, root);
    const columns = { cost: rows.costs(weight), lower: new Float64Array(rows.columnCount), upper: rows.upperBounds() };
    const lp = this.lp = new FirstOrderLp(columns, weight.toSorted()[weight.length >> 1]);
    this.separation = new CutSeparation(problem, rows, true, random);
    this.inDegreeRow = new Int32Array(vertexCount);
    for (let v = 0; v < vertexCount; v++) {
      this.inDegreeRow[v] = lp.rows.push(v === root ? rows.leavingRoot() : rows.inDegree(v)) - 1;
    }
    lp.duals = lp.rows.map(() => 0);
  }

  /** Starts from the cuts and duals of a dual ascent. */
  static async create(problem: Problem, root: number, budget: Budget, random: Random): Promise<CutBound> {
    if (BYTES_PER_LINE * (problem.edgeCount + problem.vertexCount) > budget.memoryBytes) throw tooLarge();
    const bound = new CutBound(problem, root, random);
    const { lp, rows } = bound;
    let room = (T.room ?? 40) * problem.edgeCount;
    await dualAscent(problem, root, budget, (moat) => {
      for (const { set, value } of rows.cutsOf(moat)) {
        if (set.length > 1 && room <= 0) return;
        const row = set.length > 1 ? rows.cut(set, moat.terminal) : undefined;
        budget.spend(50 + 4 * set.length);
        // A subtour row is the in-degree rows of its set less the cut.
        if (!row || row.upper < Infinity) { for (const v of set) lp.duals[v] += value; }
        if (!row) continue;
        lp.rows.push(row);
        lp.duals.push(row.upper < Infinity ? -value : value);
        room -= row.columns.length;
      }
    });
    lp.bound();
    return bound;
  }

  /** Iterates, and returns the proven bound of the new duals under the present ranges. */
  iterate(budget: Budget): Dual {
    const { lp } = this;
    const start = budget.work;
    lp.run(this.iterations, budget);
    this.separationAllowance += (T.allow ?? 0.7) * (budget.work - start);
    budget.spend(3 * this.nonzeros + 10 * this.rows.columnCount + 20 * lp.rows.length);
    const { reducedCost } = lp.bound();
    const polished = this.bestInDegreeDuals(reducedCost);
    return this.rows.dualOf(safeBound(lp.columns, lp.rows, polished), lp.columns);
  }

  /** Adds the rows that the present point violates clearly, and drops idle ones. Returns how many are new. */
  separate(budget: Budget): number {
    const { lp, problem, idleRounds } = this;
    const x = lp.primal.map((value) => value < (T.zero ?? 1e-3) ? 0 : value);
    const start = budget.work, creep = this.separationAllowance > 0;
    const found = this.separation.localRows(x, this.violation).concat(
      this.separation.cuts(x, this.violation, creep, budget),
    );
    this.separationAllowance -= (budget.work - start) * (creep ? 1 : T.nc ?? 0.3);
    const kept = lp.rows.map((row, i) => {
      if (i < problem.vertexCount) return true;
      const idle = lp.duals[i] === 0 ? (idleRounds.get(row) ?? 0) + 1 : 0;
      if (idle === 0 || idle >= PATIENCE) idleRounds.delete(row);
      else idleRounds.set(row, idle);
      return idle < PATIENCE;
    });
    lp.rows = lp.rows.filter((_, i) => kept[i]);
    lp.duals = lp.duals.filter((_, i) => kept[i]);
    const before = lp.rows.length;
    const known = new Set(lp.rows.map(fingerprint));
    for (const row of found) {
      if (known.size === known.add(fingerprint(row)).size) continue;
      lp.rows.push(row);
      lp.duals.push(0);
    }
    this.nonzeros = lp.rows.reduce((sum, row) => sum + row.columns.length, 0);
    if (BYTES_PER_NONZERO * this.nonzeros + BYTES_PER_LINE * lp.rows.length > budget.memoryBytes) throw tooLarge();
    const added = lp.rows.length - before;
    if (added < (T.few ?? 0.003) * before + 1) {
      this.violation = Math.max(1e-3, this.violation / 2);
      this.iterations = Math.min(T.Kmax ?? 500, Math.round(1.2 * this.iterations));
    }
    return added;
  }

  /** Returns a way back to the present rows, point and ranges, and the memory that this holds. */
  checkpoint(): { restore(): void; bytes: number } {
    const { lp } = this;
    const rows = lp.rows.slice(), duals = lp.duals.slice(), primal = Float32Array.from(lp.primal);
    const restore = () => {
      [lp.rows, lp.duals] = [rows.slice(), duals.slice()];
      lp.primal.set(primal);
      lp.bound();
      this.idleRounds.clear();
      this.iterations = T.K ?? 100;
      this.violation = Math.max(this.violation, 0.01);
    };
    return { restore, bytes: 4 * primal.length + 60 * rows.length };
  }

  /** Given the other duals, the best for a vertex's in-degree row brings the cheapest arc into it to reduced cost 0. */
  private bestInDegreeDuals(reducedCost: Float64Array): number[] {
    const { vertexCount, first, arc } = this.problem;
    const { upper } = this.lp.columns;
    const duals = this.lp.duals.slice();
    for (let v = 0; v < vertexCount; v++) {
      let cheapest = Infinity;
      for (let slot = first[v]; slot < first[v + 1]; slot++) {
        if (upper[arc[slot] ^ 1] > 0) cheapest = Math.min(cheapest, reducedCost[arc[slot] ^ 1]);
      }
      if (v !== this.rows.root && cheapest < Infinity) duals[v] += cheapest;
    }
    return duals;
  }
}

function tooLarge(): OutOfMemory {
  return new OutOfMemory("the cut LP");
}

/** Equal for equal rows. A chance collision only withholds a cut. */
function fingerprint({ columns, lower }: Row): number {
  let hash = lower === -Infinity ? 0 : 1;
  for (let at = 0; at < columns.length; at++) {
    hash = (hash + Math.imul(columns[at] ^ 0x5bd1e995, Math.imul(columns[at] + 1, 0x9e3779b1) >>> 7)) | 0;
  }
  return hash >> 1;
}
