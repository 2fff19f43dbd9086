import { groupBy } from "../../graph/group_by.ts";
import { buildProblem, costOf, type Problem, range, terminalPositions } from "../../graph/graph.ts";
import { tracePath } from "../../graph/shortest_paths.ts";
import { type Tree, treeWithin } from "../../graph/steiner_tree.ts";
import { terminalSpanningTree } from "../../graph/terminal_spanning_tree.ts";
import { UnionFind } from "../../graph/union_find.ts";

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
export function spanningPairs(problem: Problem, tree = terminalSpanningTree(problem)): Component[] {
  return Array.from(tree.bridges, (bridge) => {
    const ends = [problem.ends[2 * bridge], problem.ends[2 * bridge + 1]];
    const edges = [bridge];
    for (const end of ends) tracePath(problem, tree.voronoi, end, edges);
    return { terminals: ends.map((end) => tree.voronoi.base[end]), edges, cost: costOf(problem, edges) };
  });
}

/** Cuts a tree apart at its terminals. */
export function fullComponentsOf(problem: Problem, tree: Tree): Component[] {
  const { ends, isTerminal } = problem;
  const position = terminalPositions(problem);
  const parts = new UnionFind(tree.length);
  const edgeAt = new Int32Array(problem.vertexCount).fill(-1);
  tree.forEach((e, i) => {
    for (const v of [ends[2 * e], ends[2 * e + 1]]) {
      if (edgeAt[v] >= 0) parts.union(i, edgeAt[v]);
      if (!isTerminal[v]) edgeAt[v] = i;
    }
  });
  return Array.from(groupBy(tree, (_, i) => parts.find(i)).values(), (edges) => ({
    terminals: edges.flatMap((e) => [position[ends[2 * e]], position[ends[2 * e + 1]]]).filter((t) => t >= 0),
    edges,
    cost: costOf(problem, edges),
  }));
}

/** Keeps the cheapest component of each terminal set. */
export function withoutRepeats(components: Iterable<Component>): Component[] {
  const cheapest = new Map<string, Component>();
  for (const component of components) {
    const key = component.terminals.toSorted((a, b) => a - b).join();
    if (component.cost < (cheapest.get(key)?.cost ?? Infinity)) cheapest.set(key, component);
  }
  return [...cheapest.values()];
}

/** A tree within connected paths that may overlap, with the same terminals as leaves. */
export function untangled(whole: Problem, edges: number[]): number[] {
  const vertices = new Set<number>();
  for (const e of edges) vertices.add(whole.ends[2 * e]).add(whole.ends[2 * e + 1]);
  if (vertices.size === edges.length + 1) return edges;
  return Array.from(treeWithin(localGraph(whole, edges).problem, range(edges.length)), (i) => edges[i]);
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
