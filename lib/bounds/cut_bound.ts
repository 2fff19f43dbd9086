import type { Problem } from "../graph/graph.ts";
import { safeBound } from "../linear/safe_bound.ts";
import { type CutRow, CutRows } from "./cut_rows.ts";
import { CutSeparation } from "./cut_separation.ts";
import { MoatSeparation } from "./moat_separation.ts";
import type { Budget } from "../run/budget.ts";
import { OutOfMemory } from "../run/failures.ts";
import type { Random } from "../run/random.ts";
import type { AscentStyle, Dual } from "./dual_ascent.ts";
import { seedCuts } from "./seed_cuts.ts";
import { FirstOrderLp } from "../linear/first_order_lp.ts";

/** A row goes after this many rounds with a dual of 0. */
const PATIENCE = 8;
/** Iterations in a round. They grow as cuts become scarce. */
const FIRST_ITERATIONS = 120, MOST_ITERATIONS = 800, ITERATION_GROWTH = 1.2;
/** By how much a row must be violated. The point is inexact, so this begins high, and halves as cuts become scarce. */
const VIOLATION = { first: 0.02, least: 1e-3, inBranch: 0.01 };
/** Cuts are scarce once a round adds less than this part of the rows. */
const SCARCE = 0.003;
/** The separation takes smaller values for 0, which keeps its network sparse. */
const NEGLIGIBLE = 1e-3;
/** Flows find the cuts that moats miss, but may only take this share of the work that the iterations get. */
const FLOW_SHARE = 0.25;
/** Creep finds sparser cuts, but searches the whole graph, which only pays up to so many edges. */
const MOST_EDGES_FOR_CREEP = 8000;
const BYTES_PER_NONZERO = 24;
const BYTES_PER_LINE = 500;
const MOST_SEEDED_NONZEROS = 3e6;

/** The bidirected cut LP with flow balance, under a first-order method: each round iterates, then adds cuts. */
export class CutBound {
  readonly rows: CutRows;
  readonly lp: FirstOrderLp<CutRow>;
  /** Whether the last round found hardly any cuts. */
  isSettling = false;
  private readonly flows: CutSeparation;
  private readonly moats: MoatSeparation;
  private latest: Dual | undefined;
  private iterations = FIRST_ITERATIONS;
  private violation = VIOLATION.first;
  private flowAllowance = 0;
  private iterationWork = 0;
  private nonzeros = 0;

  private constructor(readonly problem: Problem, root: number, private readonly random: Random, budget: Budget) {
    const { vertexCount } = problem, weight = problem.arcWeight ?? problem.weight;
    const rows = this.rows = new CutRows(problem, root);
    const columns = { cost: rows.costs(weight), lower: new Float64Array(rows.columnCount), upper: rows.upperBounds() };
    const typicalCost = typicalOf(weight), lp = this.lp = new FirstOrderLp<CutRow>(columns, typicalCost);
    this.flows = new CutSeparation(problem, rows, true, random);
    this.moats = new MoatSeparation(problem, rows, typicalCost, random);
    // Row `v` is that of vertex `v`. These rows stay.
    for (let v = 0; v < vertexCount; v++) {
      lp.rows.push(v === root ? rows.leavingRoot() : rows.inDegree(v));
    }
    lp.duals = lp.rows.map(() => 0);
    budget.spend(3000 + rows.takeWork() + 3 * rows.columnCount);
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
    const bound = new CutBound(problem, root, random, budget);
    let room = Math.min(MOST_SEEDED_NONZEROS, budget.memoryBytes / BYTES_PER_NONZERO / 4);
    await budget.breathe();
    for (const { set, sink, value } of await seedCuts(problem, bound.rows, room, budget, style)) {
      if (room <= 0 || budget.spend(0) || (budget.winded && !await budget.breathe())) break;
      room -= bound.addCut(set, sink, value, budget) + set.length / 8;
    }
    await bound.settleStart(budget);
    return bound;
  }

