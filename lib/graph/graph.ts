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
  /**
   * Arc → weight, or Infinity if the arc is absent. Where this is given, trees are directed away from `terminals[0]`,
   * `weight` is that of an edge's cheaper arc, and edges may be parallel.
   */
  readonly arcWeight?: Float64Array;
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
  arcWeight?: Float64Array,
): Problem {
  const { first, arc, neighbor } = buildAdjacency(vertexCount, ends);
  const isTerminal = new Uint8Array(vertexCount);
  for (let i = 0; i < terminals.length; i++) isTerminal[terminals[i]] = 1;
  const edgeCount = weight.length;
  return { vertexCount, edgeCount, ends, weight, first, arc, neighbor, terminals, isTerminal, arcWeight };
}

/** A problem whose trees are directed away from `terminals[0]`. */
export function buildDirectedProblem(
  vertexCount: number,
  ends: Int32Array,
  arcWeight: Float64Array,
  terminals: Int32Array,
): Problem {
  return buildProblem(vertexCount, ends, cheaperArcs(arcWeight), terminals, arcWeight);
}

/** The same graph under other weights. Only the weights take new memory. */
export function withWeights(problem: Problem, weight: Float64Array, arcWeight?: Float64Array): Problem {
  const { vertexCount, edgeCount, ends, first, arc, neighbor, terminals, isTerminal } = problem;
  return { vertexCount, edgeCount, ends, weight, first, arc, neighbor, terminals, isTerminal, arcWeight };
}

/** The same graph under other weights of its arcs. */
export function withArcWeights(problem: Problem, arcWeight: Float64Array): Problem {
  return withWeights(problem, cheaperArcs(arcWeight), arcWeight);
}

function cheaperArcs(arcWeight: Float64Array): Float64Array {
  const weight = new Float64Array(arcWeight.length / 2);
  for (let e = 0; e < weight.length; e++) weight[e] = Math.min(arcWeight[2 * e], arcWeight[2 * e + 1]);
  return weight;
}

/** Arc → weight, in a new array, whether the problem is directed or not. */
export function arcWeights({ weight, arcWeight }: Problem): Float64Array {
  if (arcWeight) return arcWeight.slice();
  const weights = new Float64Array(2 * weight.length);
  for (let a = 0; a < weights.length; a++) weights[a] = weight[a >> 1];
  return weights;
}

/** The terminals from which a tree may be grown or bounded. */
export function possibleRoots({ terminals, arcWeight }: Problem): Int32Array {
  return arcWeight ? terminals.subarray(0, 1) : terminals;
}

export function degree(graph: Graph, vertex: number): number {
  return graph.first[vertex + 1] - graph.first[vertex];
}

/** In a directed problem, the edges must form a tree that holds the root. */
export function costOf(graph: Graph | Problem, edges: ArrayLike<number>): number {
  const directed = "arcWeight" in graph && graph.arcWeight;
  const weight = directed || graph.weight, items = directed ? arcsFromRoot(graph, edges) : edges;
  let cost = 0;
  for (let i = 0; i < items.length; i++) cost += weight[items[i]];
  return cost;
}

/** The edges of a tree as arcs that point away from `root`, each after the arc that enters its tail. */
export function arcsFromRoot(
  { vertexCount, ends, terminals }: Pick<Problem, "vertexCount" | "ends" | "terminals">,
  tree: ArrayLike<number>,
  root: number = terminals[0],
): Int32Array {
  // The exclusive or of the arcs into a vertex is its one arc once it is a leaf.
  const degree = new Int32Array(vertexCount), entering = new Int32Array(vertexCount);
  for (let i = 0; i < 2 * tree.length; i++) {
    const a = 2 * tree[i >> 1] + (i & 1);
    degree[ends[a]]++;
    entering[ends[a]] ^= a ^ 1;
  }
  const arcs = new Int32Array(tree.length);
  for (let i = 0, left = tree.length; left > 0 && i < 2 * tree.length; i++) {
    for (let v = ends[2 * tree[i >> 1] + (i & 1)]; degree[v] === 1 && v !== root;) {
      const a = arcs[--left] = entering[v];
      degree[v] = 0;
      degree[v = ends[a]]--;
      entering[v] ^= a ^ 1;
    }
  }
  return arcs;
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

/** `values.filter`, which gathers its result in a growing list, and so leaves six times its size behind. */
export function filtered(values: Int32Array, keeps: (value: number) => unknown): Int32Array {
  const kept = new Int32Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (keeps(values[i])) kept[count++] = values[i];
  return count === values.length ? kept : kept.slice(0, count);
}

/** The positions at which `flags` is not zero. */
export function indicesOf(flags: Uint8Array): Int32Array {
  const indices = new Int32Array(flags.length);
  let count = 0;
  for (let i = 0; i < flags.length; i++) if (flags[i]) indices[count++] = i;
  return indices.slice(0, count);
}
