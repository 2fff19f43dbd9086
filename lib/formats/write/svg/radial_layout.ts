import type { Id } from "../../../types.ts";
import type { Position } from "../../types.ts";

export type Link = readonly [Id, Id];

/** Vertex → its parent, in breadth-first order. */
type Parents = Map<string, string | undefined>;

/**
 * Places a forest in rings around its centre, each branch in a wedge as wide as its share of the leaves, so that a
 * graph without coordinates can be drawn. Vertices that only `others` reach hang outside it, and the `outsiders` that
 * nothing reaches stand in a last ring. O(links).
 */
export function radialLayout(
  vertices: readonly Id[],
  forest: readonly Link[],
  others: readonly Link[],
  outsiders: readonly string[],
): Map<string, Position> {
  const inForest = neighborsBy(forest), parents: Parents = new Map();
  let treeCount = 0;
  for (const vertex of vertices.map(String)) {
    if (parents.has(vertex)) continue;
    treeCount++;
    for (const entry of search(centre(vertex, inForest), inForest)) parents.set(...entry);
  }
  grow(parents, neighborsBy(others));

  const leaves = new Map<string | undefined, number>();
  for (const [vertex, parent] of [...parents].reverse()) {
    if (!leaves.has(vertex)) leaves.set(vertex, 1);
    leaves.set(parent, (leaves.get(parent) ?? 0) + leaves.get(vertex)!);
  }
  // Several trees hang from an empty middle.
  const wedges = new Map<string | undefined, { ring: number; free: number }>();
  wedges.set(undefined, { ring: treeCount > 1 ? 0 : -1, free: 0 });
  const positions = new Map<string, Position>();
  let lastRing = 0;
  for (const [vertex, parent] of parents) {
    const above = wedges.get(parent)!, ring = above.ring + 1;
    wedges.set(vertex, { ring, free: above.free });
    positions.set(vertex, onRing(ring, (above.free + leaves.get(vertex)! / 2) / leaves.get(undefined)!));
    above.free += leaves.get(vertex)!;
    lastRing = Math.max(lastRing, ring);
  }
  const unplaced = outsiders.filter((vertex) => !positions.has(vertex));
  unplaced.forEach((vertex, i) => positions.set(vertex, onRing(lastRing + 1, i / unplaced.length)));
  return positions;
}

function onRing(ring: number, turn: number): Position {
  return [ring * Math.sin(2 * Math.PI * turn), ring * Math.cos(2 * Math.PI * turn)];
}

/** The middle of a longest path in a vertex's tree, which keeps the rings few. */
function centre(vertex: string, neighbors: Map<string, string[]>): string {
  const fromEnd = search([...search(vertex, neighbors).keys()].at(-1)!, neighbors);
  const longest = [[...fromEnd.keys()].at(-1)!];
  for (let up; (up = fromEnd.get(longest.at(-1)!)) !== undefined;) longest.push(up);
  return longest[longest.length >> 1];
}

function neighborsBy(links: readonly Link[]): Map<string, string[]> {
  const neighbors = new Map<string, string[]>();
  for (const link of links) {
    const a = String(link[0]), b = String(link[1]);
    if (!neighbors.get(a)?.push(b)) neighbors.set(a, [b]);
    if (!neighbors.get(b)?.push(a)) neighbors.set(b, [a]);
  }
  return neighbors;
}

function search(root: string, neighbors: Map<string, string[]>): Parents {
  const parents: Parents = new Map([[root, undefined]]);
  grow(parents, neighbors);
  return parents;
}

/** A `Map` visits what is added during a loop over it, so it is its own queue. */
function grow(parents: Parents, neighbors: Map<string, string[]>): void {
  for (const vertex of parents.keys()) {
    for (const next of neighbors.get(vertex) ?? []) if (!parents.has(next)) parents.set(next, vertex);
  }
}
