import { groupBy } from "../../graph/group_by.ts";
import { type Link, ROOT, type Shape } from "./shape.ts";
import { type SplittingSet, weigh } from "./witness_sets.ts";

/** A component of the blow-up graph with its splitting set, standing for all its identical copies. */
export class Piece {
  readonly cost: number;
  /** The potential of one copy. */
  readonly potential: number;
  /** Link → its weight `w(e)` if it is a core edge. */
  readonly weights: readonly number[];
  /** Positions of the terminals, before any contraction. */
  readonly terminals: readonly number[];
  /** Equal for pieces that are the same part of the same component. */
  readonly key: string;

  /** `names` tell apart the links of all the components that were there at the start. */
  constructor(readonly shape: Shape, readonly core: SplittingSet, private readonly names: readonly number[]) {
    ({ weights: this.weights, potential: this.potential } = weigh(shape, core));
    this.cost = shape.reduce((sum, link) => sum + link.cost, 0);
    this.terminals = shape.map((link) => link.terminal).filter((t) => t >= 0);
    this.key = names.join();
  }

  /** The pieces that remain when the flagged core links are removed, and the pendant links cleaned up. */
  without(removed: readonly boolean[]): Piece[] {
    const { shape } = this;
    // Nodes are shifted by one, so that the root is 0.
    const top = [0];
    shape.forEach(({ above }, i) => top[i + 1] = removed[i] ? i + 1 : top[above + 1]);
    const terminalsBelow = [0, ...shape.map((link) => link.terminal >= 0 ? 1 : 0)];
    for (let i = shape.length - 1; i >= 0; i--) {
      if (!removed[i]) terminalsBelow[shape[i].above + 1] += terminalsBelow[i + 1];
    }
    const separatesTerminals = (i: number) =>
      terminalsBelow[i + 1] > 0 && terminalsBelow[i + 1] < terminalsBelow[top[i + 1]];
    const parts = groupBy([...shape.keys()].filter(separatesTerminals), (i) => top[i + 1]);
    return Array.from(parts.values(), (kept) => {
      const renumbered = new Map(kept.map((old, index) => [old, index]));
      const links = kept.map((i): Link => ({ ...shape[i], above: renumbered.get(shape[i].above) ?? ROOT }));
      return new Piece(links, kept.map((i) => this.core[i]), kept.map((i) => this.names[i]));
    });
  }
}
