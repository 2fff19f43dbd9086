import type { Problem } from "../../graph/graph.ts";
import type { Penalties } from "./reduced_costs.ts";
import type { SteinerDistances } from "./steiner_distances.ts";

export const MOST_NODES = 64;

/**
 * A small tree that an optimal tree is supposed to contain, with the tests that refute this. Its inner nodes are not
 * terminals and have no further edges in the optimal tree; at its leaves, that tree may go on.
 *
 * Nodes are stacked in the order of their creation, and a node is only part of the tree while it is attached.
 */
export class PartialTree {
  readonly vertex = new Int32Array(MOST_NODES);
  /** Node → the arc from its parent. */
  readonly arc = new Int32Array(MOST_NODES);
  /** Node → its number of edges in the tree. */
  readonly degree = new Int32Array(MOST_NODES);
  nodeCount = 0;
  /** The attached nodes, parents first. */
  readonly attached = new Int32Array(MOST_NODES);
  attachedCount = 0;
  /** Vertex → whether it is attached. */
  readonly holds: Uint8Array;
  work = 0;

  private readonly parent = new Int32Array(MOST_NODES);
  /** A node and an earlier one → a bound on their bottleneck Steiner distance, or −1 until it is needed. */
  private readonly known = new Float64Array(MOST_NODES * MOST_NODES);
  /** Dual and node → the change in the arcs' penalties if the tree is entered there, and not at node 0. */
  private readonly turn: Float64Array;
  private readonly stretch = new Float64Array(MOST_NODES);
  private readonly longest = new Float64Array(MOST_NODES);
  private readonly leaves = new Int32Array(MOST_NODES);
  private readonly reach = new Float64Array(MOST_NODES);

  constructor(
    private readonly problem: Problem,
    private readonly distances: SteinerDistances,
    private readonly penalties: readonly Penalties[],
  ) {
    this.holds = new Uint8Array(problem.vertexCount);
    this.turn = new Float64Array(penalties.length * MOST_NODES);
  }

  /** Starts again from one vertex, as node 0. */
  reset(vertex: number): void {
    for (let i = 0; i < this.attachedCount; i++) this.holds[this.vertex[this.attached[i]]] = 0;
    this.holds[this.vertex[0] = vertex] = 1;
    this.degree[0] = 0;
    this.nodeCount = this.attachedCount = 1;
  }

  /** Stacks a node for an arc that leaves node `parent`. */
  create(parent: number, arc: number): number {
    const node = this.nodeCount++;
    this.vertex[node] = this.problem.ends[arc ^ 1];
    this.parent[node] = parent;
    this.arc[node] = arc;
    for (let dual = 0; dual < this.penalties.length; dual++) {
      const cost = this.penalties[dual].arc, row = dual * MOST_NODES;
      this.turn[row + node] = this.turn[row + parent] + cost[arc ^ 1] - cost[arc];
    }
    for (let other = 0; other < node; other++) this.known[node * MOST_NODES + other] = -1;
    return node;
  }

  attach(node: number): void {
    this.attached[this.attachedCount++] = node;
    this.holds[this.vertex[node]] = 1;
    this.degree[node] = 1;
    this.degree[this.parent[node]]++;
  }

  /** Detaches all but the first `count` attached nodes. */
  detachTo(count: number): void {
    while (this.attachedCount > count) {
      const node = this.attached[--this.attachedCount];
      this.holds[this.vertex[node]] = 0;
      this.degree[this.parent[node]]--;
    }
  }

  /** Whether the penalties are too high, at whichever leaf the path from the dual's root arrives. */
  tooDear(unfinished = -1): boolean {
    for (let dual = 0; dual < this.penalties.length; dual++) if (this.tooDearFor(dual, unfinished)) return true;
    return false;
  }

  private tooDearFor(dual: number, unfinished: number): boolean {
    const { arc, fromRoot, toTerminal, slack } = this.penalties[dual];
    let sum = 0, entering = Infinity;
    for (let i = 0; i < this.attachedCount; i++) {
      const node = this.attached[i], v = this.vertex[node];
      if (i > 0) sum += arc[this.arc[node]];
      // A node whose edges are not all chosen may be entered, but need not lead anywhere else.
      if (node === unfinished) entering = Math.min(entering, fromRoot[v] + this.turn[dual * MOST_NODES + node]);
      else if (this.degree[node] === 1) {
        sum += toTerminal[v];
        entering = Math.min(entering, fromRoot[v] + this.turn[dual * MOST_NODES + node] - toTerminal[v]);
      }
    }
    this.work += this.attachedCount;
    return sum + entering > slack;
  }

  /** Whether some stretch without branches, on the way from a leaf to another node, is longer than a way around it. */
  hasShortcut(leaf: number, unfinished = -1): boolean {
    const { attached, parent, degree, stretch, longest, arc } = this;
    const { weight } = this.problem;
    const count = this.attachedCount;
    for (let i = 0; i < count; i++) longest[attached[i]] = -1;
    stretch[leaf] = longest[leaf] = 0;
    this.work += 2 * count;
    // Up from the leaf to node 0, then down to the rest.
    for (let from = leaf, i = 0; i < count;) {
      const upward = from !== 0 && i === 0;
      const to = upward ? parent[from] : attached[i++];
      if (longest[to] >= 0) continue;
      if (!upward) from = parent[to];
      stretch[to] = weight[arc[upward ? from : to] >> 1] +
        (degree[from] === 2 && from !== unfinished ? stretch[from] : 0);
      longest[to] = Math.max(longest[from], stretch[to]);
      if (from !== leaf && this.distance(leaf, to) < longest[to]) return true;
      from = to;
    }
    return false;
  }

  /** Whether the leaves have a spanning tree, under bottleneck Steiner distances, that is cheaper than this tree. */
  hasCheaperSpanningTree(): boolean {
    const { attached, leaves, reach } = this;
    let open = 0, left = 0;
    for (let i = 0; i < this.attachedCount; i++) {
      if (i > 0) left += this.problem.weight[this.arc[attached[i]] >> 1];
      if (this.degree[attached[i]] !== 1) continue;
      reach[open] = Infinity;
      leaves[open++] = attached[i];
    }
    this.work += open * open;
    for (let last = leaves[--open]; open > 0;) {
      let best = 0;
      for (let i = 0; i < open; i++) {
        reach[i] = Math.min(reach[i], this.distance(last, leaves[i]));
        if (reach[i] < reach[best]) best = i;
      }
      if (!((left -= reach[best]) > 0)) return false;
      last = leaves[best];
      leaves[best] = leaves[--open];
      reach[best] = reach[open];
    }
    return true;
  }

  private distance(a: number, b: number): number {
    const at = a > b ? a * MOST_NODES + b : b * MOST_NODES + a;
    return this.known[at] >= 0
      ? this.known[at]
      : this.known[at] = this.distances.between(this.vertex[a], this.vertex[b]);
  }
}
