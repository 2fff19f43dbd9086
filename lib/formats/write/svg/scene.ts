import { positionsIn } from "../../../geo/metric.ts";
import { groupBy } from "../../../graph/group_by.ts";
import type { Id, Result } from "../../../types.ts";
import { courseOf, endsOf, pointsOf, positionsOf, stretchOf } from "../../positions.ts";
import type { KnownInstance, Position } from "../../types.ts";
import type { Roles } from "../roles.ts";
import { MOST_LABELS } from "./labels.ts";
import { radialLayout } from "./radial_layout.ts";
import type { LineKind, MarkKind } from "./styles.ts";

/** Without coordinates, more edges than these behind the tree are only a grey blur. */
const MOST_EDGES_WITHOUT_POSITIONS = 300;
/** What fits into the outer ring of a layout. The largest are drawn. */
const MOST_LEFT_OUT_WITHOUT_POSITIONS = 200;

export type Course = readonly Position[];

export interface Mark {
  kind: MarkKind;
  id: Id;
  name: string;
  position: Position;
}

/** What there is to draw, in the input's coordinates. Lines are made anew for each pass, and never held together. */
export interface Scene {
  marks: Mark[];
  lines(kind: LineKind): Iterable<Course>;
  /** Whether positions are places on the ground. */
  isMap: boolean;
}

export function sceneOf(result: Result, roles: Roles, instance?: KnownInstance): Scene {
  return (instance && placedScene(result, roles, instance)) ?? ringScene(result, roles, instance);
}

/** The scene at the input's own positions, if the whole tree has them. */
function placedScene(result: Result, roles: Roles, instance: KnownInstance): Scene | undefined {
  const positions = positionsOf(instance), isMap = instance.geometry !== undefined;
  if (positions.size === 0 || !roles.vertices.every((id) => positions.has(String(id)))) return undefined;
  const points = pointsOf(instance), pointsAt = groupBy(points, ({ id }) => String(id));
  const marks = [...markedVertices(roles, isMap), ...roles.leftOut].filter((id) => positions.has(String(id))).flatMap((
    id,
  ) =>
    pointsAt.get(String(id))?.map(({ position, name }) => markFor(id, roles, position, name)) ??
      markFor(id, roles, positions.get(String(id))!)
  );

  function* leads(): Generator<Course> {
    for (const { id, position } of marks) {
      const vertex = positions.get(String(id))!;
      if (roles.isInTree(id) && (vertex[0] !== position[0] || vertex[1] !== position[1])) yield [position, vertex];
    }
  }
  function* footprints(): Generator<Course> {
    for (const { outline = [] } of points) {
      for (const xy of outline) yield [...positionsIn(xy)];
    }
  }
  /** The service lines that the solver did not choose are no streets. */
  function* edges(kind: LineKind): Generator<Course> {
    for (const e of kind === "graph" ? instance.edges.keys() : result.edges.map(({ index }) => index)) {
      const own = stretchOf(instance, e).kind;
      const course = (kind === "graph" ? own !== "service line" : own === kind) && courseOf(instance, positions, e);
      if (course) yield course;
    }
  }
  const lines = (kind: LineKind) => kind === "lead" ? leads() : kind === "footprint" ? footprints() : edges(kind);
  return { marks, lines, isMap };
}

function ringScene(result: Result, roles: Roles, instance?: KnownInstance): Scene {
  const outsiders = roles.leftOut.slice(0, MOST_LEFT_OUT_WITHOUT_POSITIONS);
  const others = instance && instance.edges.length <= MOST_EDGES_WITHOUT_POSITIONS ? instance.edges : [];
  const starts = roles.vertices.length > 0 || others.length === 0 ? roles.vertices : [endsOf(others[0])[0]];
  const at = radialLayout(starts, result.edges, others, outsiders);
  function* lines(kind: LineKind): Generator<Course> {
    for (const edge of kind === "graph" ? others : kind === "new" ? result.edges : []) {
      const [source, target] = endsOf(edge), from = at(source), to = at(target);
      if (from && to) yield [from, to];
    }
  }
  const marks = [...markedVertices(roles, false), ...outsiders].map((id) => markFor(id, roles, at(id)!));
  return { marks, lines, isMap: false };
}

/** On a map, Steiner vertices are named by coordinates or serial numbers, which tell a reader nothing. */
function markedVertices(roles: Roles, isMap: boolean): readonly Id[] {
  const { vertices } = roles;
  return isMap || vertices.length > MOST_LABELS ? vertices.filter((id) => roles.of(id) !== "steiner") : vertices;
}

function markFor(id: Id, roles: Roles, position: Position, name = String(id)): Mark {
  const role = roles.of(id);
  return { kind: roles.isInTree(id) ? role : role === "source" ? "unused" : "missed", id, name, position };
}
