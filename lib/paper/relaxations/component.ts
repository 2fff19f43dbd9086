import { buildProblem, costOf, type Problem, range } from "../../graph/graph.ts";
import { tracePath } from "../../graph/shortest_paths.ts";
import { treeWithin } from "../../graph/steiner_tree.ts";
import type { TerminalSpanningTree } from "../../graph/terminal_spanning_tree.ts";

/** A full component: a tree of the graph whose leaves, and only those, are terminals. */
export interface Component {
  /** Positions in `problem.terminals`. */
  readonly terminals: readonly number[];
  readonly edges: readonly number[];
  readonly cost: number;
}

/** A component with its value in a solution of the component LP. */
export interface Share {
  readonly component: Component;
  readonly value: number;
}

/** The paths of the terminals' spanning tree, by rising cost. No other two-terminal component is ever needed. */
export function spanningPairs(problem: Problem, tree: TerminalSpanningTree): Component[] {
  return Array.from(tree.bridges, (bridge) => {
    const ends = [problem.ends[2 * bridge], problem.ends[2 * bridge + 1]];
    const edges = [bridge];
    for (const end of ends) tracePath(problem, tree.voronoi, end, edges);
    return { terminals: ends.map((end) => tree.voronoi.base[end]), edges, cost: costOf(problem, edges) };
  });
}

/** A tree within connected paths that may overlap, with the same terminals as leaves. */
export function untangled(whole: Problem, edges: number[]): number[] {
  const vertices = new Set<number>();
  for (const e of edges) vertices.add(whole.ends[2 * e]).add(whole.ends[2 * e + 1]);
  if (vertices.size === edges.length + 1) return edges;
  return Array.from(treeWithin(localGraph(whole, edges).problem, range(edges.length)), (i) => edges[i]);
}

/** The component that joins two or more terminals within connected edges, of which no terminal has two. */
export function componentWithin(whole: Problem, within: readonly number[], terminals: readonly number[]): Component {
  const { problem: { vertexCount, ends, weight }, vertices } = localGraph(whole, within);
  const kept = new Set(terminals.map((t) => whole.terminals[t]));
  const part = buildProblem(vertexCount, ends, weight, range(vertexCount).filter((v) => kept.has(vertices[v])));
  const edges = Array.from(treeWithin(part, range(weight.length)), (i) => within[i]);
  return { terminals, edges, cost: costOf(whole, edges) };
}

/** The graph of a few edges and the terminals on them, in time for those alone. `vertices` maps back to the whole. */
export function localGraph(whole: Problem, edges: readonly number[]): { problem: Problem; vertices: number[] } {
  const numbers = new Map<number, number>();
  const ends = edges.flatMap((e) => [whole.ends[2 * e], whole.ends[2 * e + 1]]).map((v) =>
    numbers.get(v) ?? numbers.set(v, numbers.size).size - 1
  );
  const vertices = [...numbers.keys()];
  const terminals = range(vertices.length).filter((v) => whole.isTerminal[vertices[v]]);
  return {
    problem: buildProblem(
      vertices.length,
      Int32Array.from(ends),
      Float64Array.from(edges, (e) => whole.weight[e]),
      terminals,
    ),
    vertices,
  };
}
