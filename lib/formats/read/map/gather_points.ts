import { namePoints } from "../../../geo/snap_points.ts";
import type { Point } from "../../../geo/types.ts";
import type { Context } from "../../reading.ts";
import type { Asked } from "../question.ts";
import { alignPoints, checkOwnPoints, type Target } from "./align_points.ts";

/** The points of all files, in the network's coordinate system, each with a name of its own. */
export interface Gathered {
  points: Point[];
  names: string[];
  /** The index in `points` of a point as its file gave it. */
  placeOf(point: Point): number;
}

/** Gathers the points of a question. A building that two files give, say as a prize and in a group, becomes one point. */
export async function gatherPoints(
  { pointSets, question }: Asked,
  target: Target,
  { isOwn, isTaken }: { isOwn: (point: Point) => boolean; isTaken: (name: string) => boolean },
  context: Context,
): Promise<Gathered> {
  // Plain terminals at one place are joined for free, and each keeps its name.
  const merges = context.settings.serviceLines || question.prizes || question.groups || question.sources;
  const points: Point[] = [], places = new Map<Point, number>(), earlier = new Map<string, number>();
  for (const [s, set] of pointSets.entries()) {
    const first = points.length;
    if (isOwn(set.points[0])) checkOwnPoints(set, target, context);
    const aligned = isOwn(set.points[0]) ? set.points : await alignPoints(set, target, context);
    aligned.forEach((point, i) => {
      const twin = earlier.size > 0 ? earlier.get(`${point.position}`) : undefined;
      const isSame = twin !== undefined && (points[twin].name ?? point.name) === (point.name ?? points[twin].name);
      places.set(set.points[i], isSame ? twin : points.push(point) - 1);
    });
    if (!merges || s === pointSets.length - 1) continue;
    for (let place = first; place < points.length; place++) earlier.set(`${points[place].position}`, place);
  }
  return { points, names: namePoints(points, isTaken), placeOf: (point) => places.get(point)! };
}
