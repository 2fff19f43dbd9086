import { SteinerError } from "../../../errors.ts";
import { describeParts, groupByPart } from "../../../input/disconnected.ts";
import { counted, rounded, show } from "../../../input/wording.ts";
import type { Id } from "../../../types.ts";
import { chooseWeight, UNIT_WEIGHTS } from "../choose_weight.ts";
import { epsgCode, isLonLat } from "../../../geo/crs.ts";
import { type Features, type LineFeature, readFeatures } from "./features.ts";
import { findGaps, narrowestGap, partsOf } from "../../../geo/gaps.ts";
import { LineNetwork, type LineSegment } from "../../../geo/line_network.ts";
import { type Metric, metricOf } from "../../../geo/metric.ts";
import { SegmentIndex } from "../../../geo/segment_index.ts";
import { checkSameSystem, type NamedPoint, namePoints, snapPoints } from "../../../geo/snap_points.ts";
import { checkWeight, toNumber } from "../../numbers.ts";
import { readTerminals } from "../terminals.ts";
import { type Context, type Reading, replacesTerminals } from "../../reading.ts";
import { keepKnown } from "../settle_terminals.ts";
import type { Geometry, Position } from "../../types.ts";

const WEB_MERCATOR = 3857;

/** A terminal, and the vertex of the line network at which it stands. */
interface Site {
  name: string;
  vertex: number;
}

/**
 * Makes a graph of GeoJSON lines. An edge is the stretch of a line between junctions, ends and terminals. A vertex is
 * named by the point that snapped to it, or else by its position. O(n log n) for n coordinates and points.
 */
export async function readGeojson(json: unknown, context: Context): Promise<Reading> {
  const features = readFeatures(json, context.settings.limits);
  const network = new LineNetwork(context.settings.limits);
  const featureOfLine: LineFeature[] = [];
  for (const feature of features.lines) {
    for (const part of feature.parts) featureOfLine[network.addLine(part)] = feature;
  }
  const geometry = describeMap(features, network, context);
  const { lonLat } = geometry, metric = metricOf(lonLat);
  const { weigh, weightedBy } = chooseWeighing(features.lines, lonLat, context);

  const index = new SegmentIndex([...network.segments], network.positions, metric);
  const { points, junctions } = await chooseTerminals(features, network, geometry, context);
  closeGaps(network, index, metric, context);
  const snapped = snapPoints(points ?? [], index, { lonLat, onto: "line" }, context);
  const sites = [
    ...junctions,
    ...snapped.map(({ snap, hit }) => ({ name: `${snap.terminal}`, vertex: network.cutAt(hit) })),
  ];
  for (const { vertex } of junctions) network.pin(vertex);
  checkConnected(sites, network, metric);

  const names = [...network.names];
  for (const { name, vertex } of sites.toReversed()) names[vertex] = name;
  const placed = new Map<string, Position>();
  const edges: [Id, Id, number][] = [], lines: Position[][] = [];
  const addEdge = (source: string, target: string, course: Position[], weight: number) => {
    placed.set(source, course[0]).set(target, course.at(-1)!);
    edges.push([source, target, weight]);
    lines.push(course);
  };
  for (const { line, vertices } of network.stretches()) {
    const course = vertices.map((v) => network.positions[v]);
    addEdge(names[vertices[0]], names[vertices.at(-1)!], course, weigh(lengthOf(course, metric), featureOfLine[line]));
  }
  // Points that meet the line at one place are tied together for free, so that each appears in the tree.
  for (const { name, vertex } of sites) {
    if (name !== names[vertex]) addEdge(names[vertex], name, [network.positions[vertex], network.positions[vertex]], 0);
  }
  return {
    edges,
    nodes: Array.from(placed, ([id, [x, y]]) => ({ id, x, y })),
    terminals: points && sites.map(({ name }) => name),
    terminalsAreFinal: true,
    weightedBy,
    geometry: { ...geometry, lines },
    snaps: snapped.map(({ snap }) => snap),
  };
}

function describeMap({ areas, empty, crs }: Features, network: LineNetwork, { warnings }: Context): Geometry {
  if (network.segments.length === 0) {
    const remedy = "Give the lines as the input, and the points with --terminals-file.";
    throw new SteinerError("invalid-input", `The GeoJSON input has no LineString of any length. ${remedy}`);
  }
  if (areas.length > 0) warnings.push(`Skipped ${counted(areas.length, "polygon")}: only lines make the network.`);
  if (empty > 0) warnings.push(`Skipped ${counted(empty, "feature")} without geometry.`);
  const lonLat = isLonLat(crs, network.positions);
  if (!lonLat && (crs === undefined || isLonLat(crs, []) && epsgCode(crs) === 4326)) {
    warnings.push("The coordinates cannot be longitude and latitude, so they were measured as planar.");
  } else if (epsgCode(crs) === WEB_MERCATOR) {
    warnings.push("Web Mercator stretches lengths away from the equator. For metres, export the map in EPSG:4326.");
  }
  return { lonLat, ...(crs && { crs }) };
}

