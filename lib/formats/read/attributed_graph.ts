import { isRecord } from "../../input/values.ts";
import { show } from "../../input/wording.ts";
import type { Id } from "../../types.ts";
import { type Context, faultAt, type Place, type Question, type Reading } from "../reading.ts";
import type { Position } from "../types.ts";
import { applyWays, type Ways, type WeightedEdge, type WeightedReading } from "./directions.ts";
import { chooseWeight, weighBy } from "./edge_weights.ts";
import { findOneWays, findPricedWays, routingCost, withoutClosures } from "./edge_ways.ts";
import { type Attributes, type Fields, fieldsOfRecords } from "./fields.ts";
import { readVertices, toPosition } from "./vertices.ts";

/** A graph whose parts carry named values, as in GraphML, GML, node-link JSON and graphology. */
export interface AttributedGraph {
  nodes: { id: Id; attributes: Attributes }[];
  /** An edge may say for itself whether it is directed. */
  edges: { source: Id; target: Id; attributes: Attributes; directed?: boolean }[];
  placeOfEdge: (index: number) => Place;
  placeOfNode?: (index: number) => Place;
  /** What the file says of its edges, if anything. */
  directed?: boolean;
  /** The graph's own attributes. */
  about?: Attributes;
  question?: Question;
  namesComeFirst?: boolean;
}

/** Attributes that name an edge or its ends. They are often numbers, but never weights. */
const NAMING = /^(source|target|from|to|id|key|osmid|suid|edge ?id)$/i;

/** Picks weights, directions, positions and courses out of the attributes. */
export async function readAttributedGraph(graph: AttributedGraph, context: Context): Promise<Reading> {
  const { found } = context, records = graph.edges.map(({ attributes }) => attributes);
  const fields = found.edgeFields = fieldsOfRecords(records, "attribute", graph.placeOfEdge);
  const { geometry, ...vertices } = readVertices(graph, context);
  const offered = fields.names.filter((name) => !NAMING.test(name) && !found.ends?.includes(name));
  const name = routingCost(fields, context) ?? chooseWeight(fields, offered, context);
  const { weights, weightedBy, isBuilt } = weighBy(withoutClosures(fields, name), name, context);
  if (name === "length" && /^OSMnx/.test(String(graph.about?.created_with))) found.unit = "m";
  const weightOf = (e: number) => isBuilt(e) ? 0 : weights?.[e] ?? 1;
  const edges = graph.edges.map(({ source, target }, e): WeightedEdge => [source, target, weightOf(e)]);
  const lines = fields.names.includes("geometry") ? await readCourses(fields.values("geometry")) : undefined;
  return direct(graph, fields, findPricedWays(fields, name, context), {
    edges,
    ...vertices,
    question: graph.question,
    weightedBy,
    isBuilt,
    edgeRecords: fields.recordAt,
    geometry: lines ? { lonLat: false, ...geometry, lines } : geometry,
  }, context);
}

/** In a format that lists its nodes, an edge to any other is a slip or a loss. A file may list none at all. */
export function refuseUndeclaredEnds({ nodes, edges, placeOfEdge }: AttributedGraph): void {
  const declared = new Set(nodes.map(({ id }) => String(id)));
  for (const [e, { source, target }] of nodes.length > 0 ? edges.entries() : []) {
    const stray = [source, target].find((id) => !declared.has(String(id)));
    if (stray === undefined) continue;
    throw faultAt(
      placeOfEdge(e),
      `this edge ends at ${show(stray)}, which is not declared as a node. Declare it, or correct the edge.`,
    );
  }
}

/** A file's own marks count only under `--directed`: then the edges that it calls undirected run both ways. */
function direct(
  graph: AttributedGraph,
  fields: Fields,
  priced: Ways | undefined,
  reading: WeightedReading,
  context: Context,
): Reading {
  const { warnings } = context, isArc = (e: number) => graph.edges[e].directed ?? graph.directed;
  const directed = Boolean(context.settings.directed || graph.question?.directed);
  if (priced) return applyWays(reading, priced, directed, context);
  const hasArcs = graph.edges.some((_, e) => isArc(e));
  if (!directed) {
    if (hasArcs) {
      warnings.push(
        "The graph is marked directed, and was read as undirected: each arc can be used both ways. " +
          "--directed keeps the directions.",
      );
    }
    return reading;
  }
  if (hasArcs) {
    return applyWays(reading, (e, weight) => [weight, isArc(e) === false ? weight : Infinity], true, context);
  }
  const marked = findOneWays(fields, context);
  if (marked) return applyWays(reading, marked, true, context);
  if (graph.directed === false) {
    warnings.push(
      "The graph is marked undirected, but under --directed each edge runs from its source to its target only.",
    );
  }
  return reading;
}

/** Reads lines in well-known text, as OSMnx writes them, or as GeoJSON geometries. */
async function readCourses(geometries: readonly unknown[]): Promise<(readonly Position[] | undefined)[]> {
  const { readCourse } = await import("./map/wkt.ts");
  return geometries.map((geometry) => {
    if (typeof geometry === "string") return readCourse(geometry);
    const course = isRecord(geometry) && Array.isArray(geometry.coordinates)
      ? geometry.coordinates.map(toPosition)
      : [];
    return course.length > 1 && course.every((position) => position !== undefined) ? course : undefined;
  });
}
