import { CourseList, extendGeometry, reversed } from "../../../geo/courses.ts";
import { lengthOf, metricOf, positionsIn } from "../../../geo/metric.ts";
import type { Geometry, Position } from "../../../geo/types.ts";
import type { Edge, Id, Node } from "../../../types.ts";
import { endsOf } from "../../positions.ts";
import { type Context, faultAt, type Place } from "../../reading.ts";
import { geometryOf } from "./coordinates.ts";
import { readWktRows } from "./read_map.ts";

/** What the well-known text of a table's edges says. */
export interface EdgeGeometry {
  nodes: Node[];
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
  const rows = edges.map((_, edge) => ({ geometry: texts[edge] ?? "", properties: { edge }, line: lineOf(edge) }));
  const layer = await readWktRows(rows, context), lines = layer.lines.pack();
  const { featureOfLine, records, crs, points, areas } = layer;
  const stray = points[0] ?? areas[0];
  if (stray) throw noLineError(lineOf(stray.properties!.edge as number));
  // The parts of a MultiLineString are taken end to end.
  const drawn = edges.map((): number[] => []);
  featureOfLine.forEach((feature, line) => {
    const xy = drawn[records[feature].edge as number];
    for (let at = 2 * lines.start[line]; at < 2 * lines.start[line + 1]; at++) xy.push(lines.xy[at]);
  });
  const geometry = await geometryOf(crs, () => positionsIn(lines.xy), context, true);
  const metric = metricOf(geometry.lonLat, geometry.unit), placed = orient(edges, drawn), courses = new CourseList();
  const lengths = Float64Array.from(drawn, (xy, edge) => {
    const ends = endsOf(edges[edge]).map((id) => placed.get(String(id))?.position);
    courses.add(xy);
    return xy.length > 0 ? lengthOf(xy, metric) : ends[0] && ends[1] ? metric.distance(...ends[0], ...ends[1]) : NaN;
  });
  const nodes = Array.from(placed.values(), ({ id, position: [x, y] }) => ({ id, x, y }));
  return { nodes, geometry: extendGeometry(geometry, { courses: courses.pack() }), lengths };
}

/** Turns round each course that is drawn from its target to its source, as the other edges at its ends show. */
function orient(edges: readonly Edge[], drawn: number[][]): Map<string, { id: Id; position: Position }> {
  const tips = (xy: readonly number[]): Position[] => xy.length === 0 ? [] : [[xy[0], xy[1]], [xy.at(-2)!, xy.at(-1)!]];
  const votes = new Map<string, number>(), votesFor = (id: Id, tip: Position) => votes.get(`${tip} ${id}`) ?? 0;
  drawn.forEach((xy, edge) => {
    for (const tip of tips(xy)) for (const id of endsOf(edges[edge])) votes.set(`${tip} ${id}`, votesFor(id, tip) + 1);
  });
  const placed = new Map<string, { id: Id; position: Position }>();
  drawn.forEach((xy, edge) => {
    const ends = endsOf(edges[edge]), [a, b] = tips(xy);
    if (!a) return;
    const isBackwards = votesFor(ends[0], b) + votesFor(ends[1], a) > votesFor(ends[0], a) + votesFor(ends[1], b);
    if (isBackwards) drawn[edge] = reversed(xy);
    (isBackwards ? [b, a] : [a, b]).forEach((position, end) => {
      if (!placed.has(String(ends[end]))) placed.set(String(ends[end]), { id: ends[end], position });
    });
  });
  return placed;
}

function noLineError(place: Place) {
  return faultAt(
    place,
    "an edge's geometry must be a line, such as LINESTRING (0 0, 5 5). Correct it, or leave it blank.",
  );
}
