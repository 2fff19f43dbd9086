import { FlowNetwork } from "../../graph/flow_network.ts";
import { buildAdjacency } from "../../graph/graph.ts";

/** The paper's N: the multiplicity of a whole component. Most small denominators divide it. */
export const WHOLE = 720720 * 256;

/** So many copies, out of `WHOLE`, of a component on these terminals. */
export interface Copies {
  readonly terminals: readonly number[];
  readonly multiplicity: number;
}

/**
 * Minimises the slack `h(S) = N(|S| − 1) − Σ (|S ∩ C| − 1)⁺` by the flows of Theorem A.1, in exact integers.
 *
 * The arcs are reversed, so that each search starts at the terminal in question and stays near it. Every terminal is
 * padded with N one-terminal pieces, which load no set and keep `y` from being negative.
 */
export class SlackOracle {
  private readonly network: FlowNetwork;
  /** Terminal → the part of its `y` that has found no room. */
  private readonly unrouted: Float64Array;

  constructor(private readonly terminalCount: number, solution: readonly Copies[]) {
    const ends: number[] = [];
    solution.forEach(({ terminals }, i) => terminals.forEach((t) => ends.push(t, terminalCount + i)));
    this.network = new FlowNetwork(buildAdjacency(terminalCount + solution.length, Int32Array.from(ends)));
    for (let a = 0; a < ends.length; a += 2) this.network.residual[a] = Infinity;
    this.network.room.fill(WHOLE, 0, terminalCount);
    this.unrouted = new Float64Array(terminalCount);
    solution.forEach(({ terminals, multiplicity }, i) => {
      this.network.room[terminalCount + i] = multiplicity;
      for (const t of terminals) this.unrouted[t] += multiplicity;
    });
    for (let t = 0; t < terminalCount; t++) this.unrouted[t] -= this.network.push(t, this.unrouted[t]);
  }

  /** The least slack among the sets that hold all of `required`, and such a set. */
  minimise(required: readonly number[]): { slack: number; set: number[] } {
    const { network, unrouted } = this;
    const undo = network.checkpoint();
    const set: number[] = [];
    let slack = -WHOLE;
    const collect = (t: number) => {
      slack += network.push(t, Infinity);
      for (const node of network.reached) if (node < this.terminalCount) set.push(node);
      network.retireReached();
    };
    for (let t = 0; t < unrouted.length; t++) {
      if (unrouted[t] === 0) continue;
      slack -= unrouted[t];
      collect(t);
    }
    required.forEach(collect);
    undo();
    return { slack, set };
  }

  /**
   * Reports sets whose slack is below `−tolerance`, at least one if there is any, for as long as `onFound` wants more.
   * Each terminal is tested and then taken out of the network, so the oracle is used up. Yields its work.
   */
  *findViolated(tolerance: number, onFound: (set: number[]) => boolean): Generator<number> {
    const { network, terminalCount } = this;
    const { first, arc, neighbor } = network.adjacency;
    for (let t = 0; t < terminalCount; t++) {
      const needed = this.unrouted[t] + WHOLE - tolerance;
      if (network.push(t, needed) < needed) {
        if (!onFound(Array.from(network.reached).filter((v) => v < terminalCount))) return;
        yield 5 * network.reached.length;
      }
      for (let slot = first[t]; slot < first[t + 1]; slot++) {
        network.room[neighbor[slot]] += network.residual[arc[slot] ^ 1];
        network.residual[arc[slot] ^ 1] = 0;
      }
      yield network.takeWork();
    }
  }
}

/** `h(R)`: zero when the components connect the terminals with nothing to spare. */
export function totalSlack(terminalCount: number, solution: readonly Copies[]): number {
  return solution.reduce((slack, c) => slack - c.multiplicity * (c.terminals.length - 1), WHOLE * (terminalCount - 1));
}
