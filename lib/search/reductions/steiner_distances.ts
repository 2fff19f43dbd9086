import { type Bottlenecks, terminalBottlenecks } from "../../graph/bottlenecks.ts";
import type { Problem } from "../../graph/graph.ts";
import { Heap } from "../../graph/heap.ts";
import type { Voronoi } from "../../graph/shortest_paths.ts";
import { terminalSpanningTree } from "../../graph/terminal_spanning_tree.ts";
import type { Budget } from "../../run/budget.ts";
import { NEAR, type NearTerminals, nearTerminals } from "./near_terminals.ts";

const MOST_CACHED_SLOTS = 2 ** 21;

/**
 * Upper bounds on the bottleneck Steiner distance (Duin and Volgenant, 1989): the least, over all walks between two
 * vertices, of the longest stretch between terminals. A tree that falls into two parts, one with each vertex, can be
 * rejoined for that much.
 */
export class SteinerDistances {
  private work = 0;
  /** A cache of small hash tables, each with the distances from its owner to the vertices around it. */
  private readonly owner: Int32Array;
  private readonly slotVertex: Int32Array;
  private readonly slotDistance: Float64Array;
  private readonly slotBits: number;
  private readonly heap = new Heap();
  private readonly distance: Float64Array;
  private readonly seenIn: Int32Array;
  private search = 0;

  private constructor(
    private readonly problem: Problem,
    /** The terminals' regions. */
    readonly voronoi: Voronoi,
    private readonly bottlenecks: Bottlenecks,
    /** Labelled by their places in the bottleneck line. */
    private readonly near: NearTerminals,
    private readonly reach: number,
  ) {
    const { vertexCount } = problem;
    this.slotBits = 32 - Math.clz32(Math.min(reach >> 1, 2 * vertexCount));
    this.owner = new Int32Array(Math.min(vertexCount, MOST_CACHED_SLOTS >> this.slotBits)).fill(-1);
    this.slotVertex = new Int32Array(this.owner.length << this.slotBits);
    this.slotDistance = new Float64Array(this.slotVertex.length);
    this.distance = new Float64Array(vertexCount);
    this.seenIn = new Int32Array(vertexCount);
  }

  /** The search around a vertex scans about `reach` arcs. */
  static async create(problem: Problem, reach: number, budget: Budget): Promise<SteinerDistances> {
    budget.spend(5000 + 15 * problem.vertexCount + 12 * problem.edgeCount);
    const tree = terminalSpanningTree(problem), bottlenecks = terminalBottlenecks(problem, tree);
    const near = await nearTerminals(problem, tree.voronoi, bottlenecks.place, budget);
    return new SteinerDistances(problem, tree.voronoi, bottlenecks, near, reach);
  }

  between(u: number, v: number): number {
    return this.viaTerminals(u, v, Math.min(this.nearby(u, v), this.nearby(v, u)));
  }

  /** The bound from walks through terminals if it is below `known`, and otherwise `known`. */
  viaTerminals(u: number, v: number, known: number): number {
    const { near: { label: nearPlace, distance: nearDistance }, bottlenecks } = this;
    this.work += 6;
    for (let i = NEAR * u; i < NEAR * (u + 1) && nearDistance[i] < known; i++) {
      for (let j = NEAR * v; j < NEAR * (v + 1) && nearDistance[j] < known; j++) {
        const longest = Math.max(
          nearDistance[i],
          nearDistance[j],
          bottlenecks.betweenPlaces(nearPlace[i], nearPlace[j]),
        );
        if (longest < known) known = longest;
      }
    }
    return known;
  }

  /** The length of a path from `u` to `v`, or infinity if the search around `u` found none. */
  nearby(u: number, v: number): number {
    const table = u % this.owner.length;
    if (this.owner[table] !== u) this.searchAround(u, table);
    const slot = this.slotOf(table, v);
    return this.slotVertex[slot] === v ? this.slotDistance[slot] : Infinity;
  }

  /** The work done since the last call. */
  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  private slotOf(table: number, v: number): number {
    return (table << this.slotBits) + (Math.imul(v, 0x9e3779b1) >>> (32 - this.slotBits));
  }

  private searchAround(source: number, table: number): void {
    const { first, arc, neighbor, weight } = this.problem;
    const { heap, distance, seenIn, slotVertex, slotDistance } = this;
    const search = ++this.search;
    this.owner[table] = source;
    slotVertex.fill(-1, table << this.slotBits, (table + 1) << this.slotBits);
    heap.clear();
    heap.push(source, distance[source] = 0);
    seenIn[source] = search;
    let left = this.reach;
    while (heap.size > 0 && left > 0) {
      const v = heap.pop(), here = distance[v];
      if (heap.poppedKey > here) continue;
      const end = Math.min(first[v + 1], first[v] + left);
      left -= end - first[v];
      for (let slot = first[v]; slot < end; slot++) {
        const w = neighbor[slot], through = here + weight[arc[slot] >> 1];
        if (seenIn[w] === search && through >= distance[w]) continue;
        seenIn[w] = search;
        heap.push(w, distance[w] = through);
        const at = this.slotOf(table, w);
        if (slotVertex[at] >= 0 && slotDistance[at] <= through) continue;
        slotVertex[at] = w;
        slotDistance[at] = through;
      }
    }
    this.work += 20 + 3 * (this.reach - left);
  }
}
