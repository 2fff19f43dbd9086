/** An instance's edges and nodes as lazy lists over typed arrays. */
import { lazyList } from "../../input/lazy_list.ts";
import type { Edge, Id, Node } from "../../types.ts";
import { idOf } from "../positions.ts";

/** `ends` has the two indices into `ids` of each edge in turn. */
export function edgeList(ids: readonly Id[], ends: Int32Array, weights: Float64Array): readonly Edge[] {
  return lazyList(weights.length, (e) => [ids[ends[2 * e]], ids[ends[2 * e + 1]], weights[e]]);
}

/** `xy` has the x and y of each node in turn, or NaN. */
export function nodeList(ids: readonly Id[], xy: Float64Array): readonly Node[] {
  return lazyList(ids.length, (v) => {
    const x = xy[2 * v], y = xy[2 * v + 1];
    return Number.isNaN(x) || Number.isNaN(y) ? ids[v] : { id: ids[v], x, y };
  });
}

/** The nodes with their ids and positions alone. */
export function packedNodes(nodes: readonly Node[]): readonly Node[] {
  const xy = new Float64Array(2 * nodes.length).fill(NaN);
  const ids = nodes.map((node, v) => {
    if (typeof node === "object") xy[2 * v] = node.x ?? NaN, xy[2 * v + 1] = node.y ?? NaN;
    return idOf(node);
  });
  return nodeList(ids, xy);
}
