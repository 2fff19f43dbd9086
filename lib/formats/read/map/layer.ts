import { CourseList } from "../../../geo/courses.ts";
import { FilePoint, PointTable } from "../../../geo/point_table.ts";
import type { Point, Position, Properties } from "../../../geo/types.ts";
import { checkLimit } from "../../../input/limits.ts";
import { isCoordinate } from "../../numbers.ts";
import { type Context, faultAt, type Place } from "../../reading.ts";
import { type Shape, ShapeError } from "./shape.ts";

/** A file is read for the network's lines, or for points to connect. */
export type Use = "network" | "points";

/**
 * What a corner or a property counts against the limit on bytes. It takes more in any usual file, but a flattened curve
 * or a column's default takes nothing.
 */
const BYTES_OF_A_VALUE = 4;

/** The features of a map, by kind, whatever format they came in. */
export class Layer {
  readonly lines: CourseList = new CourseList();
  /** Line → its feature. The parts of a MultiLineString share one. */
  readonly featureOfLine: number[] = [];
  /** Feature with lines → its properties, and its place in the file. */
  readonly records: Properties[] = [];
  readonly places: Place[] = [];
  readonly points: FilePoint[] = [];
  /** One for each feature with polygons, such as a building's footprint. */
  readonly areas: FilePoint[] = [];
  private readonly pointRecords: Properties[] = [];
  /** Holds both `points` and `areas`. It outlives the layer, which an arrow function would keep. */
  readonly pointTable: PointTable = new PointTable(Array.prototype.at.bind(this.pointRecords));
  /** How many features have no geometry, or an empty one. */
  empty = 0;
  crs?: string;
  /** Whether the format should name its system. */
  expectsCrs = false;
  /** Position of a line → the id of its node, where lines meet by their nodes and not by their positions. */
  nodeIds?: number[];
  private segmentCount = 0;
  private size = 0;

  constructor(private readonly settings: Context["settings"]) {}

  /** Adds a feature, whose geometry `read` gives. `id` names a point that has no name among its properties. */
  add(place: Place, properties: Properties, read: () => Shape | undefined, id?: unknown): void {
    const { limits } = this.settings, before = this.lines.count + this.points.length;
    const polygons: number[][][] = [];
    const visit = (shape: Shape): void => {
      if (shape.type === "collection") return shape.parts.forEach(visit);
      const lines = shape.type === "polygon" ? shape.rings : [shape.xy];
      if (!lines.every((xy) => xy.every(isCoordinate))) throw new ShapeError("a coordinate is not a finite number");
      if (!lines[0]?.length) return;
      if (shape.type === "polygon") polygons.push(shape.rings);
      else if (shape.type === "line") this.addLine(shape.xy);
      else this.points.push(this.addPoint([shape.xy[0], shape.xy[1]], properties, id));
    };
    try {
      const shape = read();
      if (shape) visit(shape);
    } catch (error) {
      if (!(error instanceof ShapeError)) throw error;
      throw faultAt(place, `this geometry cannot be read: ${error.message}. Correct it, or export the layer again.`);
    }
    if (this.featureOfLine.at(-1) === this.records.length) {
      this.records.push(properties);
      this.places.push(place);
    }
    if (polygons.length > 0) {
      const outline = polygons.flat();
      for (const ring of outline) this.size += BYTES_OF_A_VALUE * ring.length / 2;
      this.areas.push(this.addPoint(middleOf(polygons), properties, id, outline));
    } else if (this.lines.count + this.points.length === before) this.empty++;
    for (const value of Object.values(properties)) {
      this.size += Math.max(BYTES_OF_A_VALUE, typeof value === "string" ? value.length : 0);
    }
    checkLimit(limits, "bytes", this.size);
    checkLimit(limits, "vertices", this.points.length + this.areas.length);
  }

  private addPoint(position: Position, properties: Properties, id: unknown, outline?: Point["outline"]): FilePoint {
    this.pointRecords.push(properties);
    return new FilePoint(this.pointTable, this.pointTable.add(nameOf(properties, id), position, outline));
  }

  private addLine(xy: readonly number[]): void {
    checkLimit(this.settings.limits, "edges", this.segmentCount += Math.max(1, xy.length / 2 - 1));
    this.lines.add(xy);
    this.featureOfLine.push(this.records.length);
  }
}

/** The mean of the corners of the outer rings. A ring ends where it begins, so its first corner is left out. */
function middleOf(polygons: readonly number[][][]): Position {
  let x = 0, y = 0, count = 0;
  for (const [ring] of polygons) {
    const isClosed = ring.length > 2 && ring[0] === ring.at(-2) && ring[1] === ring.at(-1);
    for (let at = isClosed ? 2 : 0; at < ring.length; at += 2, count++) x += ring[at], y += ring[at + 1];
  }
  return [x / count, y / count];
}

function nameOf(properties: Properties, id: unknown): string | undefined {
  const { name, Name, NAME } = properties;
  return [name ?? Name ?? NAME, id, properties.id ?? properties.Id ?? properties.ID]
    .map((value) => typeof value === "string" || typeof value === "number" ? String(value).trim() : "")
    .find((text) => text !== "");
}
