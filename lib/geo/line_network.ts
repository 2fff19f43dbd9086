import { checkLimit, type InputLimits } from "../input/limits.ts";
import type { Position } from "./types.ts";
import type { Hit, Segment } from "./segment_index.ts";

/** A segment of a line, with the places at which it has been cut. */
export interface LineSegment extends Segment {
  readonly line: number;
  cuts?: { along: number; vertex: number }[];
}

/** The stretch of a line from one junction, end or terminal to the next: an edge of the graph. */
export interface Stretch {
  line: number;
  vertices: number[];
}

/** Lines that meet wherever they share a coordinate. */
export class LineNetwork {
  /** Vertex → its position. */
  readonly positions: Position[] = [];
  /** Vertex → its position as text, "x y". */
  readonly names: string[] = [];
  /** Each line's segments follow one another. */
  readonly segments: LineSegment[] = [];
  private readonly vertexByName = new Map<string, number>();
  private readonly pinned = new Set<number>();
  private lineCount = 0;

  constructor(private readonly limits: InputLimits) {}

  /** Adds a line, and returns its number. */
  addLine(course: readonly Position[]): number {
    const line = this.lineCount++;
    for (let i = 1, from = -1; i < course.length; i++) {
      if (course[i][0] === course[i - 1][0] && course[i][1] === course[i - 1][1]) continue;
      if (from < 0) from = this.vertexAt(course[0]);
      const to = this.vertexAt(course[i]);
      this.segments.push({ from, to, line });
      from = to;
    }
    return line;
  }

  vertexNamed(name: string): number | undefined {
    return this.vertexByName.get(name);
  }

  /** Makes sure that edges end at this vertex, rather than pass through it. */
  pin(vertex: number): void {
    this.pinned.add(vertex);
  }

  /** The vertex at a place on a segment. The segment is cut there if need be. */
  cutAt({ segment, along, position }: Hit<LineSegment>): number {
    const vertex = along === 0 ? segment.from : along === 1 ? segment.to : this.vertexAt(position);
    if (vertex !== segment.from && vertex !== segment.to) (segment.cuts ??= []).push({ along, vertex });
    this.pin(vertex);
    return vertex;
  }

  /** Vertex → how many segment ends lie there. */
  degrees(): Int32Array {
    const degree = new Int32Array(this.positions.length);
    for (const { from, to } of this.segments) degree[from]++, degree[to]++;
    return degree;
  }

  /** Splits the lines wherever they meet, or were cut or pinned. O(segments), beside sorting the cuts. */
  stretches(): Stretch[] {
    const degree = this.degrees();
    const stretches: Stretch[] = [];
    let current: Stretch | undefined;
    for (const { from, to, line, cuts = [] } of this.segments) {
      let last = from;
      for (const { vertex } of [...cuts.sort((a, b) => a.along - b.along), { vertex: to }]) {
        if (vertex === last) continue;
        if (current?.line !== line || degree[last] !== 2 || this.pinned.has(last)) {
          stretches.push(current = { line, vertices: [last] });
        }
        current.vertices.push(last = vertex);
      }
    }
    return stretches;
  }

  private vertexAt(position: Position): number {
    const name = `${position[0]} ${position[1]}`;
    const known = this.vertexByName.get(name);
    if (known !== undefined) return known;
    checkLimit(this.limits, "vertices", this.positions.push(position));
    this.vertexByName.set(name, this.names.length);
    return this.names.push(name) - 1;
  }
}
