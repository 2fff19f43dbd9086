import type { Problem } from "../../graph/graph.ts";
import { spread } from "../distances.ts";
import { edgesOf, membersOf, type PrizeProblem, type PrizeTree, rootOf, shifted } from "../prize_problem.ts";
import { candidateRoots } from "../roots.ts";

/** A prize problem as a problem without prizes. */
export interface Translation {
  readonly problem: Problem;
  /** Edge → the prize problem's edge; beyond those if the translation added it. */
  readonly parentEdge: Int32Array;
  /** Edge → whether it is in the image of a tree of the prize problem. */
  imageOf(tree: PrizeTree): Uint8Array;
  /** No tree that has an edge and no needless end costs less than this plus the optimum of `problem`. */
  readonly offset: number;
}

type Use = "root" | "held" | "missed";

/**
 * What both translations add to a prize problem: arcs, each from the root or into a leaf terminal.
 * - A prize becomes a new leaf terminal, fed for nothing from its vertex or for the prize from the root. A vertex
 *   that feeds nothing is its own such terminal.
 * - Without a terminal to be the root, a new one has an arc to each candidate, at a `toll` so dear that the cheapest
 *   tree takes only one. Without any terminal, a new leaf, fed by each candidate, makes it take one.
 */
export class Extension {
  vertexCount: number;
  /** The root comes first, if there is one. */
  readonly terminals: number[];
  readonly root: number;
  readonly toll: number = 0;
  readonly ends: number[] = [];
  readonly lengths: number[] = [];
  /** New edge → a vertex, and what it must be to a tree that takes the edge. */
  private readonly vertexOf: number[] = [];
  private readonly uses: Use[] = [];
  private readonly candidates: Int32Array = new Int32Array();

  /** `prize` and `rootCost` are by vertex. A tree that costs `tooDear` need not be told from a forest. */
  constructor(
    private readonly original: PrizeProblem,
    tooDear: number,
    { prize, rootCost, needsRoot }: { prize: Float64Array; rootCost?: Float64Array; needsRoot: boolean },
  ) {
    const { vertexCount, terminals, isLeaf, arcWeight } = original;
    this.vertexCount = vertexCount;
    let root = rootOf(original);
    this.terminals = [...terminals].filter((t) => t !== root);
    if (root < 0 && needsRoot) {
      const candidates = this.candidates = candidatesOf(original);
      this.toll = Math.min(Math.max(0, tooDear - original.offset), joiningCost(original, candidates) + 1);
      if (rootCost) { for (const v of candidates) this.toll = Math.max(this.toll, -rootCost[v]); }
      root = this.vertexCount++;
      for (const v of candidates) this.add(root, v, this.toll + (rootCost?.[v] ?? 0), v, "root");
      if (terminals.length === 0) {
        const leaf = this.addTerminal(this.vertexCount++);
        for (const v of candidates) this.add(v, leaf, 0, v, "root");
      }
    }
    this.root = root;
    if (root >= 0) this.terminals.unshift(root);
    for (let v = 0; v < vertexCount; v++) {
      if (!(prize[v] > 0)) continue;
      const leaf = this.addTerminal(isLeaf[v] && !arcWeight ? v : this.vertexCount++);
      if (leaf !== v) this.add(v, leaf, 0, v, "held");
      this.add(root, leaf, prize[v], v, "missed");
    }
  }

  /** Arc → its tail, for the original's edges and then the new ones. */
  allEnds(): Int32Array {
    const ends = new Int32Array(this.original.ends.length + this.ends.length);
    ends.set(this.original.ends);
    ends.set(this.ends, this.original.ends.length);
    return ends;
  }

  /** For each of these edges, old or new: whether it is in the image of a tree. */
  imageOf(tree: PrizeTree, edges: Int32Array): Uint8Array {
    const old = edgesOf(this.original, tree), holds = membersOf(this.original, tree);
    const root = this.candidates.find((v) => holds[v] === 1), image = new Uint8Array(edges.length);
    for (let i = 0; i < edges.length; i++) {
      const added = edges[i] - old.length;
      if (added < 0) image[i] = old[edges[i]];
      else {
        const v = this.vertexOf[added], use = this.uses[added];
        image[i] = use === "held" ? holds[v] : use === "missed" ? 1 - holds[v] : Number(v === root);
      }
    }
    return image;
  }

  private addTerminal(v: number): number {
    this.terminals.push(v);
    return v;
  }

  private add(from: number, to: number, length: number, vertex: number, use: Use): void {
    this.ends.push(from, to);
    this.lengths.push(length);
    this.vertexOf.push(vertex);
    this.uses.push(use);
  }
}

/** Without terminals, the best tree of one vertex must have an image too: in coarser units it may be the cheapest. */
function candidatesOf(problem: PrizeProblem): Int32Array {
  const { prize, isLeaf, terminals } = problem, candidates = candidateRoots(problem);
  const richest = prize.reduce((best, amount, v) => !isLeaf[v] && (best < 0 || amount > prize[best]) ? v : best, -1);
  return terminals.length > 0 || candidates.includes(richest) ? candidates : Int32Array.from([...candidates, richest]);
}

/** Two trees that each hold a candidate can be joined for this much: by a walk over the first candidate. */
function joiningCost(problem: PrizeProblem, candidates: Int32Array): number {
  const { length, rootCost } = shifted(problem), { ends } = problem;
  const unshifted = length.map((rest, a) => rest + Math.max(0, -rootCost[ends[a ^ 1]]));
  const distance = new Float64Array(problem.vertexCount).fill(Infinity);
  distance[candidates[0]] = 0;
  spread(problem, unshifted, distance);
  return 2 * candidates.reduce((most, v) => Math.max(most, distance[v]), 0) + Math.max(0, rootCost[candidates[0]]);
}
