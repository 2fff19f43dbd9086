import { rounded } from "../input/wording.ts";
import type { Position } from "./types.ts";

/** The mean radius of the Earth, in metres. */
const EARTH_RADIUS = 6_371_008.8;
const RADIANS = Math.PI / 180;

/** How to measure on a map. */
export interface Metric {
  distance(a: Position, b: Position): number;
  /** The lengths of one unit of x and of y, near the given y. */
  scaleAt(y: number): Position;
  /** A distance with its unit, for messages. */
  describe(distance: number): string;
}

const PLANE: Metric = {
  distance: (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]),
  scaleAt: () => [1, 1],
  describe: (distance) => `${rounded(distance, 4)} map units`,
};

const SPHERE: Metric = {
  // The haversine formula, which stays exact for short steps.
  distance([lon1, lat1], [lon2, lat2]) {
    const h = Math.sin((lat2 - lat1) * RADIANS / 2) ** 2 +
      Math.cos(lat1 * RADIANS) * Math.cos(lat2 * RADIANS) * Math.sin((lon2 - lon1) * RADIANS / 2) ** 2;
    return 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(h)));
  },
  scaleAt: (lat) => [EARTH_RADIUS * RADIANS * Math.max(1e-6, Math.cos(lat * RADIANS)), EARTH_RADIUS * RADIANS],
  describe: (distance) => `${rounded(distance, 4)} m`,
};

export function metricOf(lonLat: boolean): Metric {
  return lonLat ? SPHERE : PLANE;
}

/** The smallest box around some positions. */
export function boundsOf(positions: Iterable<Position>): { left: number; right: number; bottom: number; top: number } {
  let left = Infinity, right = -Infinity, bottom = Infinity, top = -Infinity;
  for (const [x, y] of positions) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  return { left, right, bottom, top };
}
