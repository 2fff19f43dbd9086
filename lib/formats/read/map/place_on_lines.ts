import { type Access, checkConnected } from "../../../geo/connectivity.ts";
import { boundsOf } from "../../../geo/metric.ts";
import { closestApproaches, defaultReach, MOST_SERVICE_LINES } from "../../../geo/service_lines.ts";
import { type Nearest, snapPoints } from "../../../geo/snap_points.ts";
import type { MapPoint, Point } from "../../../geo/types.ts";
import { checkLimit } from "../../../input/limits.ts";
import { counted } from "../../../input/wording.ts";
import type { Id } from "../../../types.ts";
import type { Context, Question, Reading } from "../../reading.ts";
import { type Asked, locate } from "../question.ts";
import { type Gathered, gatherPoints } from "./gather_points.ts";
import { GraphBuilder } from "./graph_builder.ts";
import { isPositionName, type LineMap } from "./line_map.ts";

/** The points that are not left out, and where they meet the lines. */
interface Sites {
  points: MapPoint[];
  /** Point → its distance from the nearest line. */
  distances: number[];
  /** Point → the vertices at which it may meet the lines. */
  vertices: number[][];
}

/**
 * Makes a graph of lines and points. An edge is the stretch of a line between junctions, ends and points. A point
 * becomes the vertex at its nearest place on a line or, under `--service-lines`, a leaf with an edge to each line near it.
 * `isOwn` tells the points of the input itself.
 */
export async function placeOnLines(
  map: LineMap,
  asked: Asked,
  context: Context,
  isOwn: (point: Point) => boolean = () => false,
): Promise<Omit<Reading, "weightedBy">> {
  const { network, geometry } = map, { serviceLines } = context.settings;
  const bounds = boundsOf(network.vertices.positions());
  const isTaken = (name: string) => isPositionName(name) || map.vertexOf(name) !== undefined;
  const gathered = await gatherPoints(asked, { geometry, bounds }, { isOwn, isTaken }, context);
  const { names, placeOf } = gathered, { metric, index } = network;
  await context.pause?.();
  const nearest = snapPoints(gathered.points, names, index, { metric, onto: "line" }, context);
  const sites = meetLines(gathered, nearest, map, context), { points, distances, vertices } = sites;
  const question = locate(
    asked.question,
    (point) => nearest.segment[placeOf(point)] < 0 ? undefined : names[placeOf(point)],
  );
  const junctions = new Map(
    asked.ids.flatMap((id) => map.vertexOf(id) === undefined ? [] : [[String(id), map.vertexOf(id)!]]),
  );
  if (!context.inspecting) checkReach(question, sites, junctions, map);
  await context.pause?.();

  const graph = new GraphBuilder(
    map,
    question.directed ?? false,
    vertices.reduce((sum, { length }) => sum + length, 0),
  );
  for (const [id, vertex] of junctions) graph.name(vertex, id);
  const standsApart = serviceLines ? () => true : apartFromLines(question);
  points.forEach(({ id }, i) => standsApart(id, distances[i]) || graph.name(vertices[i][0], id));
  graph.addStretches();
  // A point that did not become the vertex at its place is tied to that for free, so that it appears in the tree.
  const sources = new Set(question.sources);
  for (const [id, vertex] of junctions) graph.tie(vertex, id);
  points.forEach(({ id, position }, i) =>
    serviceLines ? graph.addServiceLines(vertices[i], id, position, sources.has(id)) : graph.tie(vertices[i][0], id)
  );
  if (serviceLines) question.leaves = [...question.leaves ?? [], ...points.map(({ id }) => id)];
  const snaps = serviceLines
    ? []
    : points.map(({ id, position }, i) => ({ terminal: id, point: position, distance: distances[i] }));
  return { ...graph.finish(points), question, questionIsFinal: true, snaps };
}

/** Cuts the lines at each point's nearest place, or at the far ends of all its possible service lines. */
function meetLines(
  { points, names }: Gathered,
  nearest: Nearest,
  { network }: LineMap,
  context: Context,
): Sites {
  const { serviceLines, maxSnap, limits } = context.settings,
    sites: Sites = { points: [], distances: [], vertices: [] };
  let lineCount = 0, crowded = 0;
  nearest.segment.forEach((segment, i) => {
    if (segment < 0) return;
    const { position, properties, outline } = points[i], distance = nearest.distance[i];
    const all = serviceLines ? closestApproaches(network, position, maxSnap ?? defaultReach(network, distance)) : [];
    if (all.length > MOST_SERVICE_LINES) crowded++;
    const chosen = all.length > 0
      ? all.slice(0, MOST_SERVICE_LINES)
      : [network.index.placeOn(segment, nearest.along[i])];
    checkLimit(limits, "edges", lineCount += all.length > 0 ? chosen.length : 0);
    sites.points.push({ id: names[i], name: names[i], position, properties, outline });
    sites.distances.push(distance);
    sites.vertices.push(chosen.map((hit) => network.cutAt(hit)));
  });
  if (crowded > 0) {
    context.warnings.push(
      `${counted(crowded, "point has", "points have")} more than ${MOST_SERVICE_LINES} possible service lines. ` +
        `The tree is chosen from the nearest ${MOST_SERVICE_LINES} of each.`,
    );
  }
  return sites;
}

/** Whether a point must not be a vertex of the street: it would block it, or charge every tree that only passes by. */
function apartFromLines({ leaves, vertexCosts = [], prizes = [] }: Question): (id: Id, distance: number) => boolean {
  const blocking = new Set(leaves);
  const charging = new Set(
    [...vertexCosts.filter(([, cost]) => cost > 0), ...prizes.filter(([, prize]) => prize < 0)].map(([id]) => id),
  );
  // A point on the line itself, such as a valve or a bridge, is passed only through it.
  return (id, distance) => blocking.has(id) || (charging.has(id) && distance > 1e-3);
}

function checkReach(
  question: Question,
  sites: Sites,
  junctions: ReadonlyMap<string, number>,
  { network }: LineMap,
): void {
  if (network.isConnected()) return;
  const byName = new Map(sites.points.map(({ id }, i) => [id, sites.vertices[i]]));
  const accessOf = (id: Id): Access[] => {
    const junction = junctions.get(String(id)), vertices = junction === undefined ? byName.get(String(id)) : [junction];
    return vertices ? [{ id, vertices }] : [];
  };
  const { terminals = [], sources } = question;
  checkConnected(network, [...new Set(terminals)].flatMap(accessOf), sources?.flatMap(accessOf));
}
