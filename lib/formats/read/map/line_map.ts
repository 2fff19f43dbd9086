import type { LineNetwork } from "../../../geo/line_network.ts";
import type { Geometry, Properties } from "../../../geo/types.ts";
import type { Id } from "../../../types.ts";

/** Stands for the feature of a line that has none, as it only closes a gap. */
export const NO_FEATURE = -1;

/** Lines that points can be placed on: those of a map, or the courses of a graph's edges. */
export interface LineMap {
  network: LineNetwork;
  geometry: Geometry;
  /** Line → its feature. */
  featureOfLine: readonly number[];
  /** Feature → its properties. */
  records: readonly Properties[];
  /** Vertex → the id that the input gives it, if any. */
  ids: readonly (Id | undefined)[];
  vertexOf(id: Id): number | undefined;
  /** Whether edges end at this vertex, though no point is there. */
  isJunction(vertex: number): boolean;
  isBuilt(feature: number): boolean;
  /** Under `--directed`: 1 if the feature runs as it is drawn, −1 if against that, and 0 if both ways. */
  directionOf(feature: number): number;
  /** The weight of a piece of a feature. */
  weigh(feature: number, length: number): number;
  weighServiceLine(length: number): number;
}

/** Whether a name has the form `x y`, which is kept for the vertices that have no other. */
export function isPositionName(name: string): boolean {
  return /^-?\d[\d.e+-]* -?\d[\d.e+-]*( #\d+)?$/.test(name);
}
