import { type Bottlenecks, terminalBottlenecks } from "../graph/bottlenecks.ts";
import type { Problem } from "../graph/graph.ts";
import { Heap } from "../graph/heap.ts";
import { type TerminalSpanningTree, terminalSpanningTree } from "../graph/terminal_spanning_tree.ts";

/** How many near terminals each vertex knows. */
const NEAR = 3;
const MOST_CACHED_SLOTS = 2 ** 21;

/**
 * Upper bounds on the bottleneck Steiner distance (Duin and Volgenant, 1989): the least, over all walks between two
 * vertices, of the longest stretch between terminals. A tree that falls into two parts, one with each vertex, can be
 * rejoined for that much.
 */
export class SteinerDistances {
  readonly spanningTree: TerminalSpanningTree;
  private work = 0;
  private readonly bottlenecks: Bottlenecks;
  /** Vertex → `NEAR` places of terminals in the bottleneck line, and the rising lengths of walks to them. */
  private readonly nearPlace: Int32Array;
  private readonly nearDistance: Float64Array;
  /** A cache of small hash tables, each with the distances from its owner to the vertices around it. */
  private readonly owner: Int32Array;
  private readonly slotVertex: Int32Array;
  private readonly slotDistance: Float64Array;
  private readonly slotBits: number;
  private readonly heap = new Heap();
  private readonly distance: Float64Array;
  private readonly seenIn: Int32Array;
  private search = 0;

  /** The search around a vertex scans about `reach` arcs. */
  constructor(private readonly problem: Problem, private readonly reach: number) {
    const { vertexCount } = problem;
    this.spanningTree = terminalSpanningTree(problem);
    this.bottlenecks = terminalBottlenecks(problem, this.spanningTree);
    this.nearPlace = new Int32Array(NEAR * vertexCount).fill(-1);
    this.nearDistance = new Float64Array(NEAR * vertexCount).fill(Infinity);
    this.findNearTerminals();
    this.slotBits = 32 - Math.clz32(Math.min(reach >> 1, 2 * vertexCount));
    this.owner = new Int32Array(Math.min(vertexCount, MOST_CACHED_SLOTS >> this.slotBits)).fill(-1);
    this.slotVertex = new Int32Array(this.owner.length << this.slotBits);
    this.slotDistance = new Float64Array(this.slotVertex.length);
    this.distance = new Float64Array(vertexCount);
    this.seenIn = new Int32Array(vertexCount);
    this.work += 5000 + 30 * vertexCount + 25 * problem.edgeCount;
  }

  between(u: number, v: number): number {
    return this.viaTerminals(u, v, Math.min(this.nearby(u, v), this.nearby(v, u)));
  }

  /** The bound from walks through terminals if it is below `known`, and otherwise `known`. */
  viaTerminals(u: number, v: number, known: number): number {
    const { nearPlace, nearDistance, bottlenecks } = this;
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

  /** Each rank is a Dijkstra search that starts wherever a neighbour knows a terminal that the vertex does not. */
  private findNearTerminals(): void {
    const { vertexCount, first, arc, neighbor, weight, isTerminal } = this.problem;
    const { nearPlace, nearDistance, heap } = this;
    const { base, distance } = this.spanningTree.voronoi;
    for (let v = 0; v < vertexCount; v++) {
      nearPlace[NEAR * v] = this.bottlenecks.place[base[v]];
      nearDistance[NEAR * v] = distance[v];
    }
    const offer = (v: number, rank: number, place: number, length: number): boolean => {
      const at = NEAR * v + rank;
      if (length >= nearDistance[at]) return false;
      for (let known = NEAR * v; known < at; known++) if (nearPlace[known] === place) return false;
      nearPlace[at] = place;
      nearDistance[at] = length;
      return true;
    };
    for (let rank = 1; rank < NEAR; rank++) {
      for (let v = 0; v < vertexCount; v++) {
        if (isTerminal[v]) continue;
        for (let slot = first[v]; slot < first[v + 1]; slot++) {
          for (let at = NEAR * neighbor[slot], end = at + rank; at < end; at++) {
            offer(v, rank, nearPlace[at], nearDistance[at] + weight[arc[slot] >> 1]);
          }
        }
        if (nearPlace[NEAR * v + rank] >= 0) heap.push(v, nearDistance[NEAR * v + rank]);
      }
      while (heap.size > 0) {
        const v = heap.pop(), here = nearDistance[NEAR * v + rank];
        if (heap.poppedKey > here) continue;
        for (let slot = first[v]; slot < first[v + 1]; slot++) {
          const w = neighbor[slot], through = here + weight[arc[slot] >> 1];
          if (!isTerminal[w] && offer(w, rank, nearPlace[NEAR * v + rank], through)) heap.push(w, through);
        }
      }
    }
  }
}
