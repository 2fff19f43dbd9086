import { costOf, type Problem } from "../../graph/graph.ts";
import { type Tree, treeWithin } from "../../graph/steiner_tree.ts";
import type { Budget } from "../../run/budget.ts";
import type { Random } from "../../run/random.ts";
import { InducedEdges } from "./induced_edges.ts";
import { InducedForest } from "./induced_forest.ts";

/** The temperament of one run. No setting suits all graphs, so each run draws its own. */
interface Temper {
  /** How fast the penalty of a terminal grows while it is cut off. */
  readonly growth: number;
  /** How fast all penalties fade while the set is dearer than the run's best tree. */
  readonly fading: number;
  /** The most steps for which a removed vertex stays out, and an added one stays in. */
  readonly stayOut: number;
  readonly stayIn: number;
  /** How many vertices are tried for insertion while the set is connected. */
  readonly sample: number;
}

/**
 * Tabu search over the set of Steiner vertices, one vertex in or out at each step. The set may fall apart, and
 * terminals that stay cut off gather penalties until it pays to connect them. That carries it across the plateaus of
 * unit-cost and set-cover-like instances, where no single move improves a tree.
 */
export class TabuSearch {
  /** The best tree since `restart`. */
  tree!: Tree;
  cost = Infinity;
  private readonly set: InducedEdges;
  private readonly forest: InducedForest;
  private temper!: Temper;
  private step = 0;
  /** Vertex → the step of its last move, the step until which it may not move, and the last step that tried it. */
  private readonly movedAt: Int32Array;
  private readonly frozenUntil: Int32Array;
  private readonly triedAt: Int32Array;
  private readonly cutOff: Int32Array;
  /** The cost of one unit of penalty. Fading lowers this, not every penalty. */
  private price = 0.5;
  private unit = 0.5;
  private move = -1;
  private moveScore = 0.5;

  constructor(readonly problem: Problem, private readonly random: Random) {
    this.set = new InducedEdges(problem);
    this.forest = new InducedForest(this.set, 0.5);
    this.movedAt = new Int32Array(problem.vertexCount);
    this.frozenUntil = new Int32Array(problem.vertexCount);
    this.triedAt = new Int32Array(problem.vertexCount);
    this.cutOff = new Int32Array(problem.vertexCount);
  }

  /** With more `slowness`, penalties take longer to pull the set together, and the tree that they find is better. */
  restart(tree: Tree, slowness: number = 1): void {
    const { problem, forest, random } = this;
    this.set.reset(this.tree = tree);
    this.cost = costOf(problem, tree);
    const weights = Float64Array.from(tree, (e) => problem.weight[e]).sort();
    forest.partCost = weights[Math.floor(0.9 * weights.length)];
    this.price = this.unit = 0.3 * weights[Math.floor(0.1 * weights.length)];
    for (const t of problem.terminals) forest.penalty[t] = 1;
    const between = (low: number, high: number) => low * (high / low) ** random.next();
    this.temper = {
      growth: between(0.012, 0.024) / slowness,
      // The more terminals there are, the longer each waits for its turn to be cut off, and must be remembered.
      fading: Math.min(0.01, between(0.08, 0.3) / problem.terminals.length),
      stayOut: Math.round(between(6, 28)),
      stayIn: Math.round(between(3, 11)),
      sample: Math.round(between(30, 100)),
    };
  }

  /** Searches until the budget runs out. */
  run(budget: Budget): void {
    const { problem, set, forest, temper, random } = this;
    do {
      forest.work = 0;
      forest.rebuild();
      this.step++;
      if (forest.roots.length === 1 && forest.cost < this.cost) {
        this.cost = costOf(problem, this.tree = treeWithin(problem, set.edges()));
      }
      this.move = -1;
      this.moveScore = Infinity;
      this.weighInsertions(this.weighRemovals());
      if (forest.cost >= this.cost) this.fade();
      const v = this.move;
      if (v < 0) continue;
      set.flip(v);
      this.movedAt[v] = this.step;
      this.frozenUntil[v] = this.step + 2 + random.below(set.holds[v] ? temper.stayIn : temper.stayOut);
    } while (!budget.spend(forest.work));
  }

  /** Also raises the penalties of the terminals that are cut off. Returns how many members are. */
  private weighRemovals(): number {
    const { set: { members, memberCount }, problem: { isTerminal }, cutOff, frozenUntil, step, price } = this;
    const { part, mainPart, penalty, removalCost, removalCharge } = this.forest;
    const growth = this.temper.growth * this.unit / price;
    let count = 0;
    for (let i = 0; i < memberCount; i++) {
      const v = members[i];
      if (part[v] !== mainPart) {
        cutOff[count++] = v;
        penalty[v] += growth * isTerminal[v];
      }
      if (!isTerminal[v] && frozenUntil[v] <= step) this.consider(v, removalCost[v] + price * removalCharge[v]);
    }
    return count;
  }

  /** Tries the neighbours of one vertex that is cut off, or else a sample of the set's neighbours. */
  private weighInsertions(cutOffCount: number): void {
    const { set, forest, random, problem: { first, neighbor, isTerminal } } = this;
    if (cutOffCount > 0) {
      const root = random.pick(forest.roots);
      const u = root !== forest.mainPart && isTerminal[root] ? root : this.cutOff[random.below(cutOffCount)];
      for (let slot = first[u]; slot < first[u + 1]; slot++) this.weighInsertion(neighbor[slot]);
      return;
    }
    for (let i = 0; i < this.temper.sample; i++) {
      const u = set.members[random.below(set.memberCount)];
      this.weighInsertion(neighbor[first[u] + random.below(first[u + 1] - first[u])]);
    }
  }

  private weighInsertion(v: number): void {
    const { forest, step } = this;
    if (this.set.holds[v] || this.triedAt[v] === step) return;
    this.triedAt[v] = step;
    const change = forest.insertionCost(v);
    const setsRecord = forest.roots.length === 1 && forest.cost + change < this.cost;
    if (this.frozenUntil[v] <= step || setsRecord) this.consider(v, change + this.price * forest.insertionCharge);
  }

  /** Ties go to the vertex that has been still for longest. */
  private consider(v: number, score: number): void {
    if (score > this.moveScore || (score === this.moveScore && this.movedAt[v] >= this.movedAt[this.move])) return;
    this.move = v;
    this.moveScore = score;
  }

  private fade(): void {
    this.price *= 1 - this.temper.fading;
    if (this.price > 1e-6 * this.unit) return;
    for (const t of this.problem.terminals) this.forest.penalty[t] *= this.price / this.unit;
    this.price = this.unit;
  }
}
