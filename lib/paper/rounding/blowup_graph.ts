import { UnionFind } from "../../graph/union_find.ts";
import { type Copies, WHOLE } from "../relaxations/separation.ts";
import type { Piece } from "./piece.ts";

/** So many copies of a piece, out of `WHOLE`. */
export interface Stack {
  readonly piece: Piece;
  readonly multiplicity: number;
}

/** A set of core edges of the blow-up graph: for each stack, which links go from how many of its copies. */
export type Removal = Map<Stack, { readonly links: readonly boolean[]; readonly copies: number }[]>;

/** The paper's blow-up graph with its splitting set, held as pieces with multiplicities and never as copies. */
export class BlowupGraph {
  /** How many terminals the contractions have left. */
  terminalCount: number;
  private readonly byKey = new Map<string, Stack>();
  private readonly contracted: UnionFind;

  constructor(readonly originalTerminalCount: number, stacks: Iterable<Stack>) {
    this.terminalCount = originalTerminalCount;
    this.contracted = new UnionFind(originalTerminalCount);
    for (const { piece, multiplicity } of stacks) this.add(piece, multiplicity);
  }

  get stacks(): Stack[] {
    return [...this.byKey.values()];
  }

  /** Φ / N, which bounds the cost of all that Algorithm 1 will still contract. */
  get potential(): number {
    return this.stacks.reduce((sum, { piece, multiplicity }) => sum + piece.potential * (multiplicity / WHOLE), 0);
  }

  /** The terminal that stands for all those contracted with this one. */
  representative(terminal: number): number {
    return this.contracted.find(terminal);
  }

  /** The LP solution that this stands for, on terminals numbered below `terminalCount`. */
  solution(): Copies[] {
    const numbers = new Map<number, number>();
    const number = (t: number) => numbers.get(t) ?? numbers.set(t, numbers.size).size - 1;
    return this.stacks.map(({ piece, multiplicity }) => ({
      terminals: piece.terminals.map((t) => number(this.representative(t))),
      multiplicity,
    }));
  }

  /** Removes core edges, and the cleanup edges whose witnesses are all gone. */
  removeAndCleanUp(removal: Removal): void {
    for (const { piece } of removal.keys()) this.byKey.delete(piece.key);
    for (const [{ piece, multiplicity }, groups] of removal) {
      this.add(piece, groups.reduce((left, { copies }) => left - copies, multiplicity));
      for (const { links, copies } of groups) for (const part of piece.without(links)) this.add(part, copies);
    }
  }

  contract({ terminals }: Piece): void {
    for (const t of terminals) if (this.contracted.union(t, terminals[0])) this.terminalCount--;
  }

  private add(piece: Piece, copies: number): void {
    if (copies === 0) return;
    this.byKey.set(piece.key, { piece, multiplicity: copies + (this.byKey.get(piece.key)?.multiplicity ?? 0) });
  }
}
