import { z } from "../zod.ts";

// These describe what the library's own checks accept. Those do without zod, which would slow every start.
export const idSchema = z.union([z.string(), z.int()]);
const weight = z.number().min(0).optional(), number = z.number().optional();

const ids = z.array(idSchema);

export const questionSchema = z.object({
  terminals: ids.optional().describe("The vertices that are always in the tree. May be empty."),
  prizes: z.record(z.string(), z.number()).optional()
    .describe("By id. A vertex left out costs its prize. A negative prize is a vertex cost."),
  vertexCosts: z.record(z.string(), z.number().min(0)).optional().describe("By id. A vertex in the tree costs this."),
  groups: z.array(ids).optional().describe("The tree holds at least one vertex of each group."),
  leaves: ids.optional().describe("These never relay: at most one edge of the tree touches each."),
  sources: ids.optional().describe("The answer is a forest with one of these in each tree. A source may stay unused."),
});

export const instanceSchema = z.object({
  edges: z.array(z.union([
    z.tuple([idSchema, idSchema, weight]),
    z.object({ source: idSchema, target: idSchema, weight }),
  ])),
  ...questionSchema.shape,
  directed: z.boolean().optional().describe("Whether an edge runs from source to target only. Needs `sources`."),
  nodes: z.array(z.union([idSchema, z.object({ id: idSchema, x: number, y: number })])).optional(),
});

export const solutionSchema = z.object({
  edges: z.array(z.union([
    z.tuple([idSchema, idSchema, number]),
    z.object({ source: idSchema, target: idSchema, weight: number, index: z.int().optional() }),
  ])),
  vertices: ids.optional().describe("Needed only for vertices that no edge names."),
  cost: number,
  lowerBound: number,
  status: z.string().optional(),
});
