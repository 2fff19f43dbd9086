import { flagsOf, type Forest, type Model } from "./model.ts";

/**
 * The cheapest answer, if there is one, that is empty, one vertex, or two leaves and an edge between them. Among these
 * are all that the normal form lacks.
 */
export function cheapestSmallForest(model: Model): Forest | undefined {
  const { graph: { vertexCount, edgeCount, ends, weight, terminals, isTerminal }, prize, cost, isLeaf, groups } = model;
  const isSource = flagsOf(vertexCount, model.sources), sourcesNeeded = Math.min(1, model.sources.length);
  const groupsOf = new Map<number, number[]>();
  groups.forEach((group, g) => group.forEach((v) => groupsOf.get(v)?.push(g) ?? groupsOf.set(v, [g])));
  let best: { vertices: number[]; edges: number[] } | undefined, least = Infinity;
  if (terminals.length + groups.length === 0) [best, least] = [{ vertices: [], edges: [] }, 0];

  const consider = (vertices: number[], edges: number[]) => {
    const sum = (value: (v: number) => number) => vertices.reduce((total, v) => total + value(v), 0);
    // A terminal's prize is collected in any case, and could only blur the sum.
    const net = sum((v) => cost[v] - (isTerminal[v] ? 0 : prize[v])) + (edges.length > 0 ? weight[edges[0]] : 0);
    if (net >= least || sum((v) => isTerminal[v]) < terminals.length || sum((v) => isSource[v]) !== sourcesNeeded) {
      return;
    }
    if (sum((v) => groupsOf.get(v)?.length ?? 0) < groups.length) return;
    if (new Set(vertices.flatMap((v) => groupsOf.get(v) ?? [])).size < groups.length) return;
    [best, least] = [{ vertices, edges }, net];
  };
  if (terminals.length > 2) return undefined;
  for (let v = 0; v < vertexCount; v++) if (isTerminal[v] || prize[v] > 0 || groupsOf.has(v)) consider([v], []);
  for (let e = 0; e < edgeCount; e++) {
    const u = ends[2 * e], v = ends[2 * e + 1];
    if (u !== v && isLeaf[u] && isLeaf[v] && (!model.directed || isSource[u])) consider([u, v], [e]);
  }
  return best && { edges: Int32Array.from(best.edges), holds: flagsOf(vertexCount, best.vertices) };
}
