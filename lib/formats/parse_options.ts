import { SteinerError } from "../errors.ts";
import { isId } from "../input/instance_schema.ts";
import { DEFAULT_LIMITS } from "../input/limits.ts";
import { parseOptions, z } from "../input/zod.ts";
import type { Id } from "../types.ts";
import { isEncoding } from "./decode.ts";

export const INPUT_FORMATS = ["stp", "json", "node-link", "graphology", "graphml", "csv", "geojson"] as const;

const AN_ENCODING = "an encoding such as windows-1251, gbk or shift_jis";
const distance = z.number("a distance from 0 up").min(0);

/** The options of `parseInstance` that can be written as JSON. Each error text completes "must be …". */
export const plainParseOptionsSchema = z.strictObject({
  from: z.enum([...INPUT_FORMATS, "pace", "tsv", "edgelist"], `one of ${INPUT_FORMATS.join(", ")}`).optional(),
  weight: z.string("the name of an attribute or column").min(1).optional(),
  unweighted: z.boolean("true or false").default(false),
  decimal: z.enum(["point", "comma"], "point or comma").optional(),
  encoding: z.string(AN_ENCODING).refine(isEncoding, AN_ENCODING).optional(),
  skipMissing: z.boolean("true or false").default(false),
  maxSnap: distance.optional(),
  joinTolerance: distance.optional(),
});

const limit = (most: number) => z.int(`a whole number from 0 to ${most}`).min(0).max(most).default(most);
const content = z.custom<string | Uint8Array>((value) => typeof value === "string" || value instanceof Uint8Array);

const parseOptionsSchema = plainParseOptionsSchema.extend({
  terminals: z.array(z.custom<Id>(isId, "a string or a whole number"), "a list of ids").optional(),
  terminalFiles: z.array(
    z.union([content, z.object({ name: z.string(), content })], "a string, bytes or { name, content }"),
    "a list of the files' contents",
  ).default([]),
  limits: z.strictObject({
    bytes: limit(DEFAULT_LIMITS.bytes),
    edges: limit(DEFAULT_LIMITS.edges),
    vertices: limit(DEFAULT_LIMITS.vertices),
    nesting: limit(DEFAULT_LIMITS.nesting),
  }, "an object").default(DEFAULT_LIMITS),
});

/** The options of `parseInstance`, with every default filled in. */
export type ParseSettings = z.output<typeof parseOptionsSchema>;

export function readParseOptions(options: unknown): ParseSettings {
  const settings = parseOptions(parseOptionsSchema, options);
  if (settings.unweighted && settings.weight !== undefined) {
    throw new SteinerError("invalid-option", "--weight and --unweighted contradict each other. Give only one.");
  }
  return settings;
}
