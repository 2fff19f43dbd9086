import { FlowNetwork } from "../../graph/flow_network.ts";
import { buildAdjacency, range } from "../../graph/graph.ts";
import { sortByKey } from "../../graph/sort.ts";
import { WHOLE } from "../relaxations/separation.ts";
import type { BlowupGraph, Removal, Stack } from "./blowup_graph.ts";
import { ROOT } from "./shape.ts";

/** A basis of the removal matroid `M_Q`, restricted to the core edges. */
export interface Basis {
  /** `w(B) / N`. */
  readonly weight: number;
  /** Which copies lose which edges. Only valid until the matroids are asked again. */
  removal(): Removal;
}

/**
 * The matroids `M_Q` of one blow-up graph, as the gammoids of Theorem A.3. One copy of each piece stands in the
 * network, with the multiplicity as the capacity of its arcs, and each core link has a middle node.
 */
export class RemovalMatroids {
  readonly stacks: Stack[];
  private readonly network: FlowNetwork;
  /** Stack → the number of its first link among all links. */
  private readonly firstLink: Int32Array;
  /** Link → the arc by which flow enters it from above, which ends at the middle node of a core link. */
  private readonly entryArc: Int32Array;
  /** The core links, with their stacks and weights, and their order by rising weight. */
  private readonly cores: { link: Int32Array; stack: Int32Array; weight: Float64Array; order: Int32Array };
  /** The roots whose flow finds no room until a component is chosen. */
  private readonly waiting: { root: number; amount: number }[] = [];
  private readonly reset: () => void;

  constructor(private readonly blowup: BlowupGraph) {
    const stacks = this.stacks = blowup.stacks;
    this.firstLink = new Int32Array(stacks.length + 1);
    stacks.forEach(({ piece }, s) => this.firstLink[s + 1] = this.firstLink[s] + piece.shape.length);
    const linkCount = this.firstLink[stacks.length];
    this.entryArc = new Int32Array(linkCount);
    const link = new Int32Array(linkCount), stack = new Int32Array(linkCount), weight = new Float64Array(linkCount);
    const ends = new Int32Array(4 * linkCount), capacity = new Float64Array(4 * linkCount);
    const lowerNode = new Int32Array(linkCount), roots = new Int32Array(stacks.length);
    const cover = new Float64Array(blowup.originalTerminalCount);
    let nodes = cover.length, arcs = 0, coreCount = 0;
    const connect = (from: number, to: number, multiplicity: number) => {
      capacity[arcs] = multiplicity;
      ends[arcs++] = from;
      return ends[arcs++] = to;
    };
    stacks.forEach(({ piece, multiplicity }, s) => {
      const start = this.firstLink[s];
      roots[s] = nodes++;
      piece.shape.forEach(({ above, terminal }, i) => {
        let from = above === ROOT ? roots[s] : lowerNode[start + above];
        this.entryArc[start + i] = arcs;
        if (piece.core[i]) {
          from = connect(from, nodes++, multiplicity);
          link[coreCount] = start + i;
          stack[coreCount] = s;
          weight[coreCount++] = piece.weights[i];
        }
        const to = lowerNode[start + i] = terminal < 0 ? nodes++ : blowup.representative(terminal);
        connect(from, to, multiplicity);
        if (terminal >= 0) cover[to] += multiplicity;
      });
    });
    this.cores = { link, stack, weight, order: sortByKey(range(coreCount), weight) };

    const network = this.network = new FlowNetwork(buildAdjacency(nodes, ends.subarray(0, arcs)));
    network.residual.set(capacity.subarray(0, arcs));
    cover.forEach((covered, t) => network.room[t] = Math.max(0, covered - WHOLE));
    stacks.forEach(({ multiplicity }, s) => {
      const amount = multiplicity - network.push(roots[s], multiplicity);
      if (amount > 0) this.waiting.push({ root: roots[s], amount });
      network.retireReached();
    });
    this.reset = network.checkpoint();
  }

  /** The greedy algorithm: core edges by falling weight, each from as many copies as stay independent. */
  maximumWeightBasis(terminals: readonly number[]): Basis {
    const { link, stack, weight, order } = this.cores;
    this.open(terminals);
    const lost = new Map<number, number>();
    const touched = new Set<number>();
    let missing = WHOLE * (terminals.length - 1), total = 0;
    for (let at = order.length - 1; at >= 0 && missing > 0; at--) {
      const core = order[at];
      const copies = this.take(link[core], Math.min(missing, this.stacks[stack[core]].multiplicity));
      if (copies === 0) continue;
      lost.set(link[core], copies);
      touched.add(stack[core]);
      missing -= copies;
      total += weight[core] * (copies / WHOLE);
    }
    if (missing > 0) throw new Error("The core edges hold no basis, so the solution being rounded is infeasible.");
    return { weight: total, removal: () => new Map([...touched].map((s) => [this.stacks[s], this.dealOut(s, lost)])) };
  }

  /** The rank in `M_Q` of all copies of the given core links. */
  rank(terminals: readonly number[], links: readonly { stack: number; link: number }[]): number {
    this.open(terminals);
    return links.reduce(
      (sum, { stack, link }) => sum + this.take(this.firstLink[stack] + link, this.stacks[stack].multiplicity),
      0,
    );
  }

  takeWork(): number {
    return this.network.takeWork();
  }

  /** Makes sinks of the terminals of Q, and routes the flow of all roots. */
  private open(terminals: readonly number[]): void {
    this.reset();
    for (const t of terminals) this.network.room[this.blowup.representative(t)] += WHOLE;
    for (const { root, amount } of this.waiting) {
      if (this.network.push(root, amount) < amount) throw new Error("The solution being rounded is infeasible.");
    }
  }

  private take(link: number, limit: number): number {
    const copies = this.network.push(this.network.adjacency.ends[this.entryArc[link] ^ 1], limit);
    this.network.retireReached();
    return copies;
  }

  /**
   * Turns the flow in one stack into paths in its single copies, laid on a circle. A node deals the stretch of copies
   * whose flow reaches it out to its links. A link is removed from the copies that follow its part, and their new flow
   * joins that part below it.
   */
  private dealOut(s: number, lost: Map<number, number>): { links: boolean[]; copies: number }[] {
    const { piece, multiplicity } = this.stacks[s];
    const undealt = [0];
    const stretches = piece.shape.map(({ above }, i) => {
      const link = this.firstLink[s] + i;
      undealt[i + 1] = undealt[above + 1];
      undealt[above + 1] = (undealt[above + 1] + this.network.residual[this.entryArc[link] ^ 1]) % multiplicity;
      return { start: undealt[above + 1], length: lost.get(link) ?? 0 };
    });
    const ends = stretches.flatMap(({ start, length }) => length > 0 ? [start, (start + length) % multiplicity] : []);
    const cuts = [...new Set([0, ...ends, multiplicity])].sort((a, b) => a - b);
    return cuts.slice(0, -1).map((copy, i) => ({
      links: stretches.map(({ start, length }) => (copy - start + multiplicity) % multiplicity < length),
      copies: cuts[i + 1] - copy,
    })).filter(({ links }) => links.includes(true));
  }
}
