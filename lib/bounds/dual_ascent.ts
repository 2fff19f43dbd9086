import { arcWeights, type Problem } from "../graph/graph.ts";
import { Heap } from "../graph/heap.ts";
import type { Budget } from "../run/budget.ts";

/** A tree directed away from `root` costs at least `lowerBound` plus the reduced costs of its arcs. */
export interface Dual {
  readonly root: number;
  readonly lowerBound: number;
  /** Arc → reduced cost, never negative; Infinity for an arc that is absent. */
  readonly reducedCost: Float64Array;
}

/**
 * A family of nested cuts around a terminal. For every level from 0 up to `height`, the cut holds the `members` whose
 * `joinedAt` is at most that level, so each cut's dual value is the distance to the next level. The arrays are reused.
 */
export interface Moat {
  readonly terminal: number;
  /** By rising `joinedAt`. */
  readonly members: Int32Array;
  /** Vertex → level. */
  readonly joinedAt: Float64Array;
  readonly height: number;
}

/** How an ascent chooses its cuts. Each choice gives another dual, and no one is best on all graphs. */
export interface AscentStyle {
  /** A cut may grow this much larger than the smallest before another takes its turn. */
  readonly turnFactor?: number;
  /** A good tree, as each vertex's parent toward the root, or −1. An optimal dual only has cuts that it enters once. */
  readonly guide?: Int32Array;
  /** How much larger a cut counts for each further time that the guide enters it. */
  readonly guideWeight?: number;
  readonly onMoat?: (moat: Moat) => void;
}

/**
 * Wong's dual ascent (1984) for the bidirected cut relaxation, always raising a cut with few arcs. With integer weights
 * it is exact. If the budget runs out, the dual is weaker but still holds. `cutSizes` sums its cuts' arcs, with a
 * quarter of their vertices, to tell how much work they would be in an LP. `root` is one of the `possibleRoots`.
 */
export async function dualAscent(
  problem: Problem,
  root: number,
  budget: Budget,
  style: AscentStyle = {},
): Promise<Dual & { readonly cutSizes: number }> {
  const ascent = new Ascent(problem, root, style);
  while (ascent.advance(budget) && await budget.breathe());
  return { root, lowerBound: ascent.lowerBound, reducedCost: ascent.reducedCost, cutSizes: ascent.cutSizes };
}

class Ascent {
  lowerBound = 0;
  cutSizes = 0;
  readonly reducedCost: Float64Array;
  /** The root, and the terminals that no other active one reaches along arcs of reduced cost 0. */
  private readonly active: Uint8Array;
  private readonly turns = new Heap();
  private readonly frontier = new Heap();
  private readonly members: Int32Array;
  private readonly joinedAt: Float64Array;
  /** Vertex → `turn` if it is next to the cut, and `turn + 1` if it is inside. */
  private readonly state: Int32Array;
  private turn = 0;
  private work = 0;

  constructor(private readonly problem: Problem, root: number, private readonly style: AscentStyle) {
    const { vertexCount, weight, first, terminals } = problem;
    this.reducedCost = arcWeights(problem);
    this.active = problem.isTerminal.slice();
    this.members = new Int32Array(vertexCount);
    this.joinedAt = new Float64Array(vertexCount);
    this.state = new Int32Array(vertexCount);
    for (const t of terminals) if (t !== root) this.turns.push(t, first[t + 1] - first[t]);
    this.work = 2000 + weight.length;
  }

  /** Works for a while, and tells whether there is more to do. */
  advance(budget: Budget): boolean {
    const { turns } = this;
    for (const until = budget.work + 1e6; turns.size > 0 && budget.work < until;) {
      const terminal = turns.pop();
      const cutSize = this.raise(terminal, (this.style.turnFactor ?? 1.25) * turns.minKey, budget);
      if (cutSize > 0) turns.push(terminal, cutSize);
      else this.active[terminal] = 0;
      if (budget.spend(0)) return false;
    }
    return turns.size > 0;
  }

  /**
   * Raises the cuts around a terminal, which is Dijkstra's search against the arcs under reduced costs, until a cut
   * counts as larger than `largest`. Returns its size, or 0 if an active terminal was met.
   */
  private raise(terminal: number, largest: number, budget: Budget): number {
    const { first, arc, neighbor } = this.problem;
    const { reducedCost, active, frontier, members, joinedAt, state } = this;
    const { guide, guideWeight = 0 } = this.style;
    const near = this.turn += 2, inside = near + 1, directed = this.problem.arcWeight !== undefined;
    let level = 0, count = 1, scanned = 0, cutSize = 0, entries = 0, size = 0, work = this.work + 20;
    // Members below `scanned` are inside; the rest are about to join at this level.
    members[0] = terminal;
    state[terminal] = near;
    joinedAt[terminal] = this.work = 0;
    frontier.clear();
    search: while (true) {
      for (; scanned < count; scanned++) {
        const v = members[scanned], end = first[v + 1];
        if (active[v] && v !== terminal) {
          size = 0;
          break search;
        }
        state[v] = inside;
        if (guide && guide[v] >= 0 && state[guide[v]] !== inside) entries++;
        work += 3 + end - first[v];
        for (let slot = first[v]; slot < end; slot++) {
          const u = neighbor[slot];
          if (state[u] === inside) {
            if (!directed || reducedCost[arc[slot]] < Infinity) cutSize--;
            if (guide && guide[u] === v) entries--;
            continue;
          }
          const through = level + reducedCost[arc[slot] ^ 1];
          if (directed && through === Infinity) continue;
          cutSize++;
          if (state[u] === near && through >= joinedAt[u]) continue;
          state[u] = near;
          joinedAt[u] = through;
          if (through === level) members[count++] = u;
          else frontier.push(u, through);
        }
      }
      size = cutSize * (1 + guideWeight * Math.max(0, entries - 1));
      if (size > largest || size === 0 || budget.spend(work)) break;
      work = 0;
      this.cutSizes += cutSize + count / 4;
      do {
        const u = frontier.pop();
        work += 4;
        if (frontier.poppedKey > joinedAt[u]) continue;
        level = frontier.poppedKey;
        members[count++] = u;
      } while (count === scanned || frontier.minKey === level);
    }
    if (level > 0) this.settle(terminal, scanned, level);
    budget.spend(level > 0 ? work + 4 * scanned : work);
    return size;
  }

  /** Takes from each arc the height of the cuts that it entered. */
  private settle(terminal: number, count: number, height: number): void {
    const { first, arc, neighbor } = this.problem;
    const { reducedCost, members, joinedAt } = this;
    for (let i = 0; i < count; i++) {
      const v = members[i], from = joinedAt[v];
      if (from === height) break;
      for (let slot = first[v], end = first[v + 1]; slot < end; slot++) {
        const until = Math.min(height, joinedAt[neighbor[slot]]);
        if (until > from) reducedCost[arc[slot] ^ 1] -= until - from;
      }
    }
    this.lowerBound += height;
    this.style.onMoat?.({ terminal, members: members.subarray(0, count), joinedAt, height });
  }
}
