import { extendGeometry, reversed } from "../../../geo/courses.ts";
import { lengthOf, metricOf, positionsIn } from "../../../geo/metric.ts";
import type { Courses, Geometry } from "../../../geo/types.ts";
import { VertexTable } from "../../../geo/vertex_table.ts";
import { NumberList } from "../../../graph/number_list.ts";
import { lazyList } from "../../../input/lazy_list.ts";
import { DEFAULT_LIMITS } from "../../../input/limits.ts";
import { VertexNumbers } from "../../../input/vertex_numbers.ts";
import type { Edge, Node } from "../../../types.ts";
import { endsOf, Positions } from "../../positions.ts";
import { type Context, faultAt, type Place } from "../../reading.ts";
import { nodeList } from "../packed_graph.ts";
import { geometryOf } from "./coordinates.ts";
import { readWktRows } from "./read_map.ts";

/** What the well-known text of a table's edges says. */
export interface EdgeGeometry {
  nodes: readonly Node[];
  geometry: Geometry;
  /** Edge → the length of its course, or NaN if it has none and an end has no position. */
  lengths: Float64Array;
}

/** Reads each edge's course, and finds the vertices' positions from those. A blank text is a straight edge. */
export async function geometryOfEdges(
  edges: readonly Edge[],
  texts: readonly string[],
  context: Context,
  lineOf: (edge: number) => number = (edge) => edge + 2,
): Promise<EdgeGeometry> {
  const rows = lazyList(
    edges.length,
    (edge) => ({ geometry: texts[edge] ?? "", properties: { edge }, line: lineOf(edge) }),
  );
  const layer = await readWktRows(rows, context), lines = layer.lines.pack();
  const { featureOfLine, records, crs, points, areas } = layer;
  const stray = points[0] ?? areas[0];
  if (stray) throw noLineError(lineOf(stray.properties!.edge as number));
  // The parts of a MultiLineString are taken end to end.
  const drawn = { start: new Int32Array(edges.length + 1), xy: lines.xy };
  featureOfLine.forEach((feature, line) => drawn.start[records[feature].edge as number + 1] = lines.start[line + 1]);
  for (let edge = 0; edge < edges.length; edge++) drawn.start[edge + 1] ||= drawn.start[edge];
  const geometry = await geometryOf(crs, () => positionsIn(lines.xy), context, true);
  await context.pause?.();
  const nodes = orient(edges, drawn),
    positions = new Positions({ nodes }),
    metric = metricOf(geometry.lonLat, geometry.unit);
  const lengths = new Float64Array(edges.length).map((_, edge) => {
    const first = drawn.start[edge], end = drawn.start[edge + 1];
    if (first < end) return lengthOf(drawn.xy, metric, first, end);
    const [from, to] = endsOf(edges[edge]).map((id) => positions.get(id));
    return from && to ? metric.distance(...from, ...to) : NaN;
  });
  return { nodes, geometry: extendGeometry(geometry, { courses: drawn }), lengths };
}

/**
 * Turns round each course that is drawn from its target to its source, as the other edges at its ends show. Gives the
 * vertices that the courses place.
 */
function orient(edges: readonly Edge[], { start, xy }: Courses): readonly Node[] {
  const vertices = new VertexNumbers(2 * edges.length), placed = new NumberList(Float64Array);
  // Each end of an edge gets a vote for lying at each tip of its course.
  const spots = new VertexTable({ ...DEFAULT_LIMITS, vertices: Infinity }, false),
    votes = new Int32Array(4 * edges.length);
  const spotOf = (v: number, tip: number) => spots.at(xy[2 * tip], xy[2 * tip + 1], v);
  function* drawnEdges(): Generator<[u: number, v: number, first: number, last: number]> {
    for (let edge = 0; edge < edges.length; edge++) {
      if (start[edge] === start[edge + 1]) continue;
      const [source, target] = endsOf(edges[edge]);
      yield [vertices.add(source), vertices.add(target), start[edge], start[edge + 1] - 1];
    }
  }
  for (const [u, v, first, last] of drawnEdges()) {
    for (const tip of [first, last]) votes[spotOf(u, tip)]++, votes[spotOf(v, tip)]++;
  }
  for (const [u, v, first, last] of drawnEdges()) {
    if (votes[spotOf(u, last)] + votes[spotOf(v, first)] > votes[spotOf(u, first)] + votes[spotOf(v, last)]) {
      xy.set(reversed([...xy.subarray(2 * first, 2 * last + 2)]), 2 * first);
    }
    for (const [end, tip] of [[u, first], [v, last]]) {
      if (2 * end === placed.length) placed.push(xy[2 * tip]), placed.push(xy[2 * tip + 1]);
    }
  }
  return nodeList(vertices.ids, placed.values);
}

function noLineError(place: Place) {
  return faultAt(
    place,
    "an edge's geometry must be a line, such as LINESTRING (0 0, 5 5). Correct it, or leave it blank.",
  );
}
