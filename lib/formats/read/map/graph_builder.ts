import { CourseList, extendGeometry, reversed } from "../../../geo/courses.ts";
import { lengthOf } from "../../../geo/metric.ts";
import { NumberList } from "../../../geo/number_list.ts";
import { EDGE_KINDS, type EdgeKind, type MapPoint, type Position } from "../../../geo/types.ts";
import type { Id } from "../../../types.ts";
import type { Reading } from "../../reading.ts";
import { type LineMap, NO_FEATURE } from "./line_map.ts";

/** An edge from `ends[0]` to `ends[1]`. */
interface Piece {
  ends: [Id, Id];
  xy: number[];
  length: number;
  weight: number;
  kind: EdgeKind;
  feature: number;
}

/** Turns the lines of a map into edges, with their courses and what they stand for. */
export class GraphBuilder {
  private readonly edges: [Id, Id, number][] = [];
  private readonly nodes: { id: Id; x: number; y: number }[] = [];
  private readonly courses: CourseList;
  private readonly lengths: NumberList<Float64Array>;
  private readonly kinds: NumberList<Uint8Array>;
  private readonly features: NumberList<Int32Array>;
  /** The names by position that cuts have taken. */
  private readonly cutNames = new Set<string>();
  /** Vertex → its id, once it is among the nodes. */
  private readonly ids: (Id | undefined)[];

  /** `accessCount` is about how many places the points have on the lines. Each adds a cut and an edge. */
  constructor(private readonly map: LineMap, private readonly directed: boolean, accessCount: number) {
    const { vertices, from } = map.network, edgeCount = from.length + 2 * accessCount;
    this.ids = new Array(vertices.count);
    this.courses = new CourseList(edgeCount, 2 * edgeCount);
    this.lengths = new NumberList(Float64Array, edgeCount);
    this.kinds = new NumberList(Uint8Array, edgeCount);
    this.features = new NumberList(Int32Array, edgeCount);
  }

  /** Makes edges end at a vertex, and gives it this id unless it has one. */
  name(vertex: number, id: Id): void {
    this.map.network.pin(vertex);
    this.idOf(vertex, id);
  }

  addStretches(): void {
    const { network, featureOfLine, isJunction, isBuilt, directionOf, weigh } = this.map;
    for (const { line, vertices } of network.stretches(isJunction)) {
      const feature = featureOfLine[line] ?? NO_FEATURE, isDrawn = feature !== NO_FEATURE;
      const xy = network.courseThrough(vertices), length = lengthOf(xy, network.metric);
      const ends: [Id, Id] = [this.idOf(vertices[0]), this.idOf(vertices[vertices.length - 1])];
      const kind = isDrawn && isBuilt(feature) ? "existing" : "new";
      this.add({ ends, xy, length, weight: weigh(feature, length), kind, feature }, isDrawn ? directionOf(feature) : 0);
    }
  }

  /** Gives a vertex a second id, at the other end of an edge without length. */
  tie(vertex: number, id: Id): void {
    const position = this.map.network.positionOf(vertex), own = this.idOf(vertex);
    if (String(own) === String(id)) return;
    this.place(id, position);
    this.add({
      ends: [own, id],
      xy: [...position, ...position],
      length: 0,
      weight: 0,
      kind: "new",
      feature: NO_FEATURE,
    }, 0);
  }

  /** A straight line from each of the vertices to a point, which `feeds` the network or else is fed by it. */
  addServiceLines(vertices: readonly number[], id: Id, position: Position, feeds: boolean): void {
    const { network, weighServiceLine } = this.map;
    this.place(id, position);
    for (const vertex of vertices) {
      const xy = [...network.positionOf(vertex), ...position], length = lengthOf(xy, network.metric);
      const ends: [Id, Id] = [this.idOf(vertex), id], weight = length > 0 ? weighServiceLine(length) : 0;
      this.add({ ends, xy, length, weight, kind: "service line", feature: NO_FEATURE }, feeds ? -1 : 1);
    }
  }

  finish(points: readonly MapPoint[]): Pick<Reading, "edges" | "nodes" | "geometry"> {
    const stretches = {
      length: this.lengths.values,
      kind: this.kinds.values,
      feature: this.features.values,
      properties: this.map.records,
    };
    const geometry = extendGeometry(this.map.geometry, { courses: this.courses.pack(), stretches, points });
    return { edges: this.edges, nodes: this.nodes, geometry };
  }

  /** `direction` counts only in a directed graph, where 0 makes two edges. */
  private add(piece: Piece, direction: number): void {
    if (!this.directed || direction >= 0) this.addEdge(piece);
    if (!this.directed || direction > 0) return;
    this.addEdge({ ...piece, ends: [piece.ends[1], piece.ends[0]], xy: reversed(piece.xy) });
  }

  private addEdge({ ends, xy, length, weight, kind, feature }: Piece): void {
    this.edges.push([ends[0], ends[1], weight]);
    this.courses.add(xy);
    this.lengths.push(length);
    this.kinds.push(EDGE_KINDS.indexOf(kind));
    this.features.push(feature);
  }

  /** A vertex has the input's id, or else the one that is `wanted`, or else is named by its position. */
  private idOf(vertex: number, wanted?: Id): Id {
    const { ids, network } = this.map;
    return this.ids[vertex] ??= this.place(
      ids[vertex] ?? wanted ?? this.positionName(vertex),
      network.positionOf(vertex),
    );
  }

  /** A bridge and the street below it may each be cut at one position. */
  private positionName(vertex: number): string {
    const { network, ids, vertexOf } = this.map, position = network.positionOf(vertex);
    const base = position.join(" "), shared = network.vertices.find(...position);
    if (shared === vertex) return base;
    let name = shared === undefined ? base : `${base} #2`;
    for (let copy = 2; this.cutNames.has(name) || (ids.length > 0 && vertexOf(name) !== undefined); copy++) {
      name = `${base} #${copy}`;
    }
    this.cutNames.add(name);
    return name;
  }

  private place(id: Id, [x, y]: Position): Id {
    this.nodes.push({ id, x, y });
    return id;
  }
}
