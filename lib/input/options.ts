import { z } from "npm:zod@^4.6.7";
import { SteinerError } from "../errors.ts";
import type { SolveOptions } from "../types.ts";

/** The options that can be written as JSON, with their defaults. */
export const plainOptionsSchema = z.strictObject({
  method: z.enum(["auto", "quasi-bipartite", "k-restricted", "heuristic"]).default("auto"),
  k: z.int().min(2).default(3),
  timeLimit: z.number().positive().default(10),
  memoryLimit: z.number().positive().default(400),
  gap: z.number().min(0).max(1).default(0),
  seed: z.int().default(1),
  polish: z.boolean().default(true),
});

const optionsSchema = plainOptionsSchema.extend({
  signal: z.instanceof(AbortSignal).optional(),
  onProgress: z.custom<SolveOptions["onProgress"]>((value) => typeof value === "function").optional(),
});

export type Settings = z.output<typeof optionsSchema>;

export function readOptions(options: unknown): Settings {
  const parsed = optionsSchema.safeParse(options);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new SteinerError("invalid-option", `Cannot use option ${path.join(".")}: ${message}`);
}
