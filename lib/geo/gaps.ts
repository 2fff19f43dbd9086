import { groupBy } from "../graph/group_by.ts";
import { UnionFind } from "../graph/union_find.ts";
import type { Position } from "./types.ts";
import type { LineNetwork, LineSegment } from "./line_network.ts";
import type { Metric } from "./metric.ts";
import { type Hit, SegmentIndex } from "./segment_index.ts";

/** The way from a vertex to the nearest place on another line. */
export interface Gap extends Hit<LineSegment> {
  vertex: number;
}

/** Which vertices the lines connect. */
export function partsOf({ positions, segments }: LineNetwork): UnionFind {
  const parts = new UnionFind(positions.length);
  for (const { from, to, cuts } of segments) {
    parts.union(from, to);
    for (const { vertex } of cuts ?? []) parts.union(from, vertex);
  }
  return parts;
}

/**
 * The gaps to close, none wider than `tolerance`: from each loose end to the nearest line that it is not yet next
 * to, and then, narrowest first, between parts that are still apart.
 */
export function findGaps(network: LineNetwork, index: SegmentIndex<LineSegment>, tolerance: number): Gap[] {
  const { positions, segments } = network;
  const degree = network.degrees(), parts = partsOf(network);
  const gaps: Gap[] = [];
  const endsOfLine = new Map<number, number[]>();
  for (const [line, own] of groupBy(segments, (segment) => segment.line)) {
    endsOfLine.set(line, [own[0].from, own.at(-1)!.to]);
  }
  const closedBy = new Map<number, number>();
  for (const [line, ends] of endsOfLine) {
    for (const [i, vertex] of ends.entries()) {
      if (degree[vertex] !== 1) continue;
      // A stub shorter than the tolerance must not be joined back to the junction that it comes from.
      const root = ends[1 - i];
      const hit = index.nearest(
        positions[vertex],
        tolerance,
        (s) => s.line !== line && s.from !== root && s.to !== root,
      );
      if (!hit) continue;
      const reached = hit.along === 0 ? hit.segment.from : hit.along === 1 ? hit.segment.to : -1;
      if (closedBy.get(reached) === vertex) continue;
      closedBy.set(vertex, reached);
      gaps.push({ ...hit, vertex });
      parts.union(vertex, hit.segment.from);
    }
  }
  // Borůvka's rounds. A vertex that finds nothing now never will, as parts only grow.
  let searching = positions.every((_, v) => parts.find(v) === parts.find(0)) ? [] : [...positions.keys()];
  while (searching.length > 0) {
    const found = searching.flatMap((vertex) => {
      const hit = index.nearest(positions[vertex], tolerance, ({ from }) => parts.find(from) !== parts.find(vertex));
      return hit ? [{ ...hit, vertex }] : [];
    }).sort((a, b) => a.distance - b.distance);
    for (const gap of found) if (parts.union(gap.vertex, gap.segment.from)) gaps.push(gap);
    searching = found.map(({ vertex }) => vertex);
  }
  return gaps;
}

/** The narrowest gap between two sets of segments, neither of them empty. */
export function narrowestGap(
  sides: readonly [LineSegment[], LineSegment[]],
  positions: readonly Position[],
  metric: Metric,
): Gap {
  let best: Gap | undefined;
  for (const side of [0, 1]) {
    const other = new SegmentIndex(sides[1 - side], positions, metric);
    for (const vertex of new Set(sides[side].flatMap(({ from, to }) => [from, to]))) {
      const hit = other.nearest(positions[vertex], best?.distance);
      if (hit && hit.distance < (best?.distance ?? Infinity)) best = { ...hit, vertex };
    }
  }
  return best!;
}
