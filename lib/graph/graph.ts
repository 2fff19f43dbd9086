/**
 * An undirected graph in compact adjacency form. Edge `e` has the arcs `2e` and `2e + 1`, so arc `a` runs from
 * `ends[a]` to `ends[a ^ 1]` and belongs to edge `a >> 1`.
 */
export interface Adjacency {
  readonly vertexCount: number;
  /** Arc → the vertex that it leaves. */
  readonly ends: Int32Array;
  /** Vertex → its first slot; its slots end where the next vertex's begin. */
  readonly first: Int32Array;
  /** Slot → the arc that leaves the vertex. */
  readonly arc: Int32Array;
  /** Slot → the vertex that this arc enters. */
  readonly neighbor: Int32Array;
}

export interface Graph extends Adjacency {
  readonly edgeCount: number;
  /** Edge → weight. */
  readonly weight: Float64Array;
}

/** A graph with distinct terminals. The algorithms take it to be connected, without loops or parallel edges. */
export interface Problem extends Graph {
  readonly terminals: Int32Array;
  readonly isTerminal: Uint8Array;
}

export function buildAdjacency(vertexCount: number, ends: Int32Array): Adjacency {
  const first = new Int32Array(vertexCount + 1);
  for (let a = 0; a < ends.length; a++) first[ends[a] + 1]++;
  for (let v = 0; v < vertexCount; v++) first[v + 1] += first[v];
  const next = first.slice(0, vertexCount);
  const arc = new Int32Array(ends.length);
  const neighbor = new Int32Array(ends.length);
  for (let a = 0; a < ends.length; a++) {
    const slot = next[ends[a]]++;
    arc[slot] = a;
    neighbor[slot] = ends[a ^ 1];
  }
  return { vertexCount, ends, first, arc, neighbor };
}

export function buildProblem(
  vertexCount: number,
  ends: Int32Array,
  weight: Float64Array,
  terminals: Int32Array,
): Problem {
  const { first, arc, neighbor } = buildAdjacency(vertexCount, ends);
  const isTerminal = new Uint8Array(vertexCount);
  for (let i = 0; i < terminals.length; i++) isTerminal[terminals[i]] = 1;
  return { vertexCount, edgeCount: weight.length, ends, weight, first, arc, neighbor, terminals, isTerminal };
}

/** The same graph under other weights. Only the weights take new memory. */
export function withWeights(problem: Problem, weight: Float64Array): Problem {
  const { vertexCount, edgeCount, ends, first, arc, neighbor, terminals, isTerminal } = problem;
  return { vertexCount, edgeCount, ends, weight, first, arc, neighbor, terminals, isTerminal };
}

export function degree(graph: Graph, vertex: number): number {
  return graph.first[vertex + 1] - graph.first[vertex];
}

export function costOf(graph: Graph, edges: ArrayLike<number>): number {
  let cost = 0;
  for (let i = 0; i < edges.length; i++) cost += graph.weight[edges[i]];
  return cost;
}

/** The first edge that has no terminal at either end, or −1. */
export function edgeBetweenSteinerVertices({ ends, isTerminal }: Problem): number {
  for (let a = 0; a < ends.length; a += 2) if (!isTerminal[ends[a]] && !isTerminal[ends[a + 1]]) return a >> 1;
  return -1;
}

export function isQuasiBipartite(problem: Problem): boolean {
  return edgeBetweenSteinerVertices(problem) < 0;
}

/** Vertex → its position in `terminals`, or −1. */
export function terminalPositions({ vertexCount, terminals }: Problem): Int32Array {
  const position = new Int32Array(vertexCount).fill(-1);
  for (let i = 0; i < terminals.length; i++) position[terminals[i]] = i;
  return position;
}

/** The integers from 0 up to `count`. */
export function range(count: number): Int32Array {
  const values = new Int32Array(count);
  for (let i = 0; i < count; i++) values[i] = i;
  return values;
}

/** The positions at which `flags` is not zero. */
export function indicesOf(flags: Uint8Array): Int32Array {
  const indices = new Int32Array(flags.length);
  let count = 0;
  for (let i = 0; i < flags.length; i++) if (flags[i]) indices[count++] = i;
  return indices.slice(0, count);
}
