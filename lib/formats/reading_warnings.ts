import type { Result } from "../types.ts";
import type { ParsedInstance } from "./types.ts";

/** The result with the warnings from reading its instance put before the solver's own. */
export function withReadingWarnings(result: Result, instance: Pick<ParsedInstance, "warnings">): Result {
  return { ...result, warnings: [...new Set([...instance.warnings, ...result.warnings])] };
}
