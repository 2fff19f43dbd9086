import { SteinerError } from "../errors.ts";
import { relevantPart } from "../graph/blocks.ts";
import { edgeBetweenSteinerVertices } from "../graph/graph.ts";
import type { Subgraph } from "../graph/subgraph.ts";
import { disconnectedError } from "./disconnected.ts";
import type { Network } from "./network.ts";

/** The part of a network, with at least one terminal, that the algorithms work on. */
export function solvablePart(network: Network): Subgraph {
  const part = relevantPart(network.graph);
  if (!part) throw disconnectedError(network);
  return part;
}

export function requireQuasiBipartite({ ids, graph }: Network, { problem, parentEdge }: Subgraph): void {
  const edge = edgeBetweenSteinerVertices(problem);
  if (edge < 0) return;
  const index = parentEdge[edge];
  const [u, v] = [0, 1].map((end) => JSON.stringify(ids[graph.ends[2 * index + end]]));
  throw new SteinerError(
    "unsupported",
    `The graph is not quasi-bipartite: an edge joins ${u} and ${v}, and neither is a terminal. ` +
      `Use the method "auto" or "k-restricted".`,
    { path: `edges[${index}]` },
  );
}
