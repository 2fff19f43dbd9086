import { groupBy } from "../graph/group_by.ts";
import { SteinerError } from "../errors.ts";
import { UnionFind } from "../graph/union_find.ts";
import type { Network } from "./network.ts";
import { listOf } from "./wording.ts";

const MOST_PARTS_NAMED = 6;
const MOST_NAMED_IN_A_PART = 4;

/** The error for a network whose terminals lie in different parts. It names some from each. */
export function disconnectedError({ ids, graph }: Pick<Network, "ids" | "graph">): SteinerError {
  const joined = new UnionFind(graph.vertexCount);
  for (let a = 0; a < graph.ends.length; a += 2) joined.union(graph.ends[a], graph.ends[a + 1]);
  const parts = groupByPart(graph.terminals, (t) => joined.find(t));
  return new SteinerError(
    "disconnected",
    `No tree connects the terminals: they lie in ${parts.length} separate parts of the graph. ` +
      `${describeParts(parts.map((part) => part.map((t) => ids[t])))} ` +
      "Add edges between the parts, or solve each on its own.",
  );
}

/** Groups terminals by the part that holds them, the part with most of them first. */
export function groupByPart<Terminal>(terminals: Iterable<Terminal>, partOf: (terminal: Terminal) => number) {
  return [...groupBy(terminals, partOf).values()].sort((a, b) => b.length - a.length);
}

/** A sentence that names some terminals of the main part, and of those that are cut off from it. */
export function describeParts([main, ...others]: readonly (readonly unknown[])[]): string {
  const name = (part: readonly unknown[]) => listOf(part, "and", MOST_NAMED_IN_A_PART);
  const named = others.slice(0, MOST_PARTS_NAMED).map(name);
  if (others.length > MOST_PARTS_NAMED) named.push(`and ${others.length - MOST_PARTS_NAMED} more parts`);
  return `Cut off from ${name(main)}: ${named.join("; ")}.`;
}
