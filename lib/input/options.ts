import type { SolveOptions } from "../types.ts";
import { parseOptions, z } from "./zod.ts";

/** The options that can be written as JSON, with their defaults. Each error text completes "must be …". */
export const plainOptionsSchema = z.strictObject({
  method: z.enum(["auto", "quasi-bipartite", "k-restricted", "heuristic"], {
    error: "auto, quasi-bipartite, k-restricted or heuristic",
  }).default("auto"),
  k: z.int("a whole number from 2 up").min(2).default(3),
  timeLimit: z.number("a number of seconds above 0").positive().default(10),
  memoryLimit: z.number("a number of megabytes above 0").positive().default(400),
  gap: z.number("a fraction from 0 to 1 (0.01 is 1 %)").min(0).max(1).default(0),
  seed: z.int("a whole number").default(1),
  polish: z.boolean("true or false").default(true),
});

const optionsSchema = plainOptionsSchema.extend({
  signal: z.custom<AbortSignal>((value) => value instanceof AbortSignal, "an AbortSignal").optional(),
  onProgress: z.custom<SolveOptions["onProgress"]>((value) => typeof value === "function", "a function").optional(),
});

/** The options of a solve, with every default filled in. */
export type Settings = z.output<typeof optionsSchema>;

/** Validates the options of `solve`. */
export function readOptions(options: unknown): Settings {
  return parseOptions(optionsSchema, options);
}
