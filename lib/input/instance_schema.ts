import { SteinerError } from "../errors.ts";
import type { Id } from "../types.ts";
import { show } from "./wording.ts";
import { pathOf, z } from "./zod.ts";

// Each error text completes "must be …".
const AN_ID = "an id: a string, or a whole number below 2^53 (put quotes around any other)";
const AN_EDGE = "an edge: [source, target, weight] or { source, target, weight }";

export const idSchema = z.union([z.string(), z.int(AN_ID)], AN_ID);
const weightSchema = z.number("a weight: a finite number that is not negative").min(0);
const coordinateSchema = z.number("a finite number");
export const edgeListSchema = z.tuple([idSchema, idSchema, weightSchema.optional()], AN_EDGE);
export const edgeObjectSchema = z.object(
  { source: idSchema, target: idSchema, weight: weightSchema.optional() },
  AN_EDGE,
);
export const nodeObjectSchema = z.object({
  id: idSchema,
  x: coordinateSchema.optional(),
  y: coordinateSchema.optional(),
});

/** An instance as JSON. `readNetwork` accepts the same, but asks zod only about the parts that look wrong. */
export const instanceSchema = z.object({
  edges: z.array(z.union([edgeListSchema, edgeObjectSchema]), "a list of edges"),
  terminals: z.array(idSchema, "a list of the ids to connect"),
  nodes: z.array(z.union([idSchema, nodeObjectSchema]), "a list of ids, or of objects with id, x and y").optional(),
}, "an object with edges and terminals");

export function isId(value: unknown): value is Id {
  return typeof value === "string" || Number.isSafeInteger(value);
}

export function isWeight(value: unknown): value is number {
  return typeof value === "number" && value >= 0 && value < Infinity;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Has zod explain why `value`, which stands at `place` in the instance, does not fit `schema`. */
export function faultIn(schema: z.ZodType, value: unknown, ...place: PropertyKey[]): SteinerError {
  const issue = schema.safeParse(value, { reportInput: true }).error?.issues[0];
  if (!issue) throw new Error(`The fast check and the schema disagree on ${pathOf(place)}.`);
  const path = pathOf([...place, ...issue.path]);
  const message = `${path || "The instance"} must be ${issue.message}, not ${show(issue.input)}.`;
  return new SteinerError("invalid-input", message, path ? { path } : {});
}
