import { DEFAULT_LIMITS } from "../lib/input/limits.ts";
import { z } from "./zod.ts";

const MEGABYTE = 2 ** 20;

const whole = (least: number, most: number) => z.coerce.number().int().min(least).max(most);
const positive = (most: number) => z.coerce.number().positive().max(most);
const isOrigin = (text: string) => text === "*" || URL.parse(text)?.origin === text;

const environmentSchema = z.object({
  HOST: z.string().default("0.0.0.0"),
  PORT: whole(0, 65_535).default(8000),
  STEINER_TOKEN: z.string().regex(/^[\w.~+/-]+=*$/, "a bearer token holds only letters, digits and -._~+/").optional(),
  STEINER_CORS_ORIGINS: z.string().default("").transform((list) => list.split(/[\s,]+/).filter(Boolean))
    .refine((origins) => origins.every(isOrigin), "expected * or origins such as https://example.com, with no path"),
  STEINER_WORKERS: whole(1, 256).default(2),
  STEINER_MAX_QUEUE: whole(0, 100_000).default(32),
  STEINER_MAX_BODY_MB: positive(256).default(8),
  STEINER_MAX_EDGES: whole(1, DEFAULT_LIMITS.edges).default(200_000),
  STEINER_MAX_VERTICES: whole(1, DEFAULT_LIMITS.vertices).default(400_000),
  STEINER_MAX_NESTING: whole(8, DEFAULT_LIMITS.nesting).default(32),
  STEINER_MAX_SECONDS: positive(86_400).default(10),
  STEINER_MAX_K: whole(2, 1000).default(5),
  STEINER_MAX_UPLOAD_SECONDS: positive(86_400).default(30),
  STEINER_SOLVER_MEMORY_MB: positive(65_536).default(64),
});

/** What one request may ask for. `GET /v1/limits` shows it. */
export const limitsSchema = z.object({
  maxBodyBytes: z.int().describe("The most bytes in a request's body, also after decompression."),
  maxEdges: z.int(),
  maxVertices: z.int(),
  maxNesting: z.int().describe("The greatest depth of JSON values and XML elements."),
  maxJsonContainers: z.int().describe("The most lists and objects in JSON input, counted by their opening brackets."),
  maxSeconds: z.number().describe("The greatest `timeLimit`."),
  maxK: z.int().describe("The greatest `k`."),
  maxUploadSeconds: z.number().describe("How long a body may take to arrive."),
  solverMemoryMb: z.number().describe("The greatest `memoryLimit`, and its default."),
});

export type Limits = z.output<typeof limitsSchema>;

export interface Config {
  hostname: string;
  port: number;
  token: string | undefined;
  corsOrigins: string[];
  workers: number;
  maxQueue: number;
  limits: Limits;
}

/**
 * Reads the server's settings. An empty variable counts as not set, except the token: a secret that failed to load
 * must not open the server to everyone.
 *
 * @throws {RangeError} Naming the variable that cannot be used, and never its value.
 */
export function readConfig(environment: Record<string, string>): Config {
  const given = Object.entries(environment).filter(([name, value]) => value.trim() || name === "STEINER_TOKEN");
  const { data, error } = environmentSchema.safeParse(Object.fromEntries(given));
  if (error) throw new RangeError(`Cannot use ${String(error.issues[0].path[0])}: ${error.issues[0].message}.`);
  return {
    hostname: data.HOST,
    port: data.PORT,
    token: data.STEINER_TOKEN,
    corsOrigins: data.STEINER_CORS_ORIGINS,
    workers: data.STEINER_WORKERS,
    maxQueue: data.STEINER_MAX_QUEUE,
    limits: {
      maxBodyBytes: Math.ceil(data.STEINER_MAX_BODY_MB * MEGABYTE),
      maxEdges: data.STEINER_MAX_EDGES,
      maxVertices: data.STEINER_MAX_VERTICES,
      maxNesting: data.STEINER_MAX_NESTING,
      // Each takes about 100 bytes of memory for as little as 2 of text.
      maxJsonContainers: Math.max(50_000 * Math.ceil(data.STEINER_MAX_BODY_MB), 2 * data.STEINER_MAX_EDGES),
      maxSeconds: data.STEINER_MAX_SECONDS,
      maxK: data.STEINER_MAX_K,
      maxUploadSeconds: data.STEINER_MAX_UPLOAD_SECONDS,
      solverMemoryMb: data.STEINER_SOLVER_MEMORY_MB,
    },
  };
}
