import { SteinerError } from "../errors.ts";
import { lineOf } from "../geo/courses.ts";
import { EDGE_KINDS, type EdgeKind, type MapPoint, type Properties } from "../geo/types.ts";
import { show } from "../input/wording.ts";
import type { Edge, Id, Instance, Node } from "../types.ts";
import { isCoordinate } from "./numbers.ts";
import type { KnownInstance, Position } from "./types.ts";

/** Id, as a string → position, for the vertices that have one. */
export type Positions = Map<string, Position>;

export function positionsOf({ nodes = [] }: Pick<Instance, "nodes">): Positions {
  const positions: Positions = new Map();
  for (const node of nodes) {
    if (typeof node !== "object" || node.x === undefined || node.y === undefined) continue;
    if (isCoordinate(node.x) && isCoordinate(node.y)) positions.set(String(node.id), [node.x, node.y]);
  }
  return positions;
}

export function endsOf(edge: Edge): readonly [Id, Id] {
  return "source" in edge ? [edge.source, edge.target] : [edge[0], edge[1]];
}

export function weightOf(edge: Edge): number | undefined {
  return "source" in edge ? edge.weight : edge[2];
}

export function idOf(node: Node): Id {
  return typeof node === "object" ? node.id : node;
}

/** The points that have a part in the question, where they really are. */
export function pointsOf({ geometry, snaps = [] }: KnownInstance): readonly MapPoint[] {
  return geometry?.points ?? snaps.map(({ terminal, point }) => ({ id: terminal, position: point }));
}

/** The course of the instance's edge `index`: its real geometry, or else straight, if both ends have a position. */
export function courseOf(
  instance: KnownInstance,
  positions: Positions,
  index: number,
): readonly Position[] | undefined {
  const line = lineOf(instance.geometry, index);
  if (line || index >= instance.edges.length) return line;
  const [from, to] = endsOf(instance.edges[index]).map((id) => positions.get(String(id)));
  return from && to && [from, to];
}

/** What the instance's edge `index` stands for. Only a map knows its length and its feature. */
export function stretchOf(
  { geometry }: KnownInstance,
  index: number,
): { kind: EdgeKind; length?: number; properties?: Properties } {
  const stretches = geometry?.stretches, length = stretches?.length[index];
  return {
    kind: EDGE_KINDS[stretches?.kind[index] ?? 0],
    length: Number.isFinite(length) ? length : undefined,
    properties: stretches?.properties[stretches.feature[index]],
  };
}

/** The error for a map that cannot be drawn. */
export function noPositionError(id?: Id): SteinerError {
  return new SteinerError(
    "invalid-option",
    `GeoJSON needs positions, and the input has none${id === undefined ? "" : ` for ${show(id)}`}. ` +
      "Give the nodes x and y, or choose another format, such as svg or csv.",
  );
}
