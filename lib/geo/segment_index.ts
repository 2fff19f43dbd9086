import Flatbush from "npm:flatbush@^4.7.0";
import { type Metric, wrapLongitude } from "./metric.ts";
import type { Position } from "./types.ts";

/** Straight pieces of lines. One with both ends the same stands for a vertex. */
export interface Segments {
  /** Vertex → its position. */
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** Segment → its vertices. */
  readonly from: ArrayLike<number>;
  readonly to: ArrayLike<number>;
}

/** A place on a segment, and how far it is from the point that was looked for. */
export interface Hit {
  segment: number;
  /** How far along the segment, from 0 to 1. */
  along: number;
  position: Position;
  distance: number;
}

/** Closer to an end than this share of the segment is at the end: the rest is the noise of the arithmetic. */
const AT_THE_END = 1e-9;

/** A longitude. For lines that stay short of it, no point that matters is nearer the other way round. */
const NEAR_THE_MERIDIAN = 170;

/** Finds the segments near a place, through a packed R-tree. On a sphere, it looks across the 180th meridian. */
export class SegmentIndex {
  private readonly tree: Flatbush | undefined;
  /** What to add to an x to meet the boxes on the other side of the meridian, too. */
  private readonly turns: readonly number[] = [0];

  /** `chosen` lists the segments to hold, if not all. */
  constructor(
    private readonly segments: Segments,
    private readonly metric: Metric,
    private readonly chosen?: readonly number[],
  ) {
    const count = (chosen ?? segments.from).length;
    if (count === 0) return;
    this.tree = new Flatbush(count);
    for (let i = 0; i < count; i++) this.tree.add(...this.boxOf(this.segmentAt(i)));
    this.tree.finish();
    if (metric.lonLat && Math.max(-this.tree.minX, this.tree.maxX) > NEAR_THE_MERIDIAN) this.turns = [0, -360, 360];
  }

  /** The nearest place within `reach` on a segment that `allows` accepts; in a tie, on the first such segment. */
  nearest(point: Position, reach = Infinity, allows?: (segment: number) => boolean): Hit | undefined {
    const [x, y] = point, scale = this.metric.scaleAt(y);
    const filter = allows && ((i: number) => allows(this.segmentAt(i)));
    let best: Hit | undefined;
    // The nearest box need not hold the nearest segment, but it bounds the search for it.
    for (const turn of this.turns) {
      const farthest = 1.01 * Math.min(reach, best?.distance ?? Infinity) / Math.min(...scale);
      const guess = this.tree?.neighbors(this.wrapped(x) + turn, y, 1, farthest, filter)[0];
      if (guess !== undefined) best = nearer(best, this.project(point, scale, this.segmentAt(guess)));
    }
    if (!best) return undefined;
    for (const hit of this.within(point, Math.min(best.distance, reach), allows)) best = nearer(best, hit);
    return best.distance <= reach ? best : undefined;
  }

  /** The nearest place on each segment that comes within `reach`. */
  within(point: Position, reach: number, allows?: (segment: number) => boolean): Hit[] {
    const x = this.wrapped(point[0]), y = point[1], scale = this.metric.scaleAt(y);
    const dx = 1.01 * reach / scale[0], dy = 1.01 * reach / scale[1];
    const hits: Hit[] = [];
    for (const segment of this.search(x - dx, y - dy, x + dx, y + dy)) {
      if (allows && !allows(segment)) continue;
      const hit = this.project(point, scale, segment);
      if (hit.distance <= reach) hits.push(hit);
    }
    return hits;
  }

  /** The segments whose boxes meet that of the given one, itself among them. */
  around(segment: number): number[] {
    return this.search(...this.boxOf(segment));
  }

  /** The place at a share of the way along a segment. */
  placeOn(segment: number, share: number): Omit<Hit, "distance"> {
    const { x, y } = this.segments, a = this.segments.from[segment], b = this.segments.to[segment];
    const along = !(share > AT_THE_END) ? 0 : share < 1 - AT_THE_END ? share : 1;
    if (along === 1) return { segment, along, position: [x[b], y[b]] };
    const step = this.metric.eastward(x[a], x[b]), east = x[a] + along * step;
    const position: Position = [step === x[b] - x[a] ? east : wrapLongitude(east), y[a] + along * (y[b] - y[a])];
    return { segment, along, position };
  }

  private project(point: Position, [sx, sy]: Position, segment: number): Hit {
    const { x, y } = this.segments, a = this.segments.from[segment], b = this.segments.to[segment];
    const dx = this.metric.eastward(x[a], x[b]) * sx, dy = (y[b] - y[a]) * sy;
    const share = (this.metric.eastward(x[a], point[0]) * sx * dx + (point[1] - y[a]) * sy * dy) / (dx * dx + dy * dy);
    const { along, position } = this.placeOn(segment, share);
    return { segment, along, position, distance: this.metric.distance(point[0], point[1], position[0], position[1]) };
  }

  private search(left: number, bottom: number, right: number, top: number): number[] {
    if (!this.tree) return [];
    const found = this.tree.search(left, bottom, right, top);
    if (this.turns.length === 1) return this.chosen ? found.map((i) => this.segmentAt(i)) : found;
    const beyond = this.turns.slice(1).flatMap((turn) => this.tree!.search(left + turn, bottom, right + turn, top));
    return Array.from(new Set(found.concat(beyond)), (i) => this.segmentAt(i));
  }

  private boxOf(segment: number): [number, number, number, number] {
    const { x, y } = this.segments, a = this.segments.from[segment], b = this.segments.to[segment];
    const x1 = this.wrapped(x[a]), step = this.metric.eastward(x[a], x[b]);
    const x2 = step === x[b] - x1 ? x[b] : x1 + step;
    return [Math.min(x1, x2), Math.min(y[a], y[b]), Math.max(x1, x2), Math.max(y[a], y[b])];
  }

  private wrapped(x: number): number {
    return this.metric.lonLat ? wrapLongitude(x) : x;
  }

  private segmentAt(item: number): number {
    return this.chosen ? this.chosen[item] : item;
  }
}

function nearer(best: Hit | undefined, hit: Hit): Hit {
  if (!best || hit.distance < best.distance) return hit;
  return hit.distance === best.distance && hit.segment < best.segment ? hit : best;
}
