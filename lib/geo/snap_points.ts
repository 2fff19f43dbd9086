import { SteinerError } from "../errors.ts";
import { counted, listOf, show } from "../input/wording.ts";
import type { Metric } from "./metric.ts";
import type { SegmentIndex } from "./segment_index.ts";
import type { Point } from "./types.ts";

/** How far points may move, and where to report on them. */
export interface SnapContext {
  readonly settings: { readonly maxSnap?: number; readonly skipMissing: boolean; readonly serviceLines?: boolean };
  readonly warnings: string[];
}

/** In metres. A point that is farther from the network than this may be in another coordinate system. */
const SUSPICIOUS_DISTANCE = 1000;

/** Point → its nearest place: the segment, or −1 if the point is left out as too far, how far along, and how far off. */
export interface Nearest {
  segment: Int32Array;
  along: Float64Array;
  distance: Float64Array;
}

/** Gives each point a name of its own: "point 3" if it has none, and "Mill (2)" for a second "Mill". */
export function namePoints(points: readonly Point[], isTaken: (name: string) => boolean): string[] {
  const used = new Set<string>(), copies = new Map<string, number>();
  return points.map((point, i) => {
    const base = point.name ?? `point ${i + 1}`;
    let name = base, copy = copies.get(base) ?? 1;
    while (used.has(name) || isTaken(name)) name = `${base} (${++copy})`;
    if (copy > 1) copies.set(base, copy);
    used.add(name);
    return name;
  });
}

/** Finds the nearest place for each point, holds it against `maxSnap`, and reports how far the points moved. */
export function snapPoints(
  points: readonly Point[],
  names: readonly string[],
  index: SegmentIndex,
  { metric: { describe, metre = 1 }, onto }: { metric: Metric; onto: "line" | "vertex" },
  { settings: { maxSnap = Infinity, skipMissing, serviceLines }, warnings }: SnapContext,
): Nearest {
  const { length } = points;
  const nearest = {
    segment: new Int32Array(length),
    along: new Float64Array(length),
    distance: new Float64Array(length),
  };
  const tooFar: { name: string; distance: number }[] = [];
  let movedCount = 0, name = "", distance = 0;
  points.forEach(({ position }, i) => {
    const hit = index.nearest(position)!;
    nearest.segment[i] = hit.distance > maxSnap ? -1 : hit.segment;
    nearest.along[i] = hit.along;
    nearest.distance[i] = hit.distance;
    if (hit.distance > maxSnap) return tooFar.push({ name: names[i], distance: hit.distance });
    // Less than a millimetre is the rounding of the coordinates.
    if (hit.distance <= 1e-3 * metre) return;
    movedCount++;
    if (hit.distance > distance) [name, distance] = [names[i], hit.distance];
  });
  tooFar.sort((a, b) => b.distance - a.distance);
  const doubt = (distance: number) =>
    distance > SUSPICIOUS_DISTANCE * metre ? " If a file is in another coordinate system, name that with --crs." : "";
  if (tooFar.length > 0) {
    const cause =
      `${counted(tooFar.length, "point is", "points are")} more than ${describe(maxSnap)} from the nearest ` +
      `${onto}, the farthest ${describe(tooFar[0].distance)}: ${listOf(tooFar.map(({ name }) => name))}.`;
    if (!skipMissing) {
      const remedy = `Raise --max-snap, or leave such points out with --skip-missing.${doubt(tooFar[0].distance)}`;
      throw new SteinerError("invalid-input", `${cause} ${remedy}`);
    }
    warnings.push(`${cause} Such points were left out.${doubt(tooFar[0].distance)}`);
  }
  if (serviceLines) {
    if (doubt(distance)) {
      warnings.push(`${show(name)} is ${describe(distance)} from the nearest line.${doubt(distance)}`);
    }
  } else if (movedCount > 0) {
    warnings.push(
      `${counted(movedCount, "point was", "points were")} moved to the nearest ${onto}, ${show(name)} ` +
        `the farthest, by ${describe(distance)}. These distances are not part of the cost` +
        `${onto === "line" ? " without --service-lines" : ""}.${doubt(distance)}`,
    );
  }
  return nearest;
}
