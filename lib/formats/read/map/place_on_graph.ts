import { SteinerError } from "../../../errors.ts";
import { extendGeometry } from "../../../geo/courses.ts";
import { boundsOf, metricOf } from "../../../geo/metric.ts";
import { SegmentIndex } from "../../../geo/segment_index.ts";
import { snapPoints } from "../../../geo/snap_points.ts";
import type { MapPoint, Snap } from "../../../geo/types.ts";
import { idOf, positionsOf } from "../../positions.ts";
import type { Context, Reading } from "../../reading.ts";
import { type Asked, locate } from "../question.ts";
import { gatherPoints } from "./gather_points.ts";
import type { MappedGraph } from "./map_graph.ts";

/**
 * Puts a question's points on a graph that names its vertices: each at the nearest vertex or, where the edges are
 * lines to be split, as on a map.
 */
export async function placeOnGraph(asked: Asked, reading: MappedGraph, context: Context): Promise<Reading> {
  const positions = positionsOf(reading);
  if (positions.size === 0) {
    const cause = `${asked.pointSets[0].name} holds points, but the graph's vertices have no positions.`;
    throw new SteinerError("invalid-input", `${cause} List their ids instead.`);
  }
  if (reading.edges.length > 0 && (reading.splits || context.settings.serviceLines)) {
    const map = (await import("./lines_of_graph.ts")).linesOfGraph(reading, positions, context);
    const placed = await (await import("./place_on_lines.ts")).placeOnLines(map, asked, context);
    const present = new Set(placed.nodes!.map((node) => String(idOf(node))));
    const nodes = [...placed.nodes!, ...reading.nodes!.filter((node) => !present.has(String(idOf(node))))];
    return { ...reading, ...placed, nodes };
  }
  const geometry = reading.geometry ?? { lonLat: false }, metric = metricOf(geometry.lonLat, geometry.unit);
  const target = { geometry, bounds: boundsOf(positions.values()) };
  const { points, names, placeOf } = await gatherPoints(
    asked,
    target,
    { isOwn: () => false, isTaken: () => false },
    context,
  );
  const spelled = new Map(reading.nodes!.map((node) => [String(idOf(node)), idOf(node)]));
  const ids = [...positions.keys()], all = [...positions.values()], vertices = [...ids.keys()];
  const index = new SegmentIndex(
    { x: all.map(([x]) => x), y: all.map(([, y]) => y), from: vertices, to: vertices },
    metric,
  );
  const { segment, distance } = snapPoints(points, names, index, { metric, onto: "vertex" }, context);
  const vertexOf = (place: number) => segment[place] < 0 ? undefined : spelled.get(ids[segment[place]]);
  const placed: MapPoint[] = [], snaps: Snap[] = [];
  points.forEach((point, place) => {
    const id = vertexOf(place);
    if (id === undefined) return;
    placed.push({ ...point, name: names[place], id });
    snaps.push({ terminal: id, point: point.position, distance: distance[place] });
  });
  const question = locate(asked.question, (point) => vertexOf(placeOf(point)));
  return { ...reading, geometry: extendGeometry(geometry, { points: placed }), snaps, question };
}
