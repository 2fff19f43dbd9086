import type { Geometry, Snap } from "../geo/types.ts";
import type { InputLimits } from "../input/limits.ts";
import type { Id, Instance, SolveOptions } from "../types.ts";

export type * from "../geo/types.ts";

/** A format that `parseInstance` reads. `csv` is any edge list, and `stp` covers PACE's `.gr` files. */
export type InputFormat = "stp" | "json" | "node-link" | "graphology" | "graphml" | "csv" | "geojson";

/** A format that `formatResult` writes. */
export type OutputFormat = "text" | "json" | "pace" | "csv" | "geojson" | "dot" | "svg" | "graphml";

/** The contents of a file of terminals, with a name for messages if it has one. */
export type TerminalFile = string | Uint8Array | { readonly name: string; readonly content: string | Uint8Array };

/** The options of `parseInstance`. */
export interface ParseOptions {
  /** The format. `pace` is another name for `stp`, and `tsv` and `edgelist` for `csv`. Default: detected. */
  from?: InputFormat | "pace" | "tsv" | "edgelist";
  /** The attribute, property or column that holds the weights. A column may be given by its number, from "1". */
  weight?: string;
  /** Counts every edge as 1. */
  unweighted?: boolean;
  /** The decimal mark of an edge list, for numbers such as `1,234` that could be read both ways. */
  decimal?: "point" | "comma";
  /** The encoding of files that are not Unicode, such as `windows-1251` or `gbk`. Default: Windows-1252. */
  encoding?: string;
  /** With `terminalFiles`, replaces the input's own terminals. An empty list reads a graph that has none. */
  terminals?: readonly Id[];
  /** Lists or tables of ids, tables of coordinates, or GeoJSON points. */
  terminalFiles?: readonly TerminalFile[];
  /** Turns terminals that are absent from the graph, or farther from it than `maxSnap`, into a warning. */
  skipMissing?: boolean;
  /** The farthest that a point may move to meet the graph: metres, or the unit of projected data. Default: any. */
  maxSnap?: number;
  /** Closes gaps up to this wide between GeoJSON lines, in the same unit. Default: 0. */
  joinTolerance?: number;
  /** Lowers the limits on the size of the input. */
  limits?: Partial<InputLimits>;
}

/** An instance that was read from a file, ready for `solve`, with what was learnt on the way. */
export interface ParsedInstance extends Instance {
  /** The format that was read. */
  format: InputFormat;
  /** Where the weights came from, in words for people, such as `the attribute "length"`. */
  weightedBy: string;
  /** Whatever was skipped, moved or read in one of several possible ways. */
  warnings: string[];
  /** The `options` member of a JSON instance, validated, without defaults. `solve` does not apply it by itself. */
  options?: Omit<SolveOptions, "signal" | "onProgress">;
  /** Present for maps: GeoJSON, and graphs with a coordinate reference system or edge geometry. */
  geometry?: Geometry;
  /** One entry for each terminal that was given as a point. */
  snaps?: Snap[];
}

/** Any instance, with whatever `parseInstance` learnt about it. */
export type KnownInstance = Instance & Partial<ParsedInstance>;
