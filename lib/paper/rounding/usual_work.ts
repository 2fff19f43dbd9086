import type { Problem } from "../../graph/graph.ts";

/** About what it takes to repair and round a solution that is fractional throughout. */
export function usualRoundingWork({ terminals, edgeCount }: Problem): number {
  return 20_000 * terminals.length + 200 * edgeCount;
}
