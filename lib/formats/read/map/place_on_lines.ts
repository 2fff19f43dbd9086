import { type Access, checkConnected } from "../../../geo/connectivity.ts";
import { boundsOf } from "../../../geo/metric.ts";
import type { Hit } from "../../../geo/segment_index.ts";
import { closestApproaches, defaultReach, MOST_SERVICE_LINES } from "../../../geo/service_lines.ts";
import { type NamedPoint, snapPoints } from "../../../geo/snap_points.ts";
import type { Point } from "../../../geo/types.ts";
import { checkLimit } from "../../../input/limits.ts";
import { counted } from "../../../input/wording.ts";
import type { Id } from "../../../types.ts";
import type { Context, Question, Reading } from "../../reading.ts";
import { type Asked, locate } from "../question.ts";
import { gatherPoints } from "./gather_points.ts";
import { GraphBuilder } from "./graph_builder.ts";
import { isPositionName, type LineMap } from "./line_map.ts";

/** A point, and where it may meet the lines. */
interface Site {
  point: NamedPoint;
  /** The distance to the nearest line. */
  distance: number;
  vertices: number[];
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
  const { points, placeOf } = await gatherPoints(asked, { geometry, bounds }, { isOwn, isTaken }, context);
  const hits = snapPoints(points, network.index, { metric: network.metric, onto: "line" }, context);
  const sites = meetLines(points, hits, map, context);
  const question = locate(asked.question, (point) => hits[placeOf(point)] && points[placeOf(point)].name);
  const junctions = new Map(
    asked.ids.flatMap((id) => map.vertexOf(id) === undefined ? [] : [[String(id), map.vertexOf(id)!]]),
  );
  if (!context.inspecting) checkReach(question, sites, junctions, map);

  const graph = new GraphBuilder(map, question.directed ?? false);
  for (const [id, vertex] of junctions) graph.name(vertex, id);
  const standsApart = serviceLines ? () => true : apartFromLines(question);
  for (const site of sites) if (!standsApart(site)) graph.name(site.vertices[0], site.point.name);
  graph.addStretches();
  // A point that did not become the vertex at its place is tied to that for free, so that it appears in the tree.
  const sources = new Set(question.sources);
  for (const [id, vertex] of junctions) graph.tie(vertex, id);
  for (const { point: { name, position }, vertices } of sites) {
    if (!serviceLines) graph.tie(vertices[0], name);
    else graph.addServiceLines(vertices, name, position, sources.has(name));
  }
  if (serviceLines) question.leaves = [...question.leaves ?? [], ...sites.map(({ point }) => point.name)];
  return {
    ...graph.finish(sites.map(({ point }) => ({ ...point, id: point.name }))),
    question,
    questionIsFinal: true,
    snaps: serviceLines
      ? []
      : sites.map(({ point, distance }) => ({ terminal: point.name, point: point.position, distance })),
  };
}

/** Cuts the lines at each point's nearest place, or at the far ends of all its possible service lines. */
function meetLines(
  points: readonly NamedPoint[],
  hits: readonly (Hit | undefined)[],
  { network }: LineMap,
  context: Context,
): Site[] {
  const { serviceLines, maxSnap, limits } = context.settings;
  let lineCount = 0, crowded = 0;
  const sites = points.flatMap((point, i): Site[] => {
    const nearest = hits[i];
    if (!nearest) return [];
    const { distance } = nearest;
    if (!serviceLines) return [{ point, distance, vertices: [network.cutAt(nearest)] }];
    const all = closestApproaches(network, point.position, maxSnap ?? defaultReach(network, distance));
    if (all.length > MOST_SERVICE_LINES) crowded++;
    const chosen = all.length > 0 ? all.slice(0, MOST_SERVICE_LINES) : [nearest];
    checkLimit(limits, "edges", lineCount += chosen.length);
    return [{ point, distance, vertices: chosen.map((hit) => network.cutAt(hit)) }];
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
function apartFromLines({ leaves, vertexCosts = [], prizes = [] }: Question): (site: Site) => boolean {
  const blocking = new Set(leaves);
  const charging = new Set(
    [...vertexCosts.filter(([, cost]) => cost > 0), ...prizes.filter(([, prize]) => prize < 0)].map(([id]) => id),
  );
  // A point on the line itself, such as a valve or a bridge, is passed only through it.
  return ({ point, distance }) => blocking.has(point.name) || (charging.has(point.name) && distance > 1e-3);
}

function checkReach(
  question: Question,
  sites: readonly Site[],
  junctions: ReadonlyMap<string, number>,
  { network }: LineMap,
): void {
  const byName = new Map(sites.map(({ point, vertices }) => [point.name, vertices]));
  const accessOf = (id: Id): Access[] => {
    const junction = junctions.get(String(id)), vertices = junction === undefined ? byName.get(String(id)) : [junction];
    return vertices ? [{ id, vertices }] : [];
  };
  const { terminals = [], sources } = question;
  checkConnected(network, [...new Set(terminals)].flatMap(accessOf), sources?.flatMap(accessOf));
}
