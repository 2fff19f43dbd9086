import { SteinerError } from "../errors.ts";
import { DEFAULT_LIMITS, type InputLimits } from "../input/limits.ts";
import {
  checkOptions,
  choice,
  code,
  IDS,
  integer,
  list,
  type Option,
  type OptionTable,
  text,
  TOGGLE,
} from "../input/option_table.ts";
import { isRecord } from "../input/values.ts";
import { isEncoding } from "./decode.ts";
import { MAP_OPTIONS } from "./read/map/options.ts";
import type { InputFile, ParseOptions } from "./types.ts";

export const INPUT_FORMATS = [
  "stp",
  "or-library",
  "json",
  "node-link",
  "graphology",
  "graphml",
  "gml",
  "csv",
  "sif",
  "xlsx",
  "geojson",
  "geopackage",
  "shapefile",
  "osm",
] as const;

export type SideFiles = "terminalFiles" | "sourceFiles" | "prizeFiles" | "groupFiles";

/** The options of `parseInstance`, with every default filled in. */
export type ParseSettings =
  & Omit<ParseOptions, "limits">
  & Required<Pick<ParseOptions, "unweighted" | "skipMissing" | SideFiles>>
  & { limits: InputLimits };

const FIELD = { ...text("the name of an attribute or column"), placeholder: "NAME" };
const CONDITION = { ...text("NAME or NAME=VALUE", (words) => /^[^=]/.test(words)), placeholder: "NAME[=VALUE]" };
const TWO_COLUMNS = list(
  "two different columns, by name or number",
  (name): name is string => typeof name === "string" && name !== "",
  (names) => names.length === 2 && names[0] !== names[1],
);
const FILES: Option<readonly InputFile[]> = {
  type: "files",
  expected: "a list of files, each a string, bytes or { name, content }",
  accepts: (files): files is InputFile[] => Array.isArray(files) && files.every(isFile),
  default: [],
};

export function isFile(file: unknown): file is InputFile {
  const isContent = (value: unknown) => typeof value === "string" || value instanceof Uint8Array;
  const isNamed = (value: unknown) => isRecord(value) && typeof value.name === "string" && isContent(value.content);
  if (!isRecord(file) || isContent(file)) return isContent(file);
  const { siblings = [], layer = "" } = file;
  return isNamed(file) && typeof layer === "string" && Array.isArray(siblings) && siblings.every(isNamed);
}

/** The options of `parseInstance`. */
export const PARSE_OPTIONS: OptionTable<ParseSettings> = {
  from: {
    ...choice(INPUT_FORMATS, ["pace", "tsv", "edgelist"]),
    placeholder: "FORMAT",
    about: "the input's format, such as csv, sif or or-library; detected unless given",
  },
  terminals: { ...IDS, placeholder: "A,B,C", about: "the vertices to connect, in place of the input's own" },
  terminalFiles: {
    ...FILES,
    flag: "terminals-file",
    about: "the vertices to connect, from a list, a table or points",
  },
  sources: { ...IDS, placeholder: "A,B", about: "feed everything from one of these, which makes a forest" },
  sourceFiles: { ...FILES, flag: "sources-file", about: "the sources, from a list, a table or points" },
  sourceWhere: { ...CONDITION, about: "the vertices or points for which this is true are sources" },
  prizeFiles: { ...FILES, flag: "prizes-file", about: "ids or points, each with what it costs to leave it out" },
  prize: { ...FIELD, about: "the attribute or column that holds the prizes of vertices or points" },
  vertexCost: { ...FIELD, about: "the attribute or column that holds what a vertex in the tree costs" },
  groupFiles: { ...FILES, flag: "groups-file", about: "groups of vertices: the tree holds one or more of each" },
  leaves: { ...IDS, placeholder: "A,B", about: "vertices that never relay" },
  directed: { ...TOGGLE, about: "an edge runs from its first end to its second only; needs sources" },
  skipMissing: { ...TOGGLE, default: false, about: "leave out ids that are not in the graph, with a warning" },
  weight: { ...FIELD, about: "the attribute or column that holds the weights" },
  unweighted: { ...TOGGLE, default: false, about: "count every edge as 1" },
  transform: {
    ...choice(["one-minus", "minus-log", "inverse"]),
    placeholder: "HOW",
    about: "one-minus, minus-log or inverse: turn a score into a cost",
  },
  existing: { ...CONDITION, about: "edges for which this is true or 1 are built already, and cost nothing" },
  ends: { ...TWO_COLUMNS, placeholder: "A,B", about: "the two columns that hold an edge's ends" },
  id: { ...FIELD, about: "the attribute or column that names a vertex" },
  coordinates: { ...TWO_COLUMNS, placeholder: "X,Y", about: "the two columns that hold a point's position" },
  layer: {
    ...text("the name of a layer or sheet"),
    placeholder: "NAME",
    about: "the layer of a GeoPackage or zip, or the sheet of a workbook",
  },
  decimal: {
    ...choice(["point", "comma"]),
    placeholder: "MARK",
    about: "point or comma, for a table with numbers such as 1,234",
  },
  encoding: {
    ...text("an encoding such as windows-1251, gbk or shift_jis", isEncoding),
    placeholder: "NAME",
    about: "for files that are not Unicode; windows-1252 unless given",
  },
  ...MAP_OPTIONS,
  limits: { ...code("an object", isRecord), default: DEFAULT_LIMITS },
};

const limit = (most: number): Option<number> => ({
  ...integer(`a whole number from 0 to ${most}`, { least: 0, most }),
  default: most,
});
const LIMITS: OptionTable<InputLimits> = {
  bytes: limit(DEFAULT_LIMITS.bytes),
  edges: limit(DEFAULT_LIMITS.edges),
  vertices: limit(DEFAULT_LIMITS.vertices),
  nesting: limit(DEFAULT_LIMITS.nesting),
};

export function readParseOptions(options: unknown): ParseSettings {
  const settings = checkOptions(PARSE_OPTIONS, options);
  const rival = (["weight", "transform"] as const).find((name) => settings[name] !== undefined);
  if (settings.unweighted && rival) {
    throw new SteinerError("invalid-option", `--${rival} and --unweighted contradict each other. Give only one.`);
  }
  return { ...settings, limits: checkOptions(LIMITS, settings.limits, "limits") };
}
