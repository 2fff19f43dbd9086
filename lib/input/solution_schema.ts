import { SteinerError } from "../errors.ts";
import { faultIn, idSchema, isRecord } from "./instance_schema.ts";
import { show } from "./wording.ts";
import { z } from "./zod.ts";

const claim = z.number("a finite number").optional();
const AN_EDGE = "an edge: [source, target] or { source, target }";
const listSchema = z.tuple([idSchema, idSchema, claim], AN_EDGE);
const objectSchema = z.object(
  { source: idSchema, target: idSchema, weight: claim, index: z.int("a whole number").optional() },
  AN_EDGE,
);

/** A solution as JSON. Other members, such as the rest of a result, are ignored. */
export const solutionSchema = z.object({
  edges: z.array(z.union([listSchema, objectSchema]), "a list of edges"),
  cost: claim,
  lowerBound: claim,
  status: z.string("a string").optional(),
});

const outlineSchema = solutionSchema.extend({ edges: z.array(z.unknown(), "a list of edges") });

export type ClaimedEdge = z.output<typeof objectSchema>;

/** Validates a solution, and gives all its edges one shape. */
export function readClaims(solution: unknown) {
  if (!isRecord(solution)) {
    throw new SteinerError("invalid-input", `The solution must be an object with edges, not ${show(solution)}.`);
  }
  const outline = parse(outlineSchema, solution, "solution");
  const edges = outline.edges.map((edge, e): ClaimedEdge => {
    if (!Array.isArray(edge)) return parse(objectSchema, edge, "solution", "edges", e);
    const [source, target, weight] = parse(listSchema, edge, "solution", "edges", e);
    return { source, target, weight };
  });
  return { ...outline, edges };
}

function parse<Output>(schema: z.ZodType<Output>, value: unknown, ...place: PropertyKey[]): Output {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  throw faultIn(schema, value, ...place);
}
