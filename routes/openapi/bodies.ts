import { z } from "../zod.ts";

// These describe what the library's own checks accept. Those do without zod, which would slow every start.
export const idSchema = z.union([z.string(), z.int()]);
const weight = z.number().min(0).optional(), number = z.number().optional();

export const instanceSchema = z.object({
  edges: z.array(z.union([
    z.tuple([idSchema, idSchema, weight]),
    z.object({ source: idSchema, target: idSchema, weight }),
  ])),
  terminals: z.array(idSchema),
  nodes: z.array(z.union([idSchema, z.object({ id: idSchema, x: number, y: number })])).optional(),
});

export const solutionSchema = z.object({
  edges: z.array(z.union([
    z.tuple([idSchema, idSchema, number]),
    z.object({ source: idSchema, target: idSchema, weight: number, index: z.int().optional() }),
  ])),
  cost: number,
  lowerBound: number,
  status: z.string().optional(),
});
