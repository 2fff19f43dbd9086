import { SteinerError } from "../../../errors.ts";
import { findGaps } from "../../../geo/gaps.ts";
import { joinCrossings, joinEndsOnLines } from "../../../geo/junctions.ts";
import { LineNetwork } from "../../../geo/line_network.ts";
import { lengthOf, type Metric, metricOf, positionsIn } from "../../../geo/metric.ts";
import type { Properties } from "../../../geo/types.ts";
import { SHARED, VertexTable } from "../../../geo/vertex_table.ts";
import { counted, show } from "../../../input/wording.ts";
import type { Context } from "../../reading.ts";
import { findPricedWays, isOneWayName, signOf } from "../edge_ways.ts";
import { weighRecords } from "../edge_weights.ts";
import { geometryOf } from "./coordinates.ts";
import type { Layer } from "./layer.ts";
import { isPositionName, type LineMap, NO_FEATURE } from "./line_map.ts";
import { describeLength, priceLengths } from "./prices.ts";

/** Joins a layer's lines into a network, and finds what they cost. O(n log n) for n positions. */
export async function linesOfLayer(layer: Layer, context: Context): Promise<LineMap & { weightedBy: string }> {
  const { limits } = context.settings, { nodeIds, records, featureOfLine } = layer, lines = layer.lines.pack();
  const geometry = await geometryOf(
    layer.crs,
    () => positionsIn(lines.xy),
    context,
    layer.expectsCrs && layer.lines.count > 0,
  );
  const vertices = new VertexTable(limits, geometry.lonLat);
  const network = new LineNetwork(vertices, metricOf(geometry.lonLat, geometry.unit), limits);
  const ids: string[] = [], vertexById = new Map<string, number>();
  for (let line = 0; line < featureOfLine.length; line++) {
    const course: number[] = [];
    for (let at = lines.start[line]; at < lines.start[line + 1]; at++) {
      // Each node is a group of its own. Those that an editor has not yet uploaded have negative ids.
      const node = nodeIds?.[at], group = node === undefined ? SHARED : Math.abs(2 * node + 0.5);
      const vertex = vertices.at(lines.xy[2 * at], lines.xy[2 * at + 1], group);
      if (node !== undefined) vertexById.set(ids[vertex] ??= String(node), vertex);
      course.push(vertex);
    }
    network.addLine(course);
  }
  if (network.from.length === 0) throw noLinesError(layer, context);
  const pricing = weighFeatures(layer, network.metric, geometry.unit, context);
  joinLines(network, nodeIds !== undefined, context);
  const degree = network.degrees();
  return {
    network,
    geometry,
    featureOfLine,
    records,
    ids,
    vertexOf(id) {
      const name = String(id), [x, y] = isPositionName(name) && !name.includes("#") ? name.split(" ").map(Number) : [];
      const vertex = vertexById.get(name) ?? (x === undefined ? undefined : vertices.find(x, y));
      return vertex !== undefined && degree[vertex] > 0 ? vertex : undefined;
    },
    isJunction: (vertex) => degree[vertex] !== 2,
    directionOf: directions(layer, context),
    ...pricing,
  };
}

function noLinesError({ points, areas }: Layer, { found }: Context): SteinerError {
  const remedy = "Give the lines as the input, and the points with --terminals-file.";
  if (points.length + areas.length > 0) found.holds = "points";
  return new SteinerError(
    "invalid-input",
    `The input has ${
      points.length + areas.length > 0 ? "points or polygons, but " : ""
    }no LineString of any length. ${remedy}`,
  );
}

function weighFeatures(layer: Layer, metric: Metric, unit: string | undefined, context: Context) {
  const { records, places, featureOfLine } = layer, lines = layer.lines.pack(), { settings, found } = context;
  const measure = describeLength({ lonLat: metric.lonLat, unit });
  const { weights, weightedBy, isBuilt } = weighRecords(records, (i) => places[i], "property", context, measure);
  if (!weights && !settings.unweighted) found.unit = unit;
  const wholes = new Float64Array(weights ? records.length : 0);
  for (let line = 0; weights && line < featureOfLine.length; line++) {
    wholes[featureOfLine[line]] += lengthOf(lines.xy, metric, lines.start[line], lines.start[line + 1]);
  }
  const pricing = priceLengths(found.edgeFields!, isBuilt, metric, weights && { weights, lengths: wholes }, context);
  const { rates, describe, weighLength, metresInWeight } = pricing;
  const weigh = (feature: number, length: number): number => {
    if (feature === NO_FEATURE) return weights && !rates ? 0 : weighLength(length, rates?.other);
    if (isBuilt(feature)) return 0;
    const rate = rates?.ofFeature[feature];
    if (!weights) return weighLength(length, rate);
    return weights[feature] * (wholes[feature] > 0 ? length / wholes[feature] : 1) *
      (rate === undefined ? 1 : rate * metresInWeight);
  };
  return {
    isBuilt,
    weigh,
    weighServiceLine: (length: number) => weighLength(length, rates?.serviceLine),
    weightedBy: describe(weightedBy, weights ? ", shared by length where a line is split" : ""),
  };
}

/** Where lines meet by their nodes, the end of one on another is no junction. */
function joinLines(network: LineNetwork, meetByNodes: boolean, { settings, warnings }: Context): void {
  const { joinTolerance, weight, costPerMetre } = settings;
  const ends = meetByNodes ? 0 : joinEndsOnLines(network);
  if (ends > 0) {
    warnings.push(`Joined lines at ${counted(ends, "place")} where one ends on another between its points.`);
  }
  const crossings = settings.joinCrossings ? joinCrossings(network) : 0;
  if (crossings > 0) warnings.push(`Joined lines at ${counted(crossings, "crossing")}.`);
  const gaps = joinTolerance ? findGaps(network, joinTolerance) : [];
  if (gaps.length === 0) return;
  for (const gap of gaps) {
    network.pin(gap.vertex);
    network.addLine([gap.vertex, network.cutAt(gap)]);
  }
  const widest = network.metric.describe(gaps.reduce((most, { distance }) => Math.max(most, distance), 0));
  const price = weight === undefined || costPerMetre ? "" : ` They have no ${show(weight)}, and cost nothing.`;
  warnings.push(`Closed ${counted(gaps.length, "gap")} between lines, the widest ${widest}.${price}`);
}

/** Lines run as they are drawn, unless the layer tells one-way streets from the rest, as OpenStreetMap does. */
function directions({ records, nodeIds }: Layer, context: Context): LineMap["directionOf"] {
  const { settings, found, warnings } = context;
  const priced = settings.directed && findPricedWays(found.edgeFields!, undefined, context);
  if (priced) {
    warnings.push("Lines run both ways, except where their cost or reverse cost is negative.");
    return (feature) => {
      const [forward, backward] = priced(feature, 0);
      return backward === Infinity ? 1 : forward === Infinity ? -1 : 0;
    };
  }
  const name = found.edgeFields!.names.find(isOneWayName) ?? (nodeIds && "oneway");
  if (name === undefined || !settings.directed) return () => 1;
  warnings.push(`Lines run both ways, except where ${show(name)} says otherwise.`);
  const wordOf = ({ [name]: value, junction }: Properties) =>
    typeof value !== "object" && value !== undefined ? String(value) : junction === "roundabout" ? "yes" : "no";
  const words = records.map((record) => wordOf(record).trim().toLowerCase()), isGeofabrik = words.includes("b");
  // OpenStreetMap has further words, such as "alternating", for streets that are open both ways in turn.
  return (feature) => signOf(words[feature], isGeofabrik) ?? 0;
}
