import type { Problem } from "../graph/graph.ts";
import { type Row, safeBound } from "../linear/safe_bound.ts";
import { type CutRow, CutRows } from "./cut_rows.ts";
import { CutSeparation } from "./cut_separation.ts";
import type { Budget } from "../run/budget.ts";
import { OutOfMemory } from "../run/failures.ts";
import type { Random } from "../run/random.ts";
import { type AscentStyle, type Dual, dualAscent } from "./dual_ascent.ts";
import { FirstOrderLp } from "../linear/first_order_lp.ts";

/** A row goes after this many rounds with a dual of 0. */
const PATIENCE = 6;
/** Iterations in a round. They grow as cuts become scarce. */
const FIRST_ITERATIONS = 100, MOST_ITERATIONS = 500;
const BYTES_PER_NONZERO = 24;
const BYTES_PER_LINE = 500;
const MOST_SEEDED_NONZEROS = 2e6;

/** The bidirected cut LP with flow balance, under a first-order method: each round iterates, then adds cuts. */
export class CutBound {
  readonly rows: CutRows;
  readonly lp: FirstOrderLp<CutRow>;
  private readonly separation: CutSeparation;

  private readonly idleRounds = new Map<Row, number>();
  private iterations = FIRST_ITERATIONS;
  private violation = 0.02;
  /** Creep finds better cuts, but may only take a share of the work that the iterations get. */
  private separationAllowance = 0;
  private iterationWork = 0;
  private nonzeros = 0;

  private constructor(readonly problem: Problem, root: number, private readonly random: Random) {
    const { vertexCount } = problem, weight = problem.arcWeight ?? problem.weight;
    const rows = this.rows = new CutRows(problem, root);
    const columns = { cost: rows.costs(weight), lower: new Float64Array(rows.columnCount), upper: rows.upperBounds() };
    const lp = this.lp = new FirstOrderLp<CutRow>(columns, typicalOf(weight));
    this.separation = new CutSeparation(problem, rows, true, random);
    // Row `v` is that of vertex `v`. These rows stay.
    for (let v = 0; v < vertexCount; v++) {
      lp.rows.push(v === root ? rows.leavingRoot() : rows.inDegree(v));
    }
    lp.duals = lp.rows.map(() => 0);
  }

  /** Starts from the cuts and duals of a dual ascent. */
  static async create(
    problem: Problem,
    root: number,
    budget: Budget,
    random: Random,
    style: AscentStyle = {},
  ): Promise<CutBound> {
    if (BYTES_PER_LINE * (problem.edgeCount + problem.vertexCount) > budget.memoryBytes) throw tooLarge();
    const bound = new CutBound(problem, root, random);
    let room = Math.min(MOST_SEEDED_NONZEROS, budget.memoryBytes / BYTES_PER_NONZERO / 4);
    await dualAscent(problem, root, budget, {
      ...style,
      onMoat(moat) {
        for (const { set, value } of bound.rows.cutsOf(moat)) {
          if (room > 0) room -= bound.addCut(set, moat.terminal, value, budget) + set.length / 8;
        }
      },
    });
    bound.settleStart();
    return bound;
  }

  /** The same cuts and point on a reduced problem. `vertexMap` gives −1 for vertices that are gone. */
  carriedTo(problem: Problem, vertexMap: Int32Array, arcValues: Float64Array, budget: Budget): CutBound {
    const root = vertexMap[this.rows.root], carried = new CutBound(problem, root, this.random);
    const { lp, rows } = carried;
    const seenIn = new Int32Array(problem.vertexCount).fill(-1), members = new Int32Array(problem.vertexCount);
    this.lp.rows.forEach(({ set, sink: oldSink }, i) => {
      const sink = oldSink === undefined ? -1 : vertexMap[oldSink], dual = Math.abs(this.lp.duals[i]);
      if (sink < 0 || dual === 0) return;
      if (!set) return problem.isTerminal[sink] || carried.addRow(rows.flowBalance(sink), dual);
      let count = 0;
      for (let at = 0; at < set.length; at++) {
        const v = vertexMap[set[at]];
        if (v >= 0 && seenIn[v] !== i) seenIn[members[count++] = v] = i;
      }
      if (seenIn[root] !== i) carried.addCut(members.subarray(0, count), sink, dual, budget);
    });
    arcValues.forEach((value, a) => {
      lp.primal[a] = value;
      const column = rows.vertexColumn[problem.ends[a ^ 1]];
      if (column >= 0) lp.primal[column] += value;
    });
    lp.balance = this.lp.balance;
    carried.violation = this.violation;
    carried.settleStart();
    return carried;
  }

