import type { Adjacency } from "../graph/graph.ts";
import { Heap } from "../graph/heap.ts";

/**
 * Dijkstra's algorithm over arcs with their own lengths, from every vertex whose `distance` is below `cap`, and against
 * the arcs if `reversed`. Lowers the distances in place. O(m log n).
 */
export function spread(
  { vertexCount, first, arc, neighbor }: Adjacency,
  length: Float64Array,
  distance: Float64Array,
  { reversed = false, cap = Infinity } = {},
): Float64Array {
  const heap = new Heap(), flip = reversed ? 1 : 0;
  for (let v = 0; v < vertexCount; v++) if (distance[v] < cap) heap.push(v, distance[v]);
  while (heap.size > 0) {
    const v = heap.pop(), here = distance[v];
    if (heap.poppedKey > here) continue;
    for (let slot = first[v], end = first[v + 1]; slot < end; slot++) {
      const w = neighbor[slot], through = here + length[arc[slot] ^ flip];
      if (through < distance[w] && through < cap) heap.push(w, distance[w] = through);
    }
  }
  return distance;
}
