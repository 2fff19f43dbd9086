import type { Id } from "../../types.ts";
import type { Positions } from "../positions.ts";

type Link = readonly [Id, Id];

/**
 * Places a tree in rings around its centre, each branch in a wedge as wide as its share of the leaves, so that a
 * graph without coordinates can be drawn. Vertices that only `others` reach hang outside it. O(links).
 */
export function radialLayout(root: Id, tree: readonly Link[], others: readonly Link[]): Positions {
  const inTree = neighborsBy(tree);
  // The middle of a longest path keeps the rings few.
  const end = [...search(String(root), inTree).keys()].at(-1)!;
  const fromEnd = search(end, inTree);
  const longest = [[...fromEnd.keys()].at(-1)!];
  for (let up; (up = fromEnd.get(longest.at(-1)!)) !== undefined;) longest.push(up);
  const parents = search(longest[longest.length >> 1], inTree);
  grow(parents, neighborsBy(others));

  const leaves = new Map<string, number>();
  for (const [vertex, parent] of [...parents].reverse()) {
    if (!leaves.has(vertex)) leaves.set(vertex, 1);
    if (parent !== undefined) leaves.set(parent, (leaves.get(parent) ?? 0) + leaves.get(vertex)!);
  }
  const [leafCount] = [...leaves.values()].sort((a, b) => b - a);
  const wedges = new Map<string, { ring: number; free: number }>();
  const positions: Positions = new Map();
  for (const [vertex, parent] of parents) {
    const above = wedges.get(parent!) ?? { ring: -1, free: 0 };
    const ring = above.ring + 1, angle = 2 * Math.PI * (above.free + leaves.get(vertex)! / 2) / leafCount;
    wedges.set(vertex, { ring, free: above.free });
    above.free += leaves.get(vertex)!;
    positions.set(vertex, [ring * Math.sin(angle), ring * Math.cos(angle)]);
  }
  return positions;
}

function neighborsBy(links: readonly Link[]): Map<string, string[]> {
  const neighbors = new Map<string, string[]>();
  for (const [a, b] of links.map((link) => link.map(String))) {
    if (!neighbors.get(a)?.push(b)) neighbors.set(a, [b]);
    if (!neighbors.get(b)?.push(a)) neighbors.set(b, [a]);
  }
  return neighbors;
}

/** Vertex → its parent, in breadth-first order from `root`. */
function search(root: string, neighbors: Map<string, string[]>): Map<string, string | undefined> {
  const parents = new Map<string, string | undefined>([[root, undefined]]);
  grow(parents, neighbors);
  return parents;
}

/** A `Map` visits what is added during a loop over it, so it is its own queue. */
function grow(parents: Map<string, string | undefined>, neighbors: Map<string, string[]>): void {
  for (const vertex of parents.keys()) {
    for (const next of neighbors.get(vertex) ?? []) if (!parents.has(next)) parents.set(next, vertex);
  }
}