  /** Iterates, and returns the proven bound of the new duals under the present ranges. */
  async iterate(budget: Budget): Promise<Dual> {
    const { lp } = this;
    const start = budget.work;
    await lp.run(this.iterations, budget);
    this.iterationWork = budget.work - start;
    this.separationAllowance += 0.7 * this.iterationWork;
    budget.spend(3 * this.nonzeros + 10 * this.rows.columnCount + 20 * lp.rows.length);
    const { reducedCost } = lp.bound();
    const polished = this.bestInDegreeDuals(reducedCost);
    return this.rows.dualOf(safeBound(lp.columns, lp.rows, polished), lp.columns);
  }

  /** Adds the rows that the present point violates clearly, and drops idle ones. */
  async separate(budget: Budget): Promise<void> {
    const { lp, problem, idleRounds } = this;
    const x = lp.primal.map((value) => value < 1e-3 ? 0 : value);
    const start = budget.work, creep = this.separationAllowance > 0;
    const found = this.separation.localRows(x, this.violation).concat(
      await this.separation.cuts(x, this.violation, creep, budget.slice(1e6 + 3 * this.iterationWork)),
    );
    this.separationAllowance -= (budget.work - start) * (creep ? 1 : 0.3);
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
      this.addRow(row, 0);
    }
    this.nonzeros = lp.rows.reduce((sum, row) => sum + row.columns.length, 0);
    const members = lp.rows.reduce((sum, row) => sum + (row.set?.length ?? 0), 0);
    if (BYTES_PER_NONZERO * this.nonzeros + 4 * members + BYTES_PER_LINE * lp.rows.length > budget.memoryBytes) {
      throw tooLarge();
    }
    const added = lp.rows.length - before;
    if (added < 0.003 * before + 1) {
      this.violation = Math.max(1e-3, this.violation / 2);
      this.iterations = Math.min(MOST_ITERATIONS, Math.round(1.2 * this.iterations));
    }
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
      this.iterations = FIRST_ITERATIONS;
      this.violation = Math.max(this.violation, 0.01);
    };
    return { restore, bytes: 4 * primal.length + 60 * rows.length };
  }

  /** Adds a cut with the dual that it has in cut form, and returns its number of entries. */
  private addCut(set: Int32Array, sink: number, dual: number, budget: Budget): number {
    budget.spend(50 + 5 * set.length);
    if (set.length === 1) return 0;
    const row = this.rows.cut(set, sink), subtour = row.upper < Infinity;
    // A subtour row is the in-degree rows of its set less the cut.
    if (subtour) { for (let i = 0; i < set.length; i++) this.lp.duals[set[i]] += dual; }
    this.addRow(row, subtour ? -dual : dual);
    return row.columns.length;
  }

  private addRow(row: CutRow, dual: number): void {
    this.lp.rows.push(row);
    this.lp.duals.push(dual);
  }

  /** Gives the in-degree rows their duals, but leaves a vertex that need not be entered unpaid for. */
  private settleStart(): void {
    const { lp, rows } = this;
    const { reducedCost } = lp.bound(), best = this.bestInDegreeDuals(reducedCost);
    rows.vertexColumn.forEach((column, v) => {
      lp.duals[v] = column < 0 ? best[v] : Math.min(best[v], lp.duals[v] - reducedCost[column]);
    });
    lp.bound();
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

/** The median of the weights that are neither 0 nor infinite. */
function typicalOf(weights: Float64Array): number {
  const sorted = weights.filter((weight) => weight > 0 && weight < Infinity).sort();
  return sorted[sorted.length >> 1] ?? 1;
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