  /** The same cuts and point on a reduced problem. `vertexMap` gives −1 for vertices that are gone. */
  async carriedTo(problem: Problem, vertexMap: Int32Array, arcValues: Float64Array, budget: Budget): Promise<CutBound> {
    const root = vertexMap[this.rows.root], carried = new CutBound(problem, root, this.random, budget);
    const { lp, rows } = carried;
    const seenIn = new Int32Array(problem.vertexCount).fill(-1), members = new Int32Array(problem.vertexCount);
    for (let i = 0; i < this.lp.rows.length; i++) {
      if (budget.spend(1) || (budget.winded && !await budget.breathe())) break;
      const { set, sink: oldSink } = this.lp.rows[i];
      const sink = oldSink === undefined ? -1 : vertexMap[oldSink], dual = Math.abs(this.lp.duals[i]);
      if (sink < 0 || dual === 0) continue;
      if (!set) {
        if (!problem.isTerminal[sink]) carried.addRow(rows.flowBalance(sink), dual);
        continue;
      }
      let count = 0;
      for (let at = 0; at < set.length; at++) {
        const v = vertexMap[set[at]];
        if (v >= 0 && seenIn[v] !== i) seenIn[members[count++] = v] = i;
      }
      if (seenIn[root] !== i) carried.addCut(members.subarray(0, count), sink, dual, budget);
    }
    arcValues.forEach((value, a) => {
      lp.primal[a] = value;
      const column = rows.vertexColumn[problem.ends[a ^ 1]];
      if (column >= 0) lp.primal[column] += value;
    });
    lp.balance = this.lp.balance;
    carried.violation = this.violation;
    await carried.settleStart(budget);
    return carried;
  }

  /** The cost of the present point. Where no cut is violated, the bound cannot rise far above it. */
  get primalCost(): number {
    const { primal, columns: { cost } } = this.lp;
    let sum = 0;
    for (let j = 0; j < cost.length; j++) sum += cost[j] * primal[j];
    return sum;
  }

  /** Iterates, and returns the proven bound of the new duals under the present ranges. */
  async iterate(budget: Budget): Promise<Dual> {
    const { lp } = this;
    const start = budget.work;
    await lp.run(this.iterations, budget);
    this.iterationWork = budget.work - start;
    this.flowAllowance += FLOW_SHARE * this.iterationWork;
    await this.payForPass(budget);
    const polished = this.bestInDegreeDuals(lp.bound().reducedCost);
    await this.payForPass(budget);
    return this.latest = this.rows.dualOf(safeBound(lp.columns, lp.rows, polished), lp.columns);
  }

  /** Adds the rows that the present point violates clearly, and drops idle ones. */
  async separate(budget: Budget): Promise<void> {
    const { lp, violation } = this, x = lp.primal.slice();
    for (let j = 0; j < x.length; j++) if (x[j] < NEGLIGIBLE) x[j] = 0;
    const known = this.dropIdleRows(), before = lp.rows.length;
    const add = (found: CutRow[]) => {
      // A chance collision of fingerprints only withholds a cut.
      for (const row of found) if (known.size < known.add(row.fingerprint).size) this.addRow(row, 0);
      budget.spend(this.rows.takeWork() + 10 * found.length);
    };
    const areScarce = () => lp.rows.length - before < SCARCE * before + 1;
    const allowance = () => budget.slice(1e6 + 3 * this.iterationWork);
    budget.spend(1.5 * x.length + 5 * before);
    add(this.flows.localRows(x, violation));
    if (this.latest && await budget.breathe()) {
      add(
        await this.moats.cuts(
          x,
          this.latest.reducedCost,
          this.requiredVertices(),
          violation,
          allowance(),
        ),
      );
    }
    if ((this.flowAllowance > 0 || areScarce()) && await budget.breathe()) {
      const start = budget.work, creep = !areScarce() && this.problem.edgeCount <= MOST_EDGES_FOR_CREEP;
      add(await this.flows.cuts(x, violation, creep, allowance()));
      this.flowAllowance -= budget.work - start;
    }
    this.requireRoom(budget);
    this.isSettling = areScarce();
    if (this.isSettling) {
      this.violation = Math.max(VIOLATION.least, violation / 2);
      this.iterations = Math.min(MOST_ITERATIONS, Math.round(ITERATION_GROWTH * this.iterations));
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
      for (const row of rows) row.idleRounds = 0;
      this.iterations = FIRST_ITERATIONS;
      this.violation = Math.max(this.violation, VIOLATION.inBranch);
    };
    return { restore, bytes: 4 * primal.length + 60 * rows.length };
  }

