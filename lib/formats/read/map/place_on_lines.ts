import { type Access, checkConnected } from "../../../geo/connectivity.ts";
import { boundsOf } from "../../../geo/metric.ts";
import type { PointTable } from "../../../geo/point_table.ts";
import { closestApproaches, defaultReach, MOST_SERVICE_LINES } from "../../../geo/service_lines.ts";
import { type Nearest, snapPoints } from "../../../geo/snap_points.ts";
import { NumberList } from "../../../graph/number_list.ts";
import { lazyList } from "../../../input/lazy_list.ts";
import { checkLimit } from "../../../input/limits.ts";
import { VertexNumbers } from "../../../input/vertex_numbers.ts";
import { counted } from "../../../input/wording.ts";
import type { Id } from "../../../types.ts";
import type { Context, Question, Reading } from "../../reading.ts";
import { type Asked, locate } from "../question.ts";
import { SiteSet } from "../sites.ts";
import { gatherPoints, placedPoints } from "./gather_points.ts";
import { GraphBuilder } from "./graph_builder.ts";
import { isPositionName, type LineMap } from "./line_map.ts";

/** Where the points may meet the lines: point `i` at the `vertices` from `start[i]` up to `start[i + 1]`. */
interface Accesses {
  start: Int32Array;
  vertices: Int32Array;
}

/**
 * Makes a graph of lines and points. An edge is the stretch of a line between junctions, ends and points. A point
 * becomes the vertex at its nearest place on a line or, under `--service-lines`, a leaf with an edge to each line near it.
 * `own` holds the points of the input itself.
 */
export async function placeOnLines(
  map: LineMap,
  asked: Asked,
  context: Context,
  own?: PointTable,
): Promise<Omit<Reading, "weightedBy">> {
  const { network, geometry } = map, { serviceLines, limits } = context.settings;
  const bounds = boundsOf(network.vertices.positions());
  const isTaken = (name: string) => isPositionName(name) || map.vertexOf(name) !== undefined;
  const gathered = await gatherPoints(asked, { geometry, bounds }, { own, isTaken }, context);
  const { points, names, places } = gathered, { metric, index } = network;
  await context.pause?.();
  const nearest = snapPoints(points, names, index, { metric, onto: "line" }, context), { kept, distance } = nearest;
  const { start, vertices } = meetLines(points, nearest, map, context);
  const verticesAt = (i: number) => vertices.subarray(start[i], start[i + 1]);
  const question = locate(asked.question, (point) => {
    const i = places.get(point);
    return nearest.segment[i] < 0 ? undefined : names[i];
  });
  const junctions = asked.ids.filter((id) => map.vertexOf(id) !== undefined).map(String);
  if (!context.inspecting) checkReach(question, names, verticesAt, map);
  await context.pause?.();

  const graph = new GraphBuilder(map, question.directed ?? false, vertices.length, limits);
  for (const id of junctions) graph.name(map.vertexOf(id)!, id);
  const standsApart = serviceLines ? () => true : apartFromLines(question);
  for (const i of kept) if (!standsApart(names[i], distance[i])) graph.name(vertices[start[i]], names[i]);
  graph.addStretches();
  // A point that did not become the vertex at its place is tied to that for free, so that it appears in the tree.
  const sources = new Set(question.sources);
  for (const id of junctions) graph.tie(map.vertexOf(id)!, id);
  for (const i of kept) {
    if (serviceLines) graph.addServiceLines(verticesAt(i), names[i], points.positionAt(i), sources.has(names[i]));
    else graph.tie(vertices[start[i]], names[i]);
  }
  if (serviceLines) question.leaves = [...question.leaves ?? [], ...Array.from(kept, (i) => names[i])];
  const placed = placedPoints(gathered, kept, names, distance);
  return { ...graph.finish(placed.points), question, questionIsFinal: true, snaps: serviceLines ? [] : placed.snaps };
}

/** Cuts the lines at each point's nearest place, or at the far ends of all its possible service lines. */
function meetLines(points: PointTable, nearest: Nearest, { network }: LineMap, context: Context): Accesses {
  const { serviceLines, maxSnap, limits } = context.settings;
  const start = new Int32Array(points.count + 1), vertices = new NumberList(Int32Array, points.count);
  let lineCount = 0, crowded = 0;
  for (let i = 0; i < points.count; start[++i] = vertices.length) {
    if (nearest.segment[i] < 0) continue;
    const reach = maxSnap ?? defaultReach(network, nearest.distance[i]);
    const all = serviceLines ? closestApproaches(network, points.positionAt(i), reach) : [];
    if (all.length > MOST_SERVICE_LINES) crowded++;
    const chosen = all.length > 0
      ? all.slice(0, MOST_SERVICE_LINES)
      : [network.index.placeOn(nearest.segment[i], nearest.along[i])];
    checkLimit(limits, "edges", lineCount += all.length > 0 ? chosen.length : 0);
    for (const hit of chosen) vertices.push(network.cutAt(hit));
  }
  if (crowded > 0) {
    context.warnings.push(
      `${counted(crowded, "point has", "points have")} more than ${MOST_SERVICE_LINES} possible service lines. ` +
        `The tree is chosen from the nearest ${MOST_SERVICE_LINES} of each.`,
    );
  }
  return { start, vertices: vertices.values };
}

/** Whether a point must not be a vertex of the street: it would block it, or charge every tree that only passes by. */
function apartFromLines({ leaves, vertexCosts = [], prizes = [] }: Question): (id: Id, distance: number) => boolean {
  const blocking = new SiteSet(leaves), charging = new SiteSet();
  for (const [id, cost] of vertexCosts) if (cost > 0) charging.add(id);
  for (const [id, prize] of prizes) if (prize < 0) charging.add(id);
  // A point on the line itself, such as a valve or a bridge, is passed only through it.
  return (id, distance) => blocking.has(id) || (charging.has(id) && distance > 1e-3);
}

function checkReach(
  { terminals = [], sources }: Question,
  names: readonly string[],
  verticesAt: (point: number) => Int32Array,
  { network, vertexOf }: LineMap,
): void {
  if (network.isConnected()) return;
  const points = VertexNumbers.of(names);
  const accessesOf = (sites: readonly Id[]) => {
    const ids = VertexNumbers.of(sites).ids.filter((id) => points.has(id) || vertexOf(id) !== undefined);
    return lazyList(ids.length, (i): Access => {
      const id = ids[i], junction = vertexOf(id);
      return { id, vertices: junction === undefined ? [...verticesAt(points.find(id))] : [junction] };
    });
  };
  checkConnected(network, accessesOf(terminals), sources && accessesOf(sources));
}
