import type { Problem } from "./graph.ts";
import { tracePath } from "./shortest_paths.ts";
import { type Tree, treeOverVertices } from "./steiner_tree.ts";
import { terminalSpanningTree } from "./terminal_spanning_tree.ts";

/** Mehlhorn's 2-approximation, with the lower bound that proves its ratio. O(m log n). */
export function mehlhorn(problem: Problem): { tree: Tree; lowerBound: number } {
  const { voronoi, bridges, lengths } = terminalSpanningTree(problem);
  const edges: number[] = [];
  for (const bridge of bridges) {
    edges.push(bridge);
    for (const end of [problem.ends[2 * bridge], problem.ends[2 * bridge + 1]]) {
      const start = edges.length;
      tracePath(problem, voronoi, end, edges);
      // Later paths stop where they meet this one.
      for (let i = start, v = end; i < edges.length; i++) {
        const above = problem.ends[voronoi.entry[v]];
        voronoi.entry[v] = -1;
        v = above;
      }
    }
  }
  // A walk around an optimal tree is a cycle through the terminals, and has a step as long as the longest path here.
  const walk = (share: number) => lengths.reduce((sum, length) => sum + share * length, share * (lengths.at(-1) ?? 0));
  // Halving first would round the tiniest lengths up, and halving last can overflow.
  return { tree: treeOverVertices(problem, edges), lowerBound: walk(1) < Infinity ? walk(1) / 2 : walk(0.5) };
}
