import { groupBy } from "../../graph/group_by.ts";
import { type Bottlenecks, terminalBottlenecks } from "../../graph/bottlenecks.ts";
import { costOf, type Problem } from "../../graph/graph.ts";
import { Heap } from "../../graph/heap.ts";
import type { Voronoi } from "../../graph/shortest_paths.ts";
import { terminalSpanningTree } from "../../graph/terminal_spanning_tree.ts";
import type { Budget } from "../../run/budget.ts";
import { OutOfMemory } from "../../run/failures.ts";
import { type Component, spanningPairs, untangled } from "./component.ts";
import { TerminalSets } from "./terminal_sets.ts";

/** A Dreyfus–Wagner state: a tree from `vertex` to the terminals of `set`, which are its leaves. */
interface Branch {
  readonly set: number;
  readonly vertex: number;
  readonly cost: number;
  /** It is `left` and one more `edge`, or `left` and `right` joined at the vertex, or a lone terminal. */
  readonly left: Branch | undefined;
  readonly right: Branch | undefined;
  readonly edge: number;
}

/** With the lists that hold them, which start at 17 places. */
const BYTES_PER_BRANCH = 240;
const BYTES_PER_SET = 400;
/** Only a clear loss prunes a branch, so that rounding errors cannot. */
const MARGIN = 1 + 1e-12;

/**
 * Full components of up to `k` terminals, among which is an optimal k-restricted tree. Returns nothing if the budget
 * runs out. All subsets share their states. A state is dropped if removing it from any tree, and rejoining the parts
 * by paths of the terminals' spanning tree, would be cheaper.
 */
export async function smallComponents(problem: Problem, k: number, budget: Budget): Promise<Component[] | undefined> {
  const tree = terminalSpanningTree(problem);
  const pairs = spanningPairs(problem, tree);
  const largest = Math.min(k, problem.terminals.length);
  if (largest < 3) return pairs;
  const table = new BranchTable(problem, tree.voronoi, terminalBottlenecks(problem, tree), budget);
  for (let size = 1; size < largest; size++) {
    const seeds = size === 1 ? table.leaves() : [];
    // Branches of the last size only ever take one more leaf where they are joined, so they need not be kept.
    const grows = size < largest - 1;
    for (let v = 0; v < problem.vertexCount && size > 1; v++) {
      if (!table.hasLeavesAt(v)) continue;
      if (!await budget.breathe()) return undefined;
      for (const branch of table.joinAt(v, size)) {
        table.complete(branch);
        if (grows) seeds.push(branch);
      }
      table.checkMemory(seeds.length);
    }
    for (const sameSet of groupBy(seeds, (branch) => branch.set).values()) {
      if (!await budget.breathe()) return undefined;
      table.grow(sameSet, size);
    }
  }
  return await table.collect(pairs);
}

class BranchTable {
  private readonly sets: TerminalSets;
  /** Vertex → size → the branches that end there. */
  private readonly branchesAt: Branch[][][] = [];
  private readonly finished = new Map<number, Branch>();
  private readonly heap = new Heap();
  private readonly best: (Branch | undefined)[];
  private stored = 0;

  constructor(
    private readonly problem: Problem,
    private readonly voronoi: Voronoi,
    private readonly bottlenecks: Bottlenecks,
    private readonly budget: Budget,
  ) {
    this.sets = new TerminalSets(bottlenecks);
    this.best = new Array(problem.vertexCount).fill(undefined);
    this.branchesAt.length = problem.vertexCount;
  }

  leaves(): Branch[] {
    return Array.from(this.problem.terminals, (vertex, i) => {
      const set = this.sets.numberOf([this.bottlenecks.place[i]]);
      return { set, vertex, cost: 0, left: undefined, right: undefined, edge: -1 };
    });
  }

  hasLeavesAt(vertex: number): boolean {
    return (this.branchesAt[vertex]?.[1]?.length ?? 0) > 0;
  }

  /** Extends branches of one set along shortest paths that pass no terminal. */
  grow(seeds: Branch[], size: number): void {
    const { first, arc, neighbor, weight, isTerminal } = this.problem;
    const { heap, best } = this;
    const { set } = seeds[0];
    const touched = seeds.map(({ vertex }) => vertex);
    for (const seed of seeds) {
      best[seed.vertex] = seed;
      heap.push(seed.vertex, seed.cost);
    }
    while (heap.size > 0) {
      const v = heap.pop(), left = best[v]!;
      if (heap.poppedKey > left.cost) continue;
      if (!isTerminal[v]) ((this.branchesAt[v] ??= [])[size] ??= []).push(left);
      this.stored++;
      this.budget.spend(40 + 3 * (first[v + 1] - first[v]));
      for (let slot = first[v]; slot < first[v + 1]; slot++) {
        const vertex = neighbor[slot], edge = arc[slot] >> 1, cost = left.cost + weight[edge];
        if (isTerminal[vertex] || cost >= (best[vertex]?.cost ?? Infinity) || this.tooDear(set, vertex, cost)) continue;
        touched.push(vertex);
        best[vertex] = { set, vertex, cost, left, right: undefined, edge };
        heap.push(vertex, cost);
      }
    }
    for (const v of touched) best[v] = undefined;
    this.checkMemory(0);
  }

