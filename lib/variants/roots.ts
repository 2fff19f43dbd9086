import { degree, indicesOf } from "../graph/graph.ts";
import { type PrizeProblem, rootOf, shifted, targetsOf } from "./prize_problem.ts";

/**
 * Vertices that are not leaves, one of which is in every tree that has an edge and no needless end: a terminal if there
 * is one, else those that feed one leaf terminal, else those that have gain or feed a leaf with gain.
 */
export function candidateRoots(problem: PrizeProblem): Int32Array {
  const { vertexCount, first, arc, neighbor, terminals, isLeaf } = problem, root = rootOf(problem);
  if (root >= 0) return Int32Array.of(root);
  const { length } = shifted(problem), seen = new Uint8Array(vertexCount);
  const open = terminals.length > 0
    ? [terminals.reduce((best, t) => degree(problem, t) < degree(problem, best) ? t : best)]
    : [...indicesOf(targetsOf(problem))];
  for (const v of open) {
    if (seen[v]) continue;
    seen[v] = 1;
    if (!isLeaf[v]) continue;
    for (let slot = first[v]; slot < first[v + 1]; slot++) {
      if (length[arc[slot] ^ 1] < Infinity) open.push(neighbor[slot]);
    }
  }
  return indicesOf(seen).filter((v) => !isLeaf[v]);
}

/**
 * The parts of the graph in which a tree can reach every terminal: their vertices, and a root in the part with most
 * gain, which is −1 if there is no tree. Parts share only leaves. O(m).
 */
export function viablePart(problem: PrizeProblem): { readonly isViable: Uint8Array; readonly root: number } {
  const { vertexCount, first, arc, neighbor, terminals, isTerminal, isLeaf } = problem;
  const { length, gain } = shifted(problem), fixed = rootOf(problem);
  const isViable = new Uint8Array(vertexCount), reachedFrom = new Int32Array(vertexCount).fill(-1);
  const part = new Int32Array(vertexCount);
  let root = -1, most = -1;
  for (let start = Math.max(0, fixed), end = fixed < 0 ? vertexCount : fixed + 1; start < end; start++) {
    if (isLeaf[start] || reachedFrom[start] >= 0) continue;
    let size = 1, held = 0, total = 0, richest = start;
    reachedFrom[part[0] = start] = start;
    for (let i = 0; i < size; i++) {
      const v = part[i];
      held += isTerminal[v];
      total += gain[v];
      if (!isLeaf[v] && gain[v] > gain[richest]) richest = v;
      // A leaf may lie next to many parts, and feeds nothing but groups.
      if (isLeaf[v] && (!problem.arcWeight || isTerminal[v])) continue;
      for (let slot = first[v]; slot < first[v + 1]; slot++) {
        const w = neighbor[slot];
        if (reachedFrom[w] !== start && length[arc[slot]] < Infinity) reachedFrom[part[size++] = w] = start;
      }
    }
    if (held < terminals.length) continue;
    for (let i = 0; i < size; i++) isViable[part[i]] = 1;
    if (total > most) [root, most] = [fixed < 0 ? richest : fixed, total];
  }
  return { isViable, root };
}
