import { number, type OptionTable, text, TOGGLE } from "../../../input/option_table.ts";

/** The options of `parseInstance` that concern maps. See `docs/maps.md`. */
export interface MapOptions {
  /** The coordinate system of files that name none: a code such as `EPSG:25832`, a PROJ string or well-known text. */
  crs?: string;
  /** The farthest that a point may be from the graph: metres, or the unit of projected data. Default: any. */
  maxSnap?: number;
  /** Makes each point a leaf, joined by a straight line that counts, to whichever line near it is cheapest overall. */
  serviceLines?: boolean;
  /** What a metre costs: `"250"`, a property that holds it, or `"surface:asphalt=300,*=200,service-line=80"`. */
  costPerMetre?: string;
  /** Joins lines wherever they cross. Otherwise they pass each other there, as at a bridge. */
  joinCrossings?: boolean;
  /** Closes gaps up to this wide between lines, in the unit of `maxSnap`. Default: 0. */
  joinTolerance?: number;
}

const DISTANCE = { ...number("a distance from 0 up", { least: 0 }), placeholder: "DISTANCE" };

export const MAP_OPTIONS: OptionTable<MapOptions> = {
  crs: {
    ...text("a coordinate system such as EPSG:25832"),
    placeholder: "CODE",
    about: "the coordinate system of files that name none, such as EPSG:25832",
  },
  maxSnap: { ...DISTANCE, about: "the farthest that a point may be from the graph" },
  serviceLines: { ...TOGGLE, about: "each point is a leaf, on a line of its own to the best street nearby" },
  costPerMetre: {
    ...text("a number, a property, or rates such as surface:asphalt=300,*=200,service-line=80"),
    placeholder: "RATES",
    about: "250, a property, or surface:asphalt=300,*=200,service-line=80",
  },
  joinCrossings: { ...TOGGLE, about: "join lines that cross without a shared point" },
  joinTolerance: { ...DISTANCE, about: "close gaps up to this wide between lines" },
};
