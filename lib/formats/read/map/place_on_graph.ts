import { SteinerError } from "../../../errors.ts";
import { extendGeometry } from "../../../geo/courses.ts";
import { boundsOf, metricOf } from "../../../geo/metric.ts";
import { SegmentIndex } from "../../../geo/segment_index.ts";
import { snapPoints } from "../../../geo/snap_points.ts";
import { range } from "../../../graph/graph.ts";
import { joinedList, tabulate } from "../../../input/lazy_list.ts";
import { idOf, Positions } from "../../positions.ts";
import type { Context, Reading } from "../../reading.ts";
import { type Asked, locate } from "../question.ts";
import { SiteSet } from "../sites.ts";
import { gatherPoints, placedPoints } from "./gather_points.ts";
import type { MappedGraph } from "./map_graph.ts";

/**
 * Puts a question's points on a graph that names its vertices: each at the nearest vertex or, where the edges are
 * lines to be split, as on a map.
 */
export async function placeOnGraph(asked: Asked, reading: MappedGraph, context: Context): Promise<Reading> {
  const positions = new Positions(reading);
  if (positions.size === 0) {
    const cause = `${asked.pointSets[0].name} holds points, but the graph's vertices have no positions.`;
    throw new SteinerError("invalid-input", `${cause} List their ids instead.`);
  }
  if (reading.edges.length > 0 && (reading.splits || context.settings.serviceLines)) {
    const map = (await import("./lines_of_graph.ts")).linesOfGraph(reading, positions, context);
    await context.pause?.();
    const placed = await (await import("./place_on_lines.ts")).placeOnLines(map, asked, context);
    const present = new SiteSet(placed.nodes!.map(idOf));
    const nodes = joinedList([placed.nodes!, reading.nodes!.filter((node) => !present.has(idOf(node)))]);
    return { ...reading, ...placed, nodes };
  }
  const geometry = reading.geometry ?? { lonLat: false }, metric = metricOf(geometry.lonLat, geometry.unit);
  const target = { geometry, bounds: boundsOf(positions.values()) };
  const gathered = await gatherPoints(asked, target, { isTaken: () => false }, context);
  await context.pause?.();
  const { ids, x, y } = positions, vertices = range(ids.length), { points, names, places } = gathered;
  const index = new SegmentIndex({ x, y, from: vertices, to: vertices }, metric);
  const { segment, distance, kept } = snapPoints(points, names, index, { metric, onto: "vertex" }, context);
  const vertexOf = tabulate(points.count, (i) => segment[i] < 0 ? undefined : ids[segment[i]]);
  const { points: placed, snaps } = placedPoints(gathered, kept, vertexOf, distance);
  const question = locate(asked.question, (point) => vertexOf[places.get(point)]);
  return { ...reading, geometry: extendGeometry(geometry, { points: placed }), snaps, question };
}
