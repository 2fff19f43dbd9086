import { FlowNetwork } from "../graph/flow_network.ts";
import { buildAdjacency, type Problem } from "../graph/graph.ts";
import type { Row } from "../highs/linear_program.ts";
import type { Budget } from "../run/budget.ts";
import type { Random } from "../run/random.ts";
import type { CutRows } from "./cut_rows.ts";

const T = (globalThis as any).T ?? {};
const VIOLATION = 1e-6;
/** Flows are integers, of which this many make one unit. */
const UNIT = 2 ** 30;
const CREEP = 2 ** (T.cr ?? 10);
/** Each violated cut is filled up and the flow goes on, for at most this many cuts around one sink. */
const NESTED_CUTS = T.nested ?? 4;

/** Finds the rows of the bidirected cut LP that a solution violates. */
export class CutSeparation {
  private wholeGraph: FlowNetwork | undefined;

  constructor(private readonly problem: Problem, private readonly rows: CutRows, private readonly random: Random) {}

  /** The rows of single edges, and with `strengthened` those of flow balance. */
  localRows(x: Float64Array, strengthened: boolean): Row[] {
    const { vertexCount, first, arc, neighbor, isTerminal } = this.problem;
    const { rows } = this;
    const violated: Row[] = [];
    for (let v = 0; v < vertexCount; v++) {
      if (v === rows.root) continue;
      const inDegree = this.inDegree(x, v);
      let outDegree = 0;
      for (let slot = first[v]; slot < first[v + 1]; slot++) {
        const a = arc[slot];
        outDegree += x[a];
        // Between a terminal and another vertex, the other's row is the stronger.
        if (isTerminal[v] && (!isTerminal[neighbor[slot]] || neighbor[slot] < v)) continue;
        if (x[a] + x[a ^ 1] > inDegree + VIOLATION) violated.push(rows.edge(a >> 1, v));
      }
      if (strengthened && !isTerminal[v] && outDegree < inDegree - VIOLATION) violated.push(rows.flowBalance(v));
    }
    return violated;
  }

  /**
   * Cuts between the root and the `sinks`. All share one flow: a sink that has been served joins the root's side.
   * With `creep`, every arc gets a little more capacity, which steers toward cuts of few arcs but can hide some.
   */
  cuts(x: Float64Array, sinks: Int32Array, creep: boolean, budget: Budget): Row[] {
    const network = creep ? this.creepingNetwork(x) : this.supportNetwork(x);
    const { first, arc, neighbor } = network.adjacency;
    const inSet = new Uint8Array(this.problem.vertexCount);
    const violated: Row[] = [];
    network.room[this.rows.root] = Infinity;
    for (const sink of this.random.shuffle(sinks)) {
      if (sink === this.rows.root) continue;
      let missing = Math.floor((1 - (creep ? 1e-4 : VIOLATION)) * UNIT);
      for (let nested = 0; nested < NESTED_CUTS; nested++) {
        if (creep) missing -= network.push(sink, missing, 8 * CREEP);
        missing -= network.push(sink, missing);
        if (missing === 0) break;
        const set = network.reached;
        violated.push(this.rows.cut(set, sink));
        budget.spend(10 * set.length);
        for (let i = 0; i < set.length; i++) inSet[set[i]] = 1;
        for (let i = 0; i < set.length; i++) {
          for (let slot = first[set[i]]; slot < first[set[i] + 1]; slot++) {
            if (!inSet[neighbor[slot]]) network.residual[arc[slot]] += UNIT;
          }
        }
        for (let i = 0; i < set.length; i++) inSet[set[i]] = 0;
      }
      network.room[sink] = Infinity;
      if (budget.spend(network.takeWork())) break;
    }
    return violated;
  }

  inDegree(x: Float64Array, v: number): number {
    const column = this.rows.vertexColumn[v];
    return column < 0 ? 1 : x[column];
  }

  /** Flow runs from the sinks to the root, so each arc has the capacity of its reverse. */
  private supportNetwork(x: Float64Array): FlowNetwork {
    const { vertexCount, ends } = this.problem;
    const arcs: number[] = [];
    for (let a = 0; a < ends.length; a += 2) if (x[a] + x[a + 1] > 1e-9) arcs.push(a, a + 1);
    const network = new FlowNetwork(buildAdjacency(vertexCount, Int32Array.from(arcs, (a) => ends[a])));
    arcs.forEach((a, i) => network.residual[i] = Math.max(0, Math.round(x[a ^ 1] * UNIT)));
    return network;
  }

  private creepingNetwork(x: Float64Array): FlowNetwork {
    const { vertexCount, ends, first, arc, neighbor } = this.problem;
    const network = this.wholeGraph ??= new FlowNetwork({ vertexCount, ends, first, arc, neighbor });
    network.room.fill(0);
    for (let a = 0; a < ends.length; a++) {
      network.residual[a] = this.rows.excluded[a ^ 1] ? 0 : Math.max(0, Math.round(x[a ^ 1] * UNIT)) + CREEP;
    }
    return network;
  }
}
