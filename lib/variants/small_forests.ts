import { flagsOf, type Forest, type Model } from "./model.ts";

const NO_GROUPS: ReadonlySet<number> = new Set();

/**
 * The cheapest answer, if there is one, that is empty, one vertex, or two leaves and an edge between them. Among these
 * are all that the normal form lacks.
 */
export function cheapestSmallForest(model: Model): Forest | undefined {
  const { graph: { vertexCount, edgeCount, ends, weight, terminals, isTerminal }, prize, cost, isLeaf, groups } = model;
  if (terminals.length > 2) return undefined;
  const isSource = flagsOf(vertexCount, model.sources), sourcesNeeded = Math.min(1, model.sources.length);
  const groupsOf = new Map<number, Set<number>>();
  groups.forEach((group, g) => group.forEach((v) => groupsOf.get(v)?.add(g) ?? groupsOf.set(v, new Set([g]))));
  let best: { vertices: number[]; edges: number[] } | undefined, least = Infinity;
  const missedBy = missedPrizes(prize);

  const consider = (vertices: number[], edges: number[]) => {
    const sum = (value: (v: number) => number) => vertices.reduce((total, v) => total + value(v), 0);
    const total = sum((v) => cost[v]) + missedBy(vertices) + (edges.length > 0 ? weight[edges[0]] : 0);
    if (total >= least || sum((v) => isTerminal[v]) < terminals.length) return;
    if (vertices.length > 0 && sum((v) => isSource[v]) !== sourcesNeeded) return;
    const [few, many] = [0, 1].map((i) => groupsOf.get(vertices[i]) ?? NO_GROUPS).sort((a, b) => a.size - b.size);
    if (many.size + [...few].filter((g) => !many.has(g)).length < groups.length) return;
    [best, least] = [{ vertices, edges }, total];
  };
  consider([], []);
  for (let v = 0; v < vertexCount; v++) if (isTerminal[v] || prize[v] > 0 || groupsOf.has(v)) consider([v], []);
  for (let e = 0; e < edgeCount; e++) {
    const u = ends[2 * e], v = ends[2 * e + 1];
    if (u !== v && isLeaf[u] && isLeaf[v] && (!model.directed || isSource[u])) consider([u, v], [e]);
  }
  return best && { edges: Int32Array.from(best.edges), holds: flagsOf(vertexCount, best.vertices) };
}

/**
 * The sum of the prizes that a set of at most two vertices misses. The two greatest prizes are kept apart, so that a
 * prize is only ever subtracted where a greater one is missed, and a huge one cannot blur the sum.
 */
function missedPrizes(prize: Float64Array): (held: number[]) => number {
  const greatestBut = (other: number) =>
    prize.reduce((best, amount, v) => v !== other && (best < 0 || amount > prize[best]) ? v : best, -1);
  const first = greatestBut(-1), greatest = [first, greatestBut(first)].filter((v) => v >= 0);
  const rest = prize.reduce((sum, amount, v) => greatest.includes(v) ? sum : sum + amount, 0);
  return (held) =>
    greatest.reduce((sum, v) => held.includes(v) ? sum : sum + prize[v], 0) +
    held.reduce((left, v) => greatest.includes(v) ? left : left - prize[v], rest);
}
