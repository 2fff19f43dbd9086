import { SteinerError } from "../errors.ts";
import { counted, listOf, show } from "../input/wording.ts";
import type { Geometry, Position, Snap } from "./types.ts";
import { epsgCode, fitsDegrees, isLonLat } from "./crs.ts";
import { boundsOf, metricOf } from "./metric.ts";
import type { Hit, Segment, SegmentIndex } from "./segment_index.ts";

/** A place to connect. */
export interface Point {
  name?: string;
  position: Position;
}

/** How far points may move, and where to report on them. */
export interface SnapContext {
  readonly settings: { readonly maxSnap?: number; readonly skipMissing: boolean };
  readonly warnings: string[];
}

/** The points of one file. */
export interface PointSet {
  /** Begins a sentence about the file. */
  name: string;
  points: readonly Point[];
  crs?: string;
}

export type NamedPoint = Required<Point>;

/** Gives each point a name of its own: "point 3" if it has none, and "Mill (2)" for a second "Mill". */
export function namePoints(points: readonly Point[], isTaken: (name: string) => boolean): NamedPoint[] {
  const used = new Set<string>(), copies = new Map<string, number>();
  return points.map(({ name: wanted, position }, i) => {
    const base = wanted ?? `point ${i + 1}`;
    let name = base, copy = copies.get(base) ?? 1;
    while (used.has(name) || isTaken(name)) name = `${base} (${++copy})`;
    copies.set(base, copy);
    used.add(name);
    return { name, position };
  });
}

/** Refuses points that are plainly in another coordinate system than the map, on which all would snap to one edge. */
export function checkSameSystem({ name, points, crs }: PointSet, map: Geometry, onMap: readonly Position[]): void {
  const positions = points.map(({ position }) => position);
  const inDegrees = isLonLat(crs, positions);
  const stray = map.lonLat && positions.some(fitsDegrees) && points.find(({ position }) => !fitsDegrees(position));
  if (stray) {
    const point = `${stray.name === undefined ? "a point" : show(stray.name)} at (${stray.position.join(", ")})`;
    const message = `${name} has ${point}, which is no longitude and latitude. Correct or remove it.`;
    throw new SteinerError("invalid-input", message);
  }
  const { left, right, bottom, top } = boundsOf(onMap);
  const margin = Math.max(right - left, top - bottom);
  const isNear = ([x, y]: Position) =>
    x > left - margin && x < right + margin && y > bottom - margin && y < top + margin;
  const codes = [epsgCode(crs), epsgCode(map.crs)];
  const differ = map.lonLat
    ? !inDegrees
    : codes.includes(undefined)
    ? inDegrees && !onMap.every(fitsDegrees) && !positions.some(isNear)
    : codes[0] !== codes[1];
  const system = (lonLat: boolean, crs?: string) =>
    crs ? show(crs) : lonLat ? "longitude and latitude" : "projected units";
  if (differ) {
    throw new SteinerError(
      "invalid-input",
      `${name} is in ${system(inDegrees, crs)}, but the graph is in ${system(map.lonLat, map.crs)}. ` +
        "Export both in the same coordinate system.",
    );
  }
  if (!positions.some(isNear) && positions.length > 0 && positions.every(([x, y]) => isNear([y, x]))) {
    const message = `${name} lies far from the graph, and seems to have its axes swapped. Put longitude, or x, first.`;
    throw new SteinerError("invalid-input", message);
  }
}

/** Finds the nearest place for each point, holds it against `maxSnap`, and reports how far the points moved. */
export function snapPoints<Item extends Segment>(
  points: readonly NamedPoint[],
  index: SegmentIndex<Item>,
  { lonLat, onto }: { lonLat: boolean; onto: "line" | "vertex" },
  { settings: { maxSnap = Infinity, skipMissing }, warnings }: SnapContext,
): { snap: Snap; hit: Hit<Item> }[] {
  const { describe } = metricOf(lonLat);
  const all = points.map(({ name, position }) => {
    const hit = index.nearest(position)!;
    return { snap: { terminal: name, point: position, distance: hit.distance }, hit };
  });
  const farthestFirst = all.map(({ snap }) => snap).sort((a, b) => b.distance - a.distance);
  const tooFar = farthestFirst.filter(({ distance }) => distance > maxSnap);
  if (tooFar.length > 0) {
    const cause =
      `${counted(tooFar.length, "point is", "points are")} more than ${describe(maxSnap)} from the nearest ` +
      `${onto}, the farthest ${describe(tooFar[0].distance)}: ${listOf(tooFar.map(({ terminal }) => terminal))}.`;
    if (!skipMissing) {
      throw new SteinerError(
        "invalid-input",
        `${cause} Raise --max-snap, or leave such points out with --skip-missing.`,
      );
    }
    warnings.push(`${cause} Such points were left out.`);
  }
  // Less than a millimetre is the rounding of the coordinates.
  const moved = farthestFirst.slice(tooFar.length).filter(({ distance }) => distance > (lonLat ? 1e-3 : 1e-6));
  if (moved.length > 0) {
    warnings.push(
      `${counted(moved.length, "point was", "points were")} moved to the nearest ${onto}, ${show(moved[0].terminal)} ` +
        `the farthest, by ${describe(moved[0].distance)}. These distances are not part of the cost.`,
    );
  }
  return all.filter(({ hit }) => hit.distance <= maxSnap);
}