  /** Adds a cut with the dual that it has in cut form, and returns its number of entries. */
  private addCut(set: Int32Array, sink: number, dual: number, budget: Budget): number {
    if (set.length === 1) return 0;
    const row = this.rows.cut(set, sink), subtour = row.upper < Infinity;
    budget.spend(this.rows.takeWork() + set.length / 2);
    // A subtour row is the in-degree rows of its set less the cut.
    if (subtour) { for (let i = 0; i < set.length; i++) this.lp.duals[set[i]] += dual; }
    this.addRow(row, subtour ? -dual : dual);
    return row.columns.length;
  }

  private addRow(row: CutRow, dual: number): void {
    this.lp.rows.push(row);
    this.lp.duals.push(dual);
    this.nonzeros += row.columns.length;
  }

  /** Returns the fingerprints of the rows that stay. */
  private dropIdleRows(): Set<number> {
    const { rows, duals } = this.lp, known = new Set<number>();
    let count = this.problem.vertexCount;
    for (let i = count; i < rows.length; i++) {
      const row = rows[i];
      if ((row.idleRounds = duals[i] === 0 ? row.idleRounds + 1 : 0) >= PATIENCE) continue;
      known.add(row.fingerprint);
      rows[count] = row;
      duals[count++] = duals[i];
    }
    rows.length = duals.length = count;
    return known;
  }

  private requireRoom(budget: Budget): void {
    const { rows } = this.lp;
    let bytes = BYTES_PER_LINE * rows.length;
    this.nonzeros = 0;
    for (const { columns, set } of rows) {
      this.nonzeros += columns.length;
      bytes += BYTES_PER_NONZERO * columns.length + 4 * (set?.length ?? 0);
    }
    if (bytes > budget.memoryBytes) throw tooLarge();
  }

  /** The terminals, and the vertices that the present ranges fix in the tree. */
  private requiredVertices(): number[] {
    const { vertexColumn } = this.rows, { lower } = this.lp.columns, required: number[] = [];
    for (let v = 0; v < vertexColumn.length; v++) {
      if (vertexColumn[v] < 0 || lower[vertexColumn[v]] > 0) required.push(v);
    }
    return required;
  }

  /** Counts the work of one pass over the matrix, and breathes before that. */
  async payForPass(budget: Budget): Promise<void> {
    await budget.breathe();
    budget.spend(0.3 * this.nonzeros + 2 * this.rows.columnCount + 2 * this.lp.rows.length);
  }

  /** Gives the in-degree rows their duals, but leaves a vertex that need not be entered unpaid for. */
  private async settleStart(budget: Budget): Promise<void> {
    const { lp, rows } = this;
    await this.payForPass(budget);
    const { reducedCost } = lp.bound(), best = this.bestInDegreeDuals(reducedCost);
    rows.vertexColumn.forEach((column, v) => {
      lp.duals[v] = column < 0 ? best[v] : Math.min(best[v], lp.duals[v] - reducedCost[column]);
    });
    await this.payForPass(budget);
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

/** The median of a sample of the weights that are neither 0 nor infinite. */
function typicalOf(weights: Float64Array): number {
  const stride = 1 + 2 * (weights.length >> 11), sample: number[] = [];
  for (let i = 0, count = 0; i < weights.length; i++) {
    if (weights[i] > 0 && weights[i] < Infinity && count++ % stride === 0) sample.push(weights[i]);
  }
  return Float64Array.from(sample).sort()[sample.length >> 1] ?? 1;
}

function tooLarge(): OutOfMemory {
  return new OutOfMemory("the cut LP");
}
