import type { Dual, Moat } from "./dual_ascent.ts";
import type { Problem } from "../graph/graph.ts";
import type { Columns, DualBound, Row } from "../linear/safe_bound.ts";

/** A row with what it stands for: the cut around `set`, or without a set, the flow balance at `sink`. */
export interface CutRow extends Row {
  readonly set?: Int32Array;
  readonly sink?: number;
}

/**
 * Writes the rows of the bidirected cut LP. Column `a` is arc `a`, directed away from the root, and one more column
 * `y_v` holds the in-degree of each vertex that is not a terminal.
 */
export class CutRows {
  /** Vertex → its column, or −1 for a terminal, whose in-degree is fixed. */
  readonly vertexColumn: Int32Array;
  readonly columnCount: number;
  /** Column → whether it is 0 for good, and so is left out of new rows. */
  readonly excluded: Uint8Array;
  private readonly inSet: Uint8Array;

  constructor(private readonly problem: Problem, readonly root: number) {
    let columns = problem.ends.length;
    this.vertexColumn = Int32Array.from(problem.isTerminal, (terminal) => terminal ? -1 : columns++);
    this.columnCount = columns;
    this.excluded = new Uint8Array(columns);
    for (let slot = problem.first[root]; slot < problem.first[root + 1]; slot++) {
      this.excluded[problem.arc[slot] ^ 1] = 1;
    }
    problem.arcWeight?.forEach((weight, a) => this.excluded[a] |= weight === Infinity ? 1 : 0);
    this.inSet = new Uint8Array(problem.vertexCount);
  }

  /** The arcs into a vertex other than the root sum to its in-degree. */
  inDegree(v: number): Row {
    const row = this.againstInDegree(this.arcsAt(v, 1), v);
    return { ...row, lower: row.upper };
  }

  /** Some arc leaves the root. */
  leavingRoot(): Row {
    return {
      ...this.againstInDegree(this.arcsAt(this.root, 0), this.root),
      lower: 1,
      upper: Infinity,
      permanent: true,
    };
  }

  /** An edge is used no more than its end `v`. */
  edge(e: number, v: number): CutRow {
    const other = this.problem.ends[2 * e] + this.problem.ends[2 * e + 1] - v;
    return { ...this.againstInDegree([2 * e, 2 * e + 1], v), set: Int32Array.of(other, v), sink: other };
  }

  /** A vertex that is not a terminal is left at least as often as it is entered. */
  flowBalance(v: number): CutRow {
    const row = this.againstInDegree(this.arcsAt(v, 0), v);
    return { ...row, lower: 0, upper: Infinity, set: undefined, sink: v };
  }

  /** The arcs into a set without the root carry the in-degree of its member `sink`. As a cut or a subtour row. */
  cut(set: Int32Array, sink: number): CutRow {
    const { first, arc, neighbor } = this.problem;
    const { inSet, excluded, vertexColumn } = this;
    const entering: number[] = [], within: number[] = [], optional: number[] = [];
    let required = 0;
    for (let i = 0; i < set.length; i++) inSet[set[i]] = 1;
    for (let i = 0; i < set.length; i++) {
      const v = set[i];
      if (v !== sink && vertexColumn[v] < 0) required++;
      else if (v !== sink && !excluded[vertexColumn[v]]) optional.push(vertexColumn[v]);
      for (let slot = first[v]; slot < first[v + 1]; slot++) {
        if (!excluded[arc[slot] ^ 1]) (inSet[neighbor[slot]] ? within : entering).push(arc[slot] ^ 1);
      }
    }
    for (let i = 0; i < set.length; i++) inSet[set[i]] = 0;
    if (entering.length <= within.length + optional.length) {
      const row = this.againstInDegree(entering, sink);
      return { ...row, lower: row.upper, upper: Infinity, set: set.slice(), sink };
    }
    const values = new Int8Array(within.length + optional.length).fill(1).fill(-1, within.length);
    return {
      columns: new Int32Array(within.concat(optional)),
      values,
      lower: -Infinity,
      upper: required,
      set: set.slice(),
      sink,
    };
  }

  /** The cuts of a moat, with their dual values. */
  *cutsOf({ members, joinedAt, height }: Moat): Generator<{ set: Int32Array; value: number }> {
    for (let size = 1; size <= members.length; size++) {
      const value = (size < members.length ? joinedAt[members[size]] : height) - joinedAt[members[size - 1]];
      if (value > 0) yield { set: members.subarray(0, size), value };
    }
  }

  /** Column → cost, from the weights of the edges, or of the arcs if the problem is directed. */
  costs(weight: Float64Array): Float64Array {
    const cost = new Float64Array(this.columnCount), { ends, arcWeight } = this.problem;
    for (let a = 0; a < ends.length; a++) cost[a] = weight[arcWeight ? a : a >> 1];
    if (arcWeight) { for (let a = 0; a < ends.length; a++) if (cost[a] === Infinity) cost[a] = 0; }
    return cost;
  }

  upperBounds(): Float64Array {
    const upper = new Float64Array(this.columnCount);
    for (let j = 0; j < upper.length; j++) upper[j] = 1 - this.excluded[j];
    return upper;
  }

  /** A bound of the LP as one on trees, with each vertex's reduced cost moved onto the arcs that enter it. */
  dualOf({ value, reducedCost }: DualBound, { lower, upper }: Columns): Dual {
    const { ends } = this.problem;
    const penalty = (j: number) => j < 0 || lower[j] > 0 ? 0 : upper[j] === 0 ? Infinity : Math.max(0, reducedCost[j]);
    const arcs = new Float64Array(ends.length);
    for (let a = 0; a < ends.length; a++) arcs[a] = penalty(a) + penalty(this.vertexColumn[ends[a ^ 1]]);
    // The margin covers the rounding in sums of these reduced costs.
    return { root: this.root, lowerBound: value - 1e-12 * Math.abs(value) - 1e-9, reducedCost: arcs };
  }

  private arcsAt(v: number, reversed: 0 | 1): number[] {
    const { first, arc } = this.problem;
    return Array.from(arc.subarray(first[v], first[v + 1]), (a) => a ^ reversed).filter((a) => !this.excluded[a]);
  }

  /** `x(arcs) ≤ y_v`. */
  private againstInDegree(arcs: number[], v: number): Row {
    const column = this.vertexColumn[v];
    const columns = new Int32Array(arcs.length + (column < 0 ? 0 : 1)).fill(column);
    columns.set(arcs);
    const values = new Int8Array(columns.length).fill(1).fill(-1, arcs.length);
    return { columns, values, lower: -Infinity, upper: column < 0 ? 1 : 0 };
  }
}
