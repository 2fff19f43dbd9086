import { SteinerError } from "../errors.ts";
import { show } from "../input/wording.ts";
import type { Result } from "../types.ts";
import type { KnownInstance, OutputFormat } from "./types.ts";

/** Text as a whole, or in pieces that are made one by one, so that a large file is never held at once. */
export type Text = string | Iterable<string>;

export type Writer<Output> = (result: Result, instance?: KnownInstance, mostBytes?: number) => Output;

interface FormatFacts {
  mediaType: string;
  /** The file endings that ask for it, the usual one first. */
  endings: readonly string[];
  /** Whether it is a map, which cannot be written for a graph without positions. */
  needsPositions?: boolean;
  /** Whether it is bytes, not text. */
  binary?: boolean;
  load: () => Promise<Writer<Text | Promise<Uint8Array>>>;
}

export const OUTPUT_FORMATS: Readonly<Record<OutputFormat, FormatFacts>> = {
  text: {
    mediaType: "text/plain",
    endings: ["txt", "text"],
    load: async () => (await import("./write/text.ts")).writeText,
  },
  json: {
    mediaType: "application/json",
    endings: ["json"],
    load: async () => (await import("./write/json.ts")).jsonPieces,
  },
  pace: {
    mediaType: "text/plain",
    endings: ["pace", "sol", "ost"],
    load: async () => (await import("./write/pace.ts")).writePace,
  },
  csv: {
    mediaType: "text/csv",
    endings: ["csv"],
    load: async () => (await import("./write/csv.ts")).writeCsv,
  },
  geojson: {
    mediaType: "application/geo+json",
    endings: ["geojson"],
    needsPositions: true,
    load: async () => (await import("./write/geojson.ts")).writeGeojson,
  },
  geopackage: {
    mediaType: "application/geopackage+sqlite3",
    endings: ["gpkg"],
    needsPositions: true,
    binary: true,
    load: async () => (await import("./write/geopackage.ts")).writeGeopackage,
  },
  dot: {
    mediaType: "text/vnd.graphviz",
    endings: ["dot", "gv"],
    load: async () => (await import("./write/dot.ts")).writeDot,
  },
  svg: {
    mediaType: "image/svg+xml",
    endings: ["svg"],
    load: async () => (await import("./write/svg.ts")).writeSvg,
  },
  graphml: {
    mediaType: "application/graphml+xml",
    endings: ["graphml"],
    load: async () => (await import("./write/graphml.ts")).writeGraphml,
  },
};

/** The row of a format that a caller has named. */
export function outputFormat(name: OutputFormat): FormatFacts {
  if (Object.hasOwn(OUTPUT_FORMATS, name)) return OUTPUT_FORMATS[name];
  const known = Object.keys(OUTPUT_FORMATS).join(", ");
  throw new SteinerError("invalid-option", `There is no output format ${show(name)}. Choose from ${known}.`);
}
