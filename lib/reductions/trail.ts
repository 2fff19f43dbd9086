import type { Problem } from "../graph/graph.ts";

/**
 * Remembers what each edge of a reduced graph stands for. Entries below `inputEdges` are the edges of the unreduced
 * graph, and each later one joins two earlier entries.
 */
export class Trail {
  private readonly parts: number[] = [];
  private readonly inputEdges: number;

  constructor(readonly original: Problem) {
    this.inputEdges = original.edgeCount;
  }

  join(a: number, b: number): number {
    return this.inputEdges + this.parts.push(a, b) / 2 - 1;
  }

  /** The unreduced edges behind some entries, each once. */
  expand(entries: Iterable<number>): number[] {
    const { parts, inputEdges } = this;
    const seen = new Uint8Array(inputEdges + parts.length / 2);
    const edges: number[] = [], open = [...entries];
    for (let entry = open.pop(); entry !== undefined; entry = open.pop()) {
      if (seen[entry]) continue;
      seen[entry] = 1;
      if (entry < inputEdges) edges.push(entry);
      else open.push(parts[2 * (entry - inputEdges)], parts[2 * (entry - inputEdges) + 1]);
    }
    return edges;
  }

  /** Entry → whether all that it stands for is among these unreduced edges. */
  coveredBy(edges: Int32Array): Uint8Array {
    const { parts, inputEdges } = this;
    const covered = new Uint8Array(inputEdges + parts.length / 2);
    for (let i = 0; i < edges.length; i++) covered[edges[i]] = 1;
    for (let at = 0; at < parts.length; at += 2) {
      covered[inputEdges + at / 2] = covered[parts[at]] & covered[parts[at + 1]];
    }
    return covered;
  }
}
