import type { Id } from "../types.ts";

/** A place: x and y, or longitude and latitude. */
export type Position = readonly [x: number, y: number];

/** What the positions in an instance's `nodes` mean, and how its edges run between them. */
export interface Geometry {
  /** Whether x and y are degrees of longitude and latitude. */
  lonLat: boolean;
  /** The coordinate reference system, as the input named it. */
  crs?: string;
  /** Edge index → its course. An edge without one is straight. */
  lines?: readonly (readonly Position[] | undefined)[];
}

/** A point that was moved onto the graph to become a terminal. */
export interface Snap {
  /** The vertex that stands for the point. */
  terminal: Id;
  /** Where the point was. */
  point: Position;
  /** How far it moved: metres, or the unit of projected data. This is not part of any cost. */
  distance: number;
}
