import { SteinerError } from "../errors.ts";
import { DEFAULT_LIMITS, type InputLimits } from "../input/limits.ts";
import {
  checkOptions,
  choice,
  code,
  IDS,
  integer,
  type Kind,
  number,
  type Option,
  type OptionTable,
  text,
  TOGGLE,
} from "../input/option_table.ts";
import { isRecord } from "../input/values.ts";
import { isEncoding } from "./decode.ts";
import type { ParseOptions, TerminalFile } from "./types.ts";

export const INPUT_FORMATS = ["stp", "json", "node-link", "graphology", "graphml", "csv", "geojson"] as const;

/** The options of `parseInstance`, with every default filled in. */
export type ParseSettings =
  & Omit<ParseOptions, "limits">
  & Required<Pick<ParseOptions, "unweighted" | "skipMissing" | "terminalFiles">>
  & { limits: InputLimits };

const DISTANCE = { ...number("a distance from 0 up", { least: 0 }), placeholder: "DISTANCE" };
const isContent = (value: unknown) => typeof value === "string" || value instanceof Uint8Array;
const FILES: Kind<readonly TerminalFile[]> = {
  type: "files",
  expected: "a list of files, each a string, bytes or { name, content }",
  accepts: (files): files is TerminalFile[] =>
    Array.isArray(files) &&
    files.every((file) =>
      isContent(file) || isRecord(file) && typeof file.name === "string" && isContent(file.content)
    ),
};

/** The options of `parseInstance`. */
export const PARSE_OPTIONS: OptionTable<ParseSettings> = {
  from: {
    ...choice(INPUT_FORMATS, ["pace", "tsv", "edgelist"]),
    placeholder: "FORMAT",
    about: `${INPUT_FORMATS.join(", ")}; detected unless given`,
  },
  terminals: { ...IDS, placeholder: "A,B,C", about: "the vertices to connect, in place of the input's own" },
  terminalFiles: {
    ...FILES,
    default: [],
    flag: "terminals-file",
    about: "the vertices to connect, from a list, a table or points",
  },
  skipMissing: { ...TOGGLE, default: false, about: "leave out terminals that are not in the graph, with a warning" },
  weight: {
    ...text("the name of an attribute or column"),
    placeholder: "NAME",
    about: "the attribute or column that holds the weights",
  },
  unweighted: { ...TOGGLE, default: false, about: "count every edge as 1" },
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
  maxSnap: { ...DISTANCE, about: "the farthest that a point may move to meet the graph" },
  joinTolerance: { ...DISTANCE, about: "close gaps up to this wide between lines" },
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
  if (settings.unweighted && settings.weight !== undefined) {
    throw new SteinerError("invalid-option", "--weight and --unweighted contradict each other. Give only one.");
  }
  return { ...settings, limits: checkOptions(LIMITS, settings.limits, "limits") };
}
