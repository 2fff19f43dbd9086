import { OpenAPIHono, type RouteConfig } from "npm:@hono/zod-openapi@^1.6.3";
import manifest from "../../deno.json" with { type: "json" };
import { OUTPUT_FORMATS } from "../../lib/formats/output_formats.ts";
import type { Config } from "../config.ts";
import { READING_PARAMETERS, solveOptionsWithin, solveParameters } from "../parameters.ts";
import { PROBLEM_KINDS } from "../problem.ts";
import { SUMMARY_HEADER } from "../respond.ts";
import { z } from "../zod.ts";
import { instanceSchema, solutionSchema } from "./bodies.ts";
import { optionsSchema } from "./options.ts";
import * as schemas from "./schemas.ts";

type Responses = RouteConfig["responses"];

const file = z.string().meta({ format: "binary" });
const graphFile = file.describe(
  "STP, PACE, JSON, node-link, graphology, GraphML, an edge list or GeoJSON, or its gzip.",
);
const graphForm = z.object({
  graph: graphFile,
  terminalFile: z.array(file).optional().describe("Lists of ids, or points. They replace the graph's own terminals."),
});
const json = (schema: z.ZodType) => ({ "application/json": { schema } });
const ok = (description: string, schema: z.ZodType): Responses => ({ 200: { description, content: json(schema) } });

/**
 * Describes the API from the schemas that validate its requests. The routes are only registered here, because
 * `OpenAPIHono`'s own handlers would parse each body on the main thread.
 */
export function openApiDocument({ limits, token }: Config): object {
  const app = new OpenAPIHono(), registry = app.openAPIRegistry;
  registry.registerComponent("securitySchemes", "bearer", { type: "http", scheme: "bearer" });
  const get = (path: string, operationId: string, summary: string, schema: z.ZodType) =>
    registry.registerPath({ method: "get", path, operationId, summary, responses: ok(summary, schema) });
  const post = (operationId: string, summary: string, query: z.ZodObject, content: Content, answers: Responses) =>
    registry.registerPath({
      method: "post",
      path: `/v1/${operationId}`,
      operationId,
      summary,
      security: token === undefined ? [] : [{ bearer: [] }],
      request: { query, body: { required: true, content } },
      responses: { ...answers, ...problemResponses() },
    });

  const solveBody = instanceSchema.extend({ options: optionsSchema(solveOptionsWithin(limits)).optional() });
  post(
    "solve",
    "Find a cheap tree that connects the terminals",
    optionsSchema(solveParameters(limits)),
    graphBody(solveBody),
    {
      200: {
        description: "The best tree that was found, in the format that `to` names.",
        headers: z.object({
          [SUMMARY_HEADER]: z.string().optional().describe("Unless `to` is json: the bounds and warnings, as JSON."),
        }),
        content: solveAnswers(),
      },
    },
  );
  post("verify", "Check a tree against an instance", optionsSchema(READING_PARAMETERS), {
    ...json(z.object({
      instance: z.union([schemas.instance, z.string().describe("The text of a graph file.")]),
      solution: z.union([solutionSchema, z.string().describe("The text of a JSON or PACE solution.")]),
    })),
    "multipart/form-data": { schema: graphForm.extend({ solution: file.describe("A JSON or PACE solution.") }) },
  }, ok("The verdict. A wrong tree is no error.", schemas.verification));
  const parsed = ok("The instance, and how it was read.", schemas.reading);
  post(
    "parse",
    "Read a file as a JSON instance",
    optionsSchema(READING_PARAMETERS),
    graphBody(schemas.instance),
    parsed,
  );
  get("/v1/limits", "limits", "What one request may ask of this server", schemas.limits);
  get("/healthz", "health", "The state of the workers", schemas.health);

  // No JSON response refers to this schema, since only events carry it.
  registry.registerComponent("schemas", "Progress", z.toJSONSchema(schemas.progress, { io: "input" }) as object);
  const description = "Steiner trees in graphs, each with a proven lower bound.";
  return app.getOpenAPI31Document({
    openapi: "3.1.0",
    info: { title: "steiner", version: manifest.version, description },
  });
}

type Content = Record<string, { schema: z.ZodType }>;

function graphBody(instance: z.ZodType): Content {
  return {
    ...json(instance),
    "application/octet-stream": { schema: graphFile },
    "multipart/form-data": { schema: graphForm },
  };
}

function solveAnswers(): Content {
  const events = "`progress` events with a Progress, then `result` with a Result, or `error` with a Problem.";
  return {
    ...Object.fromEntries(Object.values(OUTPUT_FORMATS).map(({ mediaType }) => [mediaType, { schema: z.string() }])),
    ...json(schemas.result),
    "application/geo+json": { schema: z.looseObject({ type: z.literal("FeatureCollection") }) },
    "text/event-stream": { schema: z.string().describe(events) },
  };
}

function problemResponses(): Responses {
  const byStatus = Map.groupBy(Object.entries(PROBLEM_KINDS), ([, [status]]) => status);
  // These belong to no operation, or reach no caller.
  for (const status of [404, 405, 499] as const) byStatus.delete(status);
  return Object.fromEntries(Array.from(byStatus, ([status, kinds]) => [status, {
    description: kinds.map(([code]) => `\`${code}\``).join(" or "),
    ...(status === 503 && { headers: z.object({ "Retry-After": z.string().describe("Seconds to wait.") }) }),
    content: { "application/problem+json": { schema: schemas.problem } },
  }]));
}
