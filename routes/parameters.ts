import { SteinerError } from "../lib/errors.ts";
import { OUTPUT_FORMATS } from "../lib/formats/output_formats.ts";
import { plainParseOptionsSchema } from "../lib/formats/parse_options.ts";
import type { OutputFormat } from "../lib/formats/types.ts";
import { plainOptionsSchema } from "../lib/input/options.ts";
import { flagOf, parseOptions, z } from "../lib/input/zod.ts";
import type { Limits } from "./config.ts";

const DEFAULT_SECONDS = 2;
const OUTPUTS = Object.keys(OUTPUT_FORMATS) as [OutputFormat, ...OutputFormat[]];

/** How to read the input: the query of `/v1/parse` and `/v1/verify`, and part of that of `/v1/solve`. */
export const readingSchema = plainParseOptionsSchema.extend({
  terminals: z.array(z.string()).optional().describe("Ids, separated by commas. They replace the input's own."),
});

/** The library's options, with this server's defaults and within its limits. Each error text completes "must be …". */
export function solveOptionsSchema({ maxK, maxSeconds, solverMemoryMb }: Limits) {
  const { k, timeLimit, memoryLimit } = plainOptionsSchema.shape;
  const capped = (field: z.ZodDefault<z.ZodNumber>, most: number, usual: number) =>
    field.unwrap().max(most, `at most ${most} on this server (the command line takes more)`)
      .default(Math.min(usual, most));
  return plainOptionsSchema.extend({
    k: capped(k, maxK, k.def.defaultValue),
    timeLimit: capped(timeLimit, maxSeconds, DEFAULT_SECONDS),
    memoryLimit: capped(memoryLimit, solverMemoryMb, solverMemoryMb),
  });
}

export function solveQuerySchema(limits: Limits) {
  const to = z.enum(OUTPUTS, `one of ${OUTPUTS.join(", ")}`).default("json").describe("The answer's format.");
  return solveOptionsSchema(limits).extend({ ...readingSchema.shape, to });
}

/** Validates a query. Defaults are not filled in, since they must not override the `options` in a body. */
export function readQuery<Schema extends z.ZodObject>(schema: Schema, url: string): z.input<Schema> {
  const { searchParams } = new URL(url);
  const query = Object.fromEntries(Array.from(new Set(searchParams.keys()), (name) => {
    const type = typeOf(schema.shape[name]), texts = searchParams.getAll(name);
    if (type === "array") {
      return [
        name,
        texts.flatMap((text) => text.split(",")).map((id) => id.trim()).filter(Boolean),
      ];
    }
    if (type && texts.length > 1) {
      throw new SteinerError("invalid-option", `The option ${name} is given twice. Give it once.`, { path: name });
    }
    return [name, valueOf(texts[0], type)];
  }));
  parseOptions(schema, query);
  return query as z.input<Schema>;
}

/** Splits a solve's query into the options of `parseInstance` and the rest. */
export function splitReading<Query extends z.input<typeof readingSchema>>(query: Query) {
  const part = (reading: boolean) =>
    Object.fromEntries(Object.entries(query).filter(([name]) => name in readingSchema.shape === reading));
  return [part(true), part(false)] as [z.input<typeof readingSchema>, Omit<Query, keyof typeof readingSchema.shape>];
}

/** The library's messages name the command line's flags. This adds what they are called here. */
export function withParameterNames(message: string): string {
  const flags = new Set(message.match(/--[a-z-]+/g));
  const names = Object.keys(readingSchema.shape).filter((name) => flags.has(flagOf(name)));
  const hints = names.map((name) => `${flagOf(name)} is the query parameter ${name}`);
  if (flags.has("--terminals-file")) hints.push("--terminals-file is the form part terminalFile");
  return hints.length > 0 ? `${message} Over HTTP, ${hints.join(", and ")}.` : message;
}

function typeOf(field: unknown): string | undefined {
  if (field instanceof z.ZodDefault || field instanceof z.ZodOptional) return typeOf(field.unwrap());
  return field instanceof z.ZodType ? field.type : undefined;
}

/** Text that is not of the type stays text, for the schema to refuse by name. */
function valueOf(text: string, type: string | undefined): unknown {
  if (type === "number" && text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  if (type === "boolean" && ["", "true", "false"].includes(text)) return text !== "false";
  return text;
}