  /** The cheapest way to reach each set of `size` terminals by joining two branches at `vertex`. */
  joinAt(vertex: number, size: number): Iterable<Branch> {
    const { sets } = this;
    const joined = new Map<number, Branch>();
    const places: number[] = [];
    for (let small = 1; 2 * small <= size; small++) {
      const lefts = this.branchesAt[vertex][small] ?? [], rights = this.branchesAt[vertex][size - small] ?? [];
      for (let i = 0; i < lefts.length && !this.budget.spend(4 * size * rights.length); i++) {
        for (let j = lefts === rights ? i + 1 : 0; j < rights.length; j++) {
          const left = lefts[i], right = rights[j];
          const span = sets.unite(left.set, right.set, places);
          if (span < 0 || !this.bothNeeded(left, right, span)) continue;
          const set = sets.numberOf(places), cost = left.cost + right.cost;
          if (cost >= (joined.get(set)?.cost ?? Infinity) || this.tooDear(set, vertex, cost)) continue;
          joined.set(set, { set, vertex, cost, left, right, edge: -1 });
        }
        this.checkMemory(joined.size);
      }
    }
    return joined.values();
  }

  /** Adds to a branch the leaf that comes last in its component. */
  complete(left: Branch): void {
    const { sets } = this;
    const last = sets.members[left.set].at(-1)!;
    const leaves = this.branchesAt[left.vertex][1];
    this.budget.spend(30 + 3 * leaves.length);
    for (const right of leaves) {
      const place = sets.members[right.set][0];
      if (place <= last) continue;
      const span = sets.span[left.set] + this.bottlenecks.betweenPlaces(last, place), cost = left.cost + right.cost;
      if (cost >= span || !this.bothNeeded(left, right, span)) continue;
      const set = sets.extended(left.set, place);
      if (cost >= (this.finished.get(set)?.cost ?? Infinity)) continue;
      this.finished.set(set, { set, vertex: left.vertex, cost, left, right, edge: -1 });
    }
    this.checkMemory(0);
  }

  /** Appends the finished components. Returns nothing if the budget runs out. */
  async collect(components: Component[]): Promise<Component[] | undefined> {
    const { problem, budget } = this;
    const positionAt = new Int32Array(problem.terminals.length);
    this.bottlenecks.place.forEach((place, position) => positionAt[place] = position);
    for (const branch of this.finished.values()) {
      const edges = untangled(problem, edgesOf(branch));
      const terminals = this.sets.members[branch.set].map((place) => positionAt[place]);
      budget.spend(100 + 15 * edges.length);
      if (components.push({ terminals, edges, cost: costOf(problem, edges) }) % 1024 === 0 && !await budget.breathe()) {
        break;
      }
    }
    return budget.exhausted ? undefined : components;
  }

  checkMemory(pending: number): void {
    const bytes = BYTES_PER_BRANCH * (this.stored + pending) +
      BYTES_PER_SET * (this.sets.span.length + this.finished.size);
    if (bytes > this.budget.memoryBytes) throw new OutOfMemory("the list of components");
  }

  /** Whether each branch is as cheap as hanging its terminals on the other's by spanning-tree paths. */
  private bothNeeded(left: Branch, right: Branch, unitedSpan: number): boolean {
    const { span } = this.sets;
    return Math.max(left.cost + span[right.set], right.cost + span[left.set]) <= unitedSpan * MARGIN;
  }

  /**
   * Without the branch, the terminal nearest to its vertex lies on one side or the other, and either way rejoins it.
   */
  private tooDear(set: number, vertex: number, cost: number): boolean {
    const nearest = this.bottlenecks.place[this.voronoi.base[vertex]];
    const rejoining = Math.max(this.voronoi.distance[vertex], this.sets.distanceTo(set, nearest));
    return cost > (this.sets.span[set] + rejoining) * MARGIN;
  }
}

function edgesOf(root: Branch): number[] {
  const edges: number[] = [];
  const open = [root];
  for (let branch = open.pop(); branch; branch = open.pop()) {
    if (branch.edge >= 0) edges.push(branch.edge);
    if (branch.left) open.push(branch.left);
    if (branch.right) open.push(branch.right);
  }
  return edges;
}
