import { SteinerError } from "../../../errors.ts";
import { LineNetwork } from "../../../geo/line_network.ts";
import { lengthOf, metricOf } from "../../../geo/metric.ts";
import { VertexTable } from "../../../geo/vertex_table.ts";
import { VertexNumbers } from "../../../input/vertex_numbers.ts";
import { show } from "../../../input/wording.ts";
import type { Id } from "../../../types.ts";
import { courseOf, endsOf, type Positions, weightOf } from "../../positions.ts";
import type { Context } from "../../reading.ts";
import type { LineMap } from "./line_map.ts";
import type { MappedGraph } from "./map_graph.ts";

/** The edges of a graph as lines that points can split. They meet where the graph says, and nowhere else. */
export function linesOfGraph(reading: MappedGraph, positions: Positions, { settings }: Context): LineMap {
  const { edges, geometry = { lonLat: false }, isBuilt = () => false, pricing } = reading;
  const metric = metricOf(geometry.lonLat, geometry.unit), vertices = new VertexTable(settings.limits, geometry.lonLat);
  const network = new LineNetwork(vertices, metric, settings.limits), instance = { ...reading, terminals: [] };
  const ids: Id[] = [], named = new VertexNumbers(2 * edges.length), vertexOfNamed: number[] = [];
  const vertexFor = (id: Id): number => {
    const position = positions.get(id);
    if (!position) {
      const message = `Points cannot be put on the edges, as ${show(id)} has no position. Give every vertex one.`;
      throw new SteinerError("invalid-input", message);
    }
    const vertex = vertexOfNamed[named.add(id)] ??= vertices.at(...position, 2 * vertices.count);
    ids[vertex] ??= id;
    return vertex;
  };
  const wholes = new Float64Array(edges.length).map((_, e) => {
    const [from, to] = endsOf(edges[e]).map(vertexFor), course = courseOf(instance, positions, e)!;
    const away = (vertex: number) => metric.distance(...course[0], ...network.positionOf(vertex));
    const inner = course.slice(1, -1);
    if (away(to) < away(from)) inner.reverse();
    // The two arcs of a two-way street share their inner vertices, so that a point cuts both.
    const pair = 2 * (Math.min(from, to) * settings.limits.vertices + Math.max(from, to)) + 1;
    const line = [from, ...inner.map(([x, y]) => vertices.at(x, y, pair)), to];
    network.addLine(line);
    return lengthOf(network.courseThrough(line), metric);
  });
  return {
    network,
    geometry: {
      lonLat: geometry.lonLat,
      ...(geometry.crs && { crs: geometry.crs }),
      definition: geometry.definition,
      unit: geometry.unit,
    },
    featureOfLine: [...edges.keys()],
    records: geometry.stretches?.properties ?? [],
    ids,
    vertexOf: (id) => named.has(id) ? vertexOfNamed[named.find(id)] : undefined,
    isJunction: (vertex) => ids[vertex] !== undefined,
    isBuilt,
    directionOf: () => 1,
    weigh: (edge, length) => (weightOf(edges[edge]) ?? 1) * (wholes[edge] > 0 ? length / wholes[edge] : 1),
    weighServiceLine: (length) => pricing!.weighLength(length, pricing!.rates?.serviceLine),
  };
}
