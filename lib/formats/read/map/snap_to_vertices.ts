import { SteinerError } from "../../../errors.ts";
import { positionsOf } from "../../positions.ts";
import type { Context, Reading } from "../../reading.ts";
import type { Snap } from "../../types.ts";
import { metricOf } from "../../../geo/metric.ts";
import { SegmentIndex } from "../../../geo/segment_index.ts";
import { checkSameSystem, namePoints, type PointSet, snapPoints } from "../../../geo/snap_points.ts";

/** Moves each point to the nearest vertex that has a position, in a graph whose edges cannot be split. */
export function snapToVertices(sets: readonly PointSet[], reading: Reading, context: Context): Snap[] {
  const placed = positionsOf(reading);
  if (placed.size === 0) {
    const message = `${sets[0].name} holds points, but the graph's vertices have no positions. List their ids instead.`;
    throw new SteinerError("invalid-input", message);
  }
  const ids = [...placed.keys()], positions = [...placed.values()];
  const geometry = reading.geometry ?? { lonLat: false };
  for (const set of sets) checkSameSystem(set, geometry, positions);
  const index = new SegmentIndex(ids.map((_, v) => ({ from: v, to: v })), positions, metricOf(geometry.lonLat));
  const points = namePoints(sets.flatMap(({ points }) => points), () => false);
  return snapPoints(points, index, { lonLat: geometry.lonLat, onto: "vertex" }, context)
    .map(({ snap, hit }) => ({ ...snap, terminal: ids[hit.segment.from] }));
}
