import { SteinerError } from "../errors.ts";
import { counted, listOf, show } from "../input/wording.ts";
import type { Metric } from "./metric.ts";
import type { Hit, SegmentIndex } from "./segment_index.ts";
import type { Point } from "./types.ts";

/** How far points may move, and where to report on them. */
export interface SnapContext {
  readonly settings: { readonly maxSnap?: number; readonly skipMissing: boolean; readonly serviceLines?: boolean };
  readonly warnings: string[];
}

export type NamedPoint = Point & { name: string };

/** In metres. A point that is farther from the network than this may be in another coordinate system. */
const SUSPICIOUS_DISTANCE = 1000;

/** Gives each point a name of its own: "point 3" if it has none, and "Mill (2)" for a second "Mill". */
export function namePoints(points: readonly Point[], isTaken: (name: string) => boolean): NamedPoint[] {
  const used = new Set<string>(), copies = new Map<string, number>();
  return points.map((point, i) => {
    const base = point.name ?? `point ${i + 1}`;
    let name = base, copy = copies.get(base) ?? 1;
    while (used.has(name) || isTaken(name)) name = `${base} (${++copy})`;
    if (copy > 1) copies.set(base, copy);
    used.add(name);
    return { ...point, name };
  });
}

/** The nearest place for each point, or nothing for one that is left out as too far. Reports how far they moved. */
export function snapPoints(
  points: readonly NamedPoint[],
  index: SegmentIndex,
  { metric: { describe, metre = 1 }, onto }: { metric: Metric; onto: "line" | "vertex" },
  { settings: { maxSnap = Infinity, skipMissing, serviceLines }, warnings }: SnapContext,
): (Hit | undefined)[] {
  const hits = points.map(({ position }) => index.nearest(position)!);
  const farthestFirst = points.map(({ name }, i) => ({ name, distance: hits[i].distance }))
    .sort((a, b) => b.distance - a.distance);
  const tooFar = farthestFirst.filter(({ distance }) => distance > maxSnap);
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
  // Less than a millimetre is the rounding of the coordinates.
  const moved = farthestFirst.slice(tooFar.length).filter(({ distance }) => distance > 1e-3 * metre);
  const [{ name, distance } = { name: "", distance: 0 }] = moved;
  if (serviceLines) {
    if (doubt(distance)) {
      warnings.push(`${show(name)} is ${describe(distance)} from the nearest line.${doubt(distance)}`);
    }
  } else if (moved.length > 0) {
    warnings.push(
      `${counted(moved.length, "point was", "points were")} moved to the nearest ${onto}, ${show(name)} ` +
        `the farthest, by ${describe(distance)}. These distances are not part of the cost` +
        `${onto === "line" ? " without --service-lines" : ""}.${doubt(distance)}`,
    );
  }
  return hits.map((hit) => hit.distance <= maxSnap ? hit : undefined);
}
