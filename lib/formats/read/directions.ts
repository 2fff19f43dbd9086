import { counted } from "../../input/wording.ts";
import type { Id } from "../../types.ts";
import type { Context, Reading } from "../reading.ts";

export type WeightedEdge = [source: Id, target: Id, weight: number];

export interface WeightedReading extends Reading {
  edges: WeightedEdge[];
}

/** What an edge costs along its direction and against it. Infinity where that way is closed. */
export type Ways = (index: number, weight: number) => readonly [forward: number, backward: number];

/**
 * Applies the two ways of each edge. Without `directed`, an edge costs its cheaper way. With it, an edge that is open
 * both ways gets a twin at the end of the list. An edge that is closed becomes a loop, so that every index stays true.
 */
export function applyWays(reading: WeightedReading, ways: Ways, directed: boolean, { warnings }: Context): Reading {
  const { edges, geometry, edgeRecords, isBuilt } = reading, count = edges.length;
  const originals: number[] = [], stranded: Id[] = [];
  const isReshaped = directed || edges.some(([, , weight], e) => Math.min(...ways(e, weight)) === Infinity);
  const lines = isReshaped ? geometry?.lines?.slice() : undefined;
  let uneven = 0;
  for (let e = 0; e < count; e++) {
    const [source, target, weight] = edges[e], [forward, backward] = ways(e, weight);
    const reversed = () => lines?.[e]?.slice().reverse();
    if (forward === Infinity && backward === Infinity) {
      edges[e] = [source, source, 0];
      stranded.push(target);
      if (lines) lines[e] = undefined;
    } else if (!directed) {
      edges[e][2] = Math.min(forward, backward);
      if (forward !== backward) uneven++;
    } else if (forward === Infinity) {
      edges[e] = [target, source, backward];
      if (lines) lines[e] = reversed();
    } else if (backward < Infinity) {
      if (lines) lines[edges.length] = reversed();
      edges.push([target, source, backward]);
      originals.push(e);
    }
  }
  if (stranded.length > 0) {
    warnings.push(`${counted(stranded.length, "edge is", "edges are")} closed both ways, and not used.`);
  }
  if (uneven > 0) {
    warnings.push(
      `${
        counted(uneven, "edge is", "edges are")
      } closed or dearer one way. Each counts as its cheaper way, unless --directed is given.`,
    );
  }
  const original = (e: number) => e < count ? e : originals[e - count];
  return {
    ...reading,
    ...(stranded.length > 0 && { nodes: [...reading.nodes ?? [], ...stranded] }),
    ...(geometry && lines && { geometry: { ...geometry, courses: undefined, lines } }),
    edgeRecords: edgeRecords && ((e) => edgeRecords(original(e))),
    isBuilt: isBuilt && ((e) => isBuilt(original(e))),
  };
}
