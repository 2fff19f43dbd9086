import { filtered, type Problem, range } from "../../graph/graph.ts";
import { NumberList } from "../../graph/number_list.ts";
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

/** The uses of a vertex. */
const ROOT = 0, HELD = 1, MISSED = 2;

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
  readonly terminals: Int32Array;
  readonly root: number;
  readonly toll: number = 0;
  /** Arc → its tail, for the original's edges and then the new ones. */
  readonly ends: Int32Array;
  /** New edge → its length. */
  readonly lengths: Float64Array;
  /** New edge → a vertex, and what it must be to a tree that takes the edge. */
  private readonly vertexOf: Int32Array;
  private readonly uses: Uint8Array;
  private addedCount = 0;
  private readonly candidates: Int32Array;

  /** `prize` and `rootCost` are by vertex. A tree that costs `tooDear` need not be told from a forest. */
  constructor(
    private readonly original: PrizeProblem,
    tooDear: number,
    { prize, rootCost, needsRoot }: { prize: Float64Array; rootCost?: Float64Array; needsRoot: boolean },
  ) {
    const { vertexCount, terminals, isLeaf, arcWeight } = original, given = rootOf(original);
    const hasNewRoot = given < 0 && needsRoot, hasNewLeaf = hasNewRoot && terminals.length === 0;
    const candidates = this.candidates = hasNewRoot ? candidatesOf(original) : new Int32Array();
    const prized = filtered(range(vertexCount), (v) => prize[v] > 0);
    const isOwnLeaf = (v: number) => arcWeight ? given >= 0 && !hasArcFrom(original, arcWeight, v) : isLeaf[v];
    const edgeCount = prized.reduce((sum, v) => sum + (isOwnLeaf(v) ? 1 : 2), candidates.length * (hasNewLeaf ? 2 : 1));
    this.ends = new Int32Array(original.ends.length + 2 * edgeCount);
    this.ends.set(original.ends);
    this.lengths = new Float64Array(edgeCount);
    this.uses = new Uint8Array(edgeCount);
    this.vertexOf = new Int32Array(edgeCount);
    this.vertexCount = vertexCount;

    const root = this.root = hasNewRoot ? this.vertexCount++ : given;
    const allTerminals = new NumberList(Int32Array, 2 + terminals.length + prized.length);
    if (root >= 0) allTerminals.push(root);
    for (const t of terminals) if (t !== root) allTerminals.push(t);
    if (hasNewRoot) {
      this.toll = Math.min(Math.max(0, tooDear - original.offset), joiningCost(original, candidates) + 1);
      if (rootCost) { for (const v of candidates) this.toll = Math.max(this.toll, -rootCost[v]); }
      for (const v of candidates) this.add(root, v, this.toll + (rootCost?.[v] ?? 0), v, ROOT);
    }
    if (hasNewLeaf) {
      const leaf = this.vertexCount++;
      allTerminals.push(leaf);
      for (const v of candidates) this.add(v, leaf, 0, v, ROOT);
    }
    for (const v of prized) {
      const leaf = isOwnLeaf(v) ? v : this.vertexCount++;
      allTerminals.push(leaf);
      if (leaf !== v) this.add(v, leaf, 0, v, HELD);
      this.add(root, leaf, prize[v], v, MISSED);
    }
    this.terminals = allTerminals.values;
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
        image[i] = use === HELD ? holds[v] : use === MISSED ? 1 - holds[v] : Number(v === root);
      }
    }
    return image;
  }

  private add(from: number, to: number, length: number, vertex: number, use: number): void {
    const added = this.addedCount++, a = this.original.ends.length + 2 * added;
    this.ends[a] = from;
    this.ends[a + 1] = to;
    this.lengths[added] = length;
    this.vertexOf[added] = vertex;
    this.uses[added] = use;
  }
}

function hasArcFrom({ first, arc }: Problem, arcWeight: Float64Array, v: number): boolean {
  for (let slot = first[v]; slot < first[v + 1]; slot++) if (arcWeight[arc[slot]] < Infinity) return true;
  return false;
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
