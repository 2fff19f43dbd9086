import { z } from "npm:zod@^4.6.7";
import { SteinerError } from "../errors.ts";
import { nearMatches } from "./near_matches.ts";
import { listOf, show } from "./wording.ts";

export { z };

/** The command line's name for an option: `timeLimit` is `--time-limit`. */
export function flagOf(option: string): string {
  return option.length === 1 ? `-${option}` : `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Writes a path as JavaScript would: `edges[3].weight`. */
export function pathOf(keys: readonly PropertyKey[]): string {
  return keys.map((key, i) => typeof key === "number" ? `[${key}]` : (i > 0 ? "." : "") + String(key)).join("");
}

/** Validates options against a schema whose error texts say what each option must be. */
export function parseOptions<Schema extends z.ZodObject>(schema: Schema, options: unknown): z.output<Schema> {
  const parsed = schema.safeParse(options, { reportInput: true });
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  if (issue.code === "unrecognized_keys") {
    const path = pathOf([...issue.path, issue.keys[0]]);
    const known = issue.path.length === 0 ? Object.keys(schema.shape) : [];
    const near = nearMatches(issue.keys[0], known);
    const remedy = near.length > 0 ? `Did you mean ${listOf(near, "or")}?` : "Leave it out.";
    throw new SteinerError("invalid-option", `There is no option ${show(path)}. ${remedy}`, { path });
  }
  if (issue.path.length === 0) {
    throw new SteinerError("invalid-option", `The options must be an object, not ${show(options)}.`);
  }
  const path = pathOf(issue.path);
  const message = `The option ${path} must be ${issue.message}, not ${show(issue.input)}.`;
  throw new SteinerError("invalid-option", message, { path });
}