/** How to weigh a stretch of a feature, or a closed gap, which has none. */
function chooseWeighing(lines: readonly LineFeature[], lonLat: boolean, context: Context) {
  type Weigh = (length: number, feature?: LineFeature) => number;
  const weighing = (weightedBy: string, weigh: Weigh) => ({ weightedBy, weigh });
  if (context.settings.unweighted) return weighing(UNIT_WEIGHTS, () => 1);
  if (context.settings.weight === undefined) {
    return weighing(lonLat ? "length in metres, on a sphere" : "planar length, in map units", (length) => length);
  }
  const names = new Set<string>(), numeric = new Set<string>();
  for (const [name, value] of lines.flatMap(({ properties }) => Object.entries(properties))) {
    names.add(name);
    if (!Number.isNaN(toNumber(value))) numeric.add(name);
  }
  const name = chooseWeight([...names], (name) => numeric.has(name), "property", context)!;
  const wholes = new Map(lines.map((feature) => {
    const value = feature.properties[name];
    const weight = checkWeight(toNumber(value), value, `${feature.path}${feature.path && "."}properties`);
    return [feature, {
      weight,
      length: feature.parts.reduce((sum, part) => sum + lengthOf(part, metricOf(lonLat)), 0),
    }];
  }));
  return weighing(`the property ${show(name)}, shared by length where a line is split`, (length, feature) => {
    const whole = feature && wholes.get(feature);
    return whole ? whole.weight * (whole.length > 0 ? length / whole.length : 1) : 0;
  });
}

function lengthOf(course: readonly Position[], metric: Metric): number {
  let length = 0;
  for (let i = 1; i < course.length; i++) length += metric.distance(course[i - 1], course[i]);
  return length;
}

/** The points to snap, if anyone named terminals, and the vertices that were named by their position. */
async function chooseTerminals(
  features: Features,
  network: LineNetwork,
  geometry: Geometry,
  context: Context,
): Promise<{ points?: NamedPoint[]; junctions: Site[] }> {
  const isJunction = (id: Id) => network.vertexNamed(String(id)) !== undefined;
  // Cuts make vertices with names of this form later on.
  const isReserved = (name: string) => /^-?\d[\d.e+-]* -?\d[\d.e+-]*$/.test(name);
  const own = namePoints(features.points, isReserved);
  if (!replacesTerminals(context)) {
    checkSameSystem(
      { name: "The input's layer of points", points: own, crs: features.crs },
      geometry,
      network.positions,
    );
    return { points: own.length > 0 ? own : undefined, junctions: [] };
  }
  const ownByName = new Map(own.map((point) => [point.name, point]));
  const isKnown = (id: Id) => ownByName.has(String(id)) || isJunction(id);
  const { ids, pointSets } = await readTerminals(context, isKnown);
  for (const set of pointSets) checkSameSystem(set, geometry, network.positions);
  const names = [...new Set(keepKnown(ids, isKnown, [...ownByName.keys()], context).map(String))];
  const points = [...names.flatMap((name) => ownByName.get(name) ?? []), ...pointSets.flatMap((set) => set.points)];
  return {
    points: namePoints(points, isReserved),
    junctions: names.filter(isJunction).map((name) => ({ name, vertex: network.vertexNamed(name)! })),
  };
}

function closeGaps(network: LineNetwork, index: SegmentIndex<LineSegment>, metric: Metric, context: Context): void {
  const { joinTolerance, weight } = context.settings;
  const gaps = joinTolerance ? findGaps(network, index, joinTolerance) : [];
  if (gaps.length === 0) return;
  for (const gap of gaps) {
    network.pin(gap.vertex);
    network.addLine([network.positions[gap.vertex], network.positions[network.cutAt(gap)]]);
  }
  const widest = metric.describe(gaps.reduce((most, { distance }) => Math.max(most, distance), 0));
  const price = weight === undefined ? "" : ` They have no ${show(weight)}, and cost nothing.`;
  context.warnings.push(`Closed ${counted(gaps.length, "gap")} between lines, the widest ${widest}.${price}`);
}

/** Says which points are cut off, and where their lines come closest to the main part. */
function checkConnected(sites: readonly Site[], network: LineNetwork, metric: Metric): void {
  const parts = partsOf(network);
  const groups = groupByPart(sites, ({ vertex }) => parts.find(vertex));
  if (groups.length < 2) return;
  const [main, ...others] = groups.map(([{ vertex }]) => parts.find(vertex));
  const within = (chosen: Set<number>) => network.segments.filter(({ from }) => chosen.has(parts.find(from)));
  const gap = narrowestGap([within(new Set([main])), within(new Set(others))], network.positions, metric);
  const [from, to] = [network.positions[gap.vertex], gap.position].map(([x, y]) => `(${rounded(x)}, ${rounded(y)})`);
  throw new SteinerError(
    "disconnected",
    `No tree connects the points: they lie on ${groups.length} separate networks of lines. ` +
      `${describeParts(groups.map((group) => group.map(({ name }) => name)))} ` +
      `The nearest gap is ${metric.describe(gap.distance)} wide, from ${from} to ${to}. ` +
      `Draw the missing line, or close such gaps with --join-tolerance ${
        rounded(Math.max(1.06 * gap.distance, 1e-6), 2)
      }.`,
  );
}
