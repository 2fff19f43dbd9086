import { CourseList, extendGeometry, reversed } from "../../../geo/courses.ts";
import { lengthOf } from "../../../geo/metric.ts";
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
  private readonly nodes = new Map<string, { id: Id; x: number; y: number }>();
  private readonly courses = new CourseList();
  private readonly facts = { length: [] as number[], kind: [] as number[], feature: [] as number[] };
  /** Vertex → its id, once it has one. */
  private readonly ids: (Id | undefined)[];

  constructor(private readonly map: LineMap, private readonly directed: boolean) {
    this.ids = Array.from({ length: map.network.vertices.count }, (_, vertex) => map.ids[vertex]);
  }

  /** Makes edges end at a vertex, and gives it this id unless it has one. */
  name(vertex: number, id: Id): void {
    this.map.network.pin(vertex);
    this.place(this.ids[vertex] ??= id, this.map.network.positionOf(vertex));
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

  /** A straight line between a vertex and a point, which `feeds` the network or else is fed by it. */
  addServiceLine(vertex: number, id: Id, position: Position, feeds: boolean): void {
    const { network, weighServiceLine } = this.map;
    const xy = [...network.positionOf(vertex), ...position], length = lengthOf(xy, network.metric);
    const ends: [Id, Id] = [this.idOf(vertex), this.place(id, position)],
      weight = length > 0 ? weighServiceLine(length) : 0;
    this.add({ ends, xy, length, weight, kind: "service line", feature: NO_FEATURE }, feeds ? -1 : 1);
  }

  finish(points: readonly MapPoint[]): Pick<Reading, "edges" | "nodes" | "geometry"> {
    const { length, kind, feature } = this.facts;
    const stretches = {
      length: Float64Array.from(length),
      kind: Uint8Array.from(kind),
      feature: Int32Array.from(feature),
      properties: this.map.records,
    };
    const geometry = extendGeometry(this.map.geometry, { courses: this.courses.pack(), stretches, points });
    return { edges: this.edges, nodes: [...this.nodes.values()], geometry };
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
    this.facts.length.push(length);
    this.facts.kind.push(EDGE_KINDS.indexOf(kind));
    this.facts.feature.push(feature);
  }

  /** A vertex without an id is named by its position. A bridge and the street below may each have one there. */
  private idOf(vertex: number): Id {
    const { x, y } = this.map.network;
    let id = this.ids[vertex];
    if (id === undefined) {
      const base = id = `${x[vertex]} ${y[vertex]}`;
      const isOthers = (name: string) => this.nodes.has(name) || (this.map.vertexOf(name) ?? vertex) !== vertex;
      for (let copy = 2; isOthers(id); copy++) id = `${base} (${copy})`;
    }
    return this.place(this.ids[vertex] = id, [x[vertex], y[vertex]]);
  }

  private place(id: Id, [x, y]: Position): Id {
    if (!this.nodes.has(String(id))) this.nodes.set(String(id), { id, x, y });
    return id;
  }
}
