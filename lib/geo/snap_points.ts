import { SteinerError } from "../errors.ts";
import { NumberList } from "../graph/number_list.ts";
import { VertexNumbers } from "../input/vertex_numbers.ts";
import { counted, listOf, show } from "../input/wording.ts";
import type { Metric } from "./metric.ts";
import type { PointTable } from "./point_table.ts";
import type { SegmentIndex } from "./segment_index.ts";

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
  /** The points that are not left out. */
  kept: Int32Array;
}

/** Gives each point a name of its own: "point 3" if it has none, and "Mill (2)" for a second "Mill". */
export function namePoints(given: readonly (string | undefined)[], isTaken: (name: string) => boolean): string[] {
  const used = new VertexNumbers(0), copies = new Map<string, number>();
  given.forEach((own, i) => {
    const base = own ?? `point ${i + 1}`;
    let name = base, copy = copies.get(base) ?? 1;
    while (isTaken(name) || !used.addNew(name)) name = `${base} (${++copy})`;
    if (copy > 1) copies.set(base, copy);
  });
  return used.ids as string[];
}

/** Finds the nearest place for each point, holds it against `maxSnap`, and reports how far the points moved. */
export function snapPoints(
  points: PointTable,
  names: readonly string[],
  index: SegmentIndex,
  { metric: { describe, metre = 1 }, onto }: { metric: Metric; onto: "line" | "vertex" },
  { settings: { maxSnap = Infinity, skipMissing, serviceLines }, warnings }: SnapContext,
): Nearest {
  const { count } = points, kept = new NumberList(Int32Array, count), tooFar: number[] = [];
  const nearest = { segment: new Int32Array(count), along: new Float64Array(count), distance: new Float64Array(count) };
  let movedCount = 0, name = "", distance = 0;
  for (let i = 0; i < count; i++) {
    const hit = index.nearest(points.positionAt(i))!;
    nearest.segment[i] = hit.distance > maxSnap ? -1 : hit.segment;
    nearest.along[i] = hit.along;
    nearest.distance[i] = hit.distance;
    (hit.distance > maxSnap ? tooFar : kept).push(i);
    // Less than a millimetre is the rounding of the coordinates.
    if (hit.distance > maxSnap || hit.distance <= 1e-3 * metre) continue;
    movedCount++;
    if (hit.distance > distance) [name, distance] = [names[i], hit.distance];
  }
  tooFar.sort((a, b) => nearest.distance[b] - nearest.distance[a]);
  const doubt = (distance: number) =>
    distance > SUSPICIOUS_DISTANCE * metre ? " If a file is in another coordinate system, name that with --crs." : "";
  if (tooFar.length > 0) {
    const farthest = nearest.distance[tooFar[0]];
    const cause =
      `${counted(tooFar.length, "point is", "points are")} more than ${describe(maxSnap)} from the nearest ` +
      `${onto}, the farthest ${describe(farthest)}: ${listOf(tooFar.map((i) => names[i]))}.`;
    if (!skipMissing) {
      const remedy = `Raise --max-snap, or leave such points out with --skip-missing.${doubt(farthest)}`;
      throw new SteinerError("invalid-input", `${cause} ${remedy}`);
    }
    warnings.push(`${cause} Such points were left out.${doubt(farthest)}`);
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
  return { ...nearest, kept: kept.values };
}
