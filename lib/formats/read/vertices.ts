import type { Node } from "../../types.ts";
import { isCoordinate, toNumber } from "../numbers.ts";
import type { Context, Reading } from "../reading.ts";
import { findAxisPairs, namesDegrees } from "../table/column_names.ts";
import type { Position } from "../types.ts";
import { type Fields, fieldsOfRecords } from "./fields.ts";
import type { AttributedGraph } from "./attributed_graph.ts";

type NodesOfGraph = Pick<AttributedGraph, "nodes" | "about" | "placeOfNode" | "namesComeFirst">;

/** The nodes with their positions, what those mean, and the nodes' other attributes. */
export function readVertices(graph: NodesOfGraph, context: Context): Pick<Reading, "nodes" | "vertices" | "geometry"> {
  const { nodes, about, placeOfNode = (v) => `nodes[${v}]`, namesComeFirst } = graph;
  const records = nodes.map(({ attributes }) => attributes);
  const fields = context.found.vertexFields = fieldsOfRecords(records, "attribute", placeOfNode);
  const { axes, lonLat } = chooseAxes(fields, context), crs = typeof about?.crs === "string" ? about.crs : undefined;
  return {
    nodes: nodes.map(({ id, attributes }): Node => {
      const position = toPosition(axes.map((name) => attributes[name])) ?? toPosition(attributes.pos);
      return position ? { id, x: position[0], y: position[1] } : id;
    }),
    ...(fields.names.length > 0 && { vertices: { ids: nodes.map(({ id }) => id), fields, namesComeFirst } }),
    ...((lonLat || crs) && { geometry: { lonLat, ...(crs && { crs }) } }),
  };
}

/** The caller's two attributes, or else `x` and `y`, which are in the graph's own system, or else any usual pair. */
function chooseAxes({ names, find, holdsNumbers }: Fields, { settings }: Context): { axes: string[]; lonLat: boolean } {
  const pairs = findAxisPairs(names).filter(({ first }) => holdsNumbers(names[first]));
  const chosen = settings.coordinates?.flatMap((word) => find(word) ?? []);
  if (chosen?.length === 2) {
    return { axes: chosen, lonLat: pairs.some((pair) => names[pair.first] === chosen[0] && namesDegrees(pair)) };
  }
  const pair = pairs.find(({ markers, stem }) => markers === "x y" && stem.length === 0) ?? pairs[0];
  return pair
    ? { axes: [names[pair.first], names[pair.second]], lonLat: namesDegrees(pair) }
    : { axes: [], lonLat: false };
}

export function toPosition(pair: unknown): Position | undefined {
  if (!Array.isArray(pair)) return undefined;
  const x = toNumber(pair[0]), y = toNumber(pair[1]);
  return isCoordinate(x) && isCoordinate(y) ? [x, y] : undefined;
}
