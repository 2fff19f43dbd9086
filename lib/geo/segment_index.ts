import Flatbush from "npm:flatbush@^4.7.0";
import type { Position } from "./types.ts";
import type { Metric } from "./metric.ts";

/** A straight piece of a line between two vertices. With both ends the same, it stands for a vertex. */
export interface Segment {
  readonly from: number;
  readonly to: number;
}

/** The place on a segment that is nearest to some point. */
export interface Hit<Item extends Segment = Segment> {
  segment: Item;
  /** How far along the segment, from 0 to 1. */
  along: number;
  position: Position;
  distance: number;
}

/** Closer to an end than this share of the segment is at the end: the rest is the noise of the arithmetic. */
const AT_THE_END = 1e-9;

/** Finds the nearest place on a set of segments, through a packed R-tree. */
export class SegmentIndex<Item extends Segment> {
  private readonly tree: Flatbush | undefined;

  constructor(
    private readonly segments: readonly Item[],
    private readonly positions: readonly Position[],
    private readonly metric: Metric,
  ) {
    if (segments.length === 0) return;
    this.tree = new Flatbush(segments.length);
    for (const { from, to } of segments) {
      const [x1, y1] = positions[from], [x2, y2] = positions[to];
      this.tree.add(Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2));
    }
    this.tree.finish();
  }

  /** The nearest place within `reach` on a segment that `allows` accepts; in a tie, on the first such segment. */
  nearest(point: Position, reach = Infinity, allows?: (segment: Item) => boolean): Hit<Item> | undefined {
    if (!this.tree) return undefined;
    const [x, y] = point, scale = this.metric.scaleAt(y);
    const filter = allows && ((i: number) => allows(this.segments[i]));
    // The nearest box need not hold the nearest segment, but it bounds the search for it.
    const [guess] = this.tree.neighbors(x, y, 1, 1.01 * reach / Math.min(...scale), filter);
    if (guess === undefined) return undefined;
    let best = this.project(point, scale, this.segments[guess]), bestIndex = guess;
    const radius = 1.01 * Math.min(best.distance, reach), dx = radius / scale[0], dy = radius / scale[1];
    for (const i of this.tree.search(x - dx, y - dy, x + dx, y + dy, filter)) {
      const hit = this.project(point, scale, this.segments[i]);
      if (hit.distance < best.distance || (hit.distance === best.distance && i < bestIndex)) {
        [best, bestIndex] = [hit, i];
      }
    }
    return best.distance <= reach ? best : undefined;
  }

  private project(point: Position, [sx, sy]: Position, segment: Item): Hit<Item> {
    const a = this.positions[segment.from], b = this.positions[segment.to];
    const dx = (b[0] - a[0]) * sx, dy = (b[1] - a[1]) * sy;
    const share = ((point[0] - a[0]) * sx * dx + (point[1] - a[1]) * sy * dy) / (dx * dx + dy * dy);
    const along = !(share > AT_THE_END) ? 0 : share < 1 - AT_THE_END ? share : 1;
    const position: Position = along === 1 ? b : [a[0] + along * (b[0] - a[0]), a[1] + along * (b[1] - a[1])];
    return { segment, along, position, distance: this.metric.distance(point, position) };
  }
}
