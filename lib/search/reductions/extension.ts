import { degree, type Problem } from "../../graph/graph.ts";
import type { Budget } from "../../run/budget.ts";
import type { Changes } from "./kernel.ts";
import { MOST_NODES, PartialTree } from "./partial_tree.ts";
import { dearEdges, type Penalties } from "./reduced_costs.ts";
import type { SteinerDistances } from "./steiner_distances.ts";

/** A leaf with more possible edges than this has too many subsets of them. */
const MOST_BRANCHES = 5;
const MOST_SCANNED = 40;

/** Branch count → the non-empty subsets as bit masks, small ones first, since those most often survive. */
const SUBSETS = Array.from(
  { length: MOST_BRANCHES + 1 },
  (_, count) => Array.from({ length: (1 << count) - 1 }, (_, i) => i + 1).sort((a, b) => sizeOf(a) - sizeOf(b)),
);

/** How hard to try on one edge or vertex. */
export interface Effort {
  /** The most leaves to extend one after another. */
  readonly depth: number;
  /** The most trees to examine. */
  readonly trees: number;
}

/**
 * Extended reduction tests (Polzin and Vahdati Daneshmand, 2002; Rehfeldt and Koch, 2023). An optimal tree must go on
 * from each leaf of a part of it that is not a terminal, so a part is refuted once all ways to go on from one leaf are.
 * A refuted edge goes. A vertex whose stars of three or more edges are all refuted is bypassed. Weights must be
 * positive.
 */
export async function extendedTests(
  problem: Problem,
  distances: SteinerDistances,
  penalties: readonly Penalties[],
  effort: Effort,
  budget: Budget,
): Promise<Changes> {
  const { vertexCount, first, arc, neighbor, isTerminal } = problem;
  const removed = dearEdges(problem, penalties);
  const tree = new PartialTree(problem, distances, penalties);
  const refuter = new Refuter(problem, tree, removed, effort);
  const bypassed: { vertex: number; pairs: [number, number][] }[] = [];
  const locked = isTerminal.slice();
  for (let v = 0; v < vertexCount; v++) {
    for (let slot = first[v]; slot < first[v + 1]; slot++) {
      if (neighbor[slot] > v && !removed[arc[slot] >> 1] && refuter.refutesEdge(arc[slot])) removed[arc[slot] >> 1] = 1;
    }
    const pairs = locked[v] ? undefined : refuter.bypassPairs(v);
    if (pairs) {
      bypassed.push({ vertex: v, pairs });
      for (let slot = first[v]; slot < first[v + 1]; slot++) if (!removed[arc[slot] >> 1]) locked[neighbor[slot]] = 1;
    }
    const work = tree.work + distances.takeWork();
    tree.work = 0;
    if (budget.spend(work) || (v % 64 === 63 && budget.winded && !await budget.breathe())) break;
  }
  return { removed, bypassed };
}

class Refuter {
  private treesLeft = 0;

  constructor(
    private readonly problem: Problem,
    private readonly tree: PartialTree,
    private readonly removed: Uint8Array,
    private readonly effort: Effort,
  ) {}

  refutesEdge(arc: number): boolean {
    const { tree, effort } = this;

    tree.reset(this.problem.ends[arc]);
    tree.attach(tree.create(0, arc));
    this.treesLeft = effort.trees;
    return tree.hasCheaperSpanningTree() || this.refutesByExtending(0, effort.depth);
  }

  /** The pairs of arcs that an optimal tree may use at a vertex, if it uses no more and they are few. */
  bypassPairs(vertex: number): [number, number][] | undefined {
    const { tree, effort } = this;
    tree.reset(vertex);
    const count = this.createBranches(0);
    if (count < 3) return undefined;
    this.treesLeft = effort.trees;
    for (const subset of SUBSETS[count]) {
      if (sizeOf(subset) > 2 && !this.refutesSubset(1, subset, effort.depth - 1)) return undefined;
    }
    const pairs: [number, number][] = [];
    for (const subset of SUBSETS[count]) {
      if (sizeOf(subset) !== 2) continue;
      this.treesLeft = effort.trees >> 2;
      if (this.refutesSubset(1, subset, effort.depth - 1)) continue;
      pairs.push([tree.arc[32 - Math.clz32(subset)], tree.arc[32 - Math.clz32(subset & -subset)]]);
    }
    return pairs.length <= count ? pairs : undefined;
  }

  /** Tries the leaves attached since `since`. The older ones seldom repay another try. */
  private refutesByExtending(since: number, depth: number): boolean {
    const { tree } = this;
    if (depth <= 0) return false;
    for (let i = tree.attachedCount - 1; i >= since && this.treesLeft > 0; i--) {
      const leaf = tree.attached[i];
      if (tree.degree[leaf] !== 1 || this.problem.isTerminal[tree.vertex[leaf]]) continue;
      const firstBranch = tree.nodeCount, count = this.createBranches(leaf);
      let refuted = count >= 0;
      for (let at = 0; refuted && at < SUBSETS[count].length; at++) {
        refuted = this.refutesSubset(firstBranch, SUBSETS[count][at], depth - 1);
      }
      tree.nodeCount = firstBranch;
      if (refuted) return true;
    }
    return false;
  }

  /** Stacks a node for each edge by which the tree could go on from a node. Returns their number, or −1 if too many. */
  private createBranches(node: number): number {
    const { problem, tree, removed } = this;
    const { first, arc, neighbor } = problem;
    const v = tree.vertex[node], before = tree.nodeCount, attached = tree.attachedCount;
    if (degree(problem, v) > MOST_SCANNED || before + MOST_BRANCHES >= MOST_NODES) return -1;
    for (let slot = first[v]; slot < first[v + 1]; slot++) {
      if (removed[arc[slot] >> 1] || tree.holds[neighbor[slot]]) continue;
      const branch = tree.create(node, arc[slot]);
      tree.attach(branch);
      if (tree.tooDear(node) || tree.hasShortcut(branch, node)) tree.nodeCount--;
      tree.detachTo(attached);
      if (tree.nodeCount - before > MOST_BRANCHES) return -1;
    }
    return tree.nodeCount - before;
  }

  private refutesSubset(firstBranch: number, subset: number, depth: number): boolean {
    const { tree } = this;
    const attached = tree.attachedCount;
    this.treesLeft--;
    for (let bits = subset, node = firstBranch; bits > 0; bits >>= 1, node++) if (bits & 1) tree.attach(node);
    // With one branch the stretch runs on through the old leaf. With more, only the ways between them are new.
    let refuted = tree.tooDear();
    for (let i = attached; !refuted && i < Math.max(attached + 1, tree.attachedCount - 1); i++) {
      refuted = tree.hasShortcut(tree.attached[i]);
    }
    refuted ||= tree.hasCheaperSpanningTree() || this.refutesByExtending(attached, depth);
    tree.detachTo(attached);
    return refuted;
  }
}

function sizeOf(subset: number): number {
  let size = 0;
  for (; subset > 0; subset &= subset - 1) size++;
  return size;
}
