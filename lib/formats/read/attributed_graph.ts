import { isRecord } from "../../input/values.ts";
import { show } from "../../input/wording.ts";
import type { Id, Node } from "../../types.ts";
import { chooseWeight, UNIT_WEIGHTS } from "./choose_weight.ts";
import { isLonLat } from "../../geo/crs.ts";
import { checkWeight, isCoordinate, toNumber } from "../numbers.ts";
import type { Context, Place, Reading } from "../reading.ts";
import type { Position } from "../types.ts";

export type Attributes = Readonly<Record<string, unknown>>;

/** A graph whose parts carry named values, as in GraphML, node-link JSON and graphology. */
export interface AttributedGraph {
  nodes: { id: Id; attributes: Attributes }[];
  edges: { source: Id; target: Id; attributes: Attributes }[];
  placeOfEdge: (index: number) => Place;
  directed: boolean;
  crs?: unknown;
  terminals?: readonly Id[];
}

/** Attributes that name an edge or its ends. They are often numbers, but never weights. */
const NAMING = /^(source|target|from|to|id|key|osmid|edge ?id)$/i;

/** Picks weights, positions, courses and terminals out of the attributes. */
export function readAttributedGraph(graph: AttributedGraph, context: Context): Reading {
  const names = new Set<string>(), numeric = new Set<string>();
  for (const [e, { attributes }] of graph.edges.entries()) {
    // Every edge inherits the same defaults, so only the first is asked for those.
    for (const name of e === 0 ? inheritedKeys(attributes) : Object.keys(attributes)) {
      if (numeric.has(name) || (NAMING.test(name) && name !== context.settings.weight)) continue;
      names.add(name);
      if (!Number.isNaN(toNumber(attributes[name]))) numeric.add(name);
    }
  }
  const name = graph.edges.length > 0
    ? chooseWeight([...names], (name) => numeric.has(name), "attribute", context)
    : undefined;
  const edges = graph.edges.map(({ source, target, attributes }, e): [Id, Id, number] => [
    source,
    target,
    name === undefined ? 1 : checkWeight(toNumber(attributes[name]), attributes[name], graph.placeOfEdge(e)),
  ]);
  if (graph.directed) {
    context.warnings.push("The graph is marked directed, and was read as undirected: each arc can be used both ways.");
  }

  const positions = graph.nodes.map(({ attributes }) => positionOf(attributes));
  const nodes = graph.nodes.map(({ id }, v): Node =>
    positions[v] ? { id, x: positions[v][0], y: positions[v][1] } : id
  );
  const marked = graph.nodes.filter(({ attributes }) => isMarked(attributes)).map(({ id }) => id);
  const lines = names.has("geometry") ? graph.edges.map(({ attributes }) => courseOf(attributes.geometry)) : undefined;
  const crs = typeof graph.crs === "string" ? graph.crs : undefined;
  const namesDegrees = graph.nodes.some(({ attributes: a }) => a.x === undefined && longitudeOf(a) !== undefined);
  const lonLat = (crs !== undefined || namesDegrees) && isLonLat(crs, positions.filter((p) => p !== undefined));
  return {
    edges,
    nodes,
    terminals: graph.terminals ?? (marked.length > 0 ? marked : undefined),
    weightedBy: name === undefined ? UNIT_WEIGHTS : `the attribute ${show(name)}`,
    ...((lonLat || crs || lines) && { geometry: { lonLat, ...(crs && { crs }), ...(lines && { lines }) } }),
  };
}

function inheritedKeys(attributes: Attributes): string[] {
  return [...Object.keys(attributes), ...Object.keys(Object.getPrototypeOf(attributes) ?? {})];
}

function isMarked({ terminal, is_terminal, isTerminal, Terminal }: Attributes): boolean {
  const mark = terminal ?? is_terminal ?? isTerminal ?? Terminal;
  return typeof mark !== "object" && /^\s*(true|yes|1)\s*$/i.test(String(mark));
}

function longitudeOf({ lon, lng, longitude, Longitude }: Attributes): unknown {
  return lon ?? lng ?? longitude ?? Longitude;
}

function positionOf(attributes: Attributes): Position | undefined {
  const { x, y, pos, lat, latitude, Latitude } = attributes;
  return toPosition([x, y]) ?? toPosition(pos) ?? toPosition([longitudeOf(attributes), lat ?? latitude ?? Latitude]);
}

function toPosition(pair: unknown): Position | undefined {
  if (!Array.isArray(pair)) return undefined;
  const x = toNumber(pair[0]), y = toNumber(pair[1]);
  return isCoordinate(x) && isCoordinate(y) ? [x, y] : undefined;
}

/** Reads a line in well-known text, as OSMnx writes it, or as a GeoJSON geometry. */
function courseOf(geometry: unknown): Position[] | undefined {
  const pairs = typeof geometry === "string"
    ? /^\s*LINESTRING[ Z]*\((.*)\)\s*$/is.exec(geometry)?.[1].split(",").map((pair) => pair.trim().split(/\s+/))
    : isRecord(geometry) && geometry.coordinates;
  if (!Array.isArray(pairs) || pairs.length < 2) return undefined;
  const course = pairs.map(toPosition);
  return course.every((position) => position !== undefined) ? course : undefined;
}
