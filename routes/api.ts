import { SteinerError } from "../lib/errors.ts";
import type { Progress } from "../lib/types.ts";
import type { Config } from "./config.ts";
import { accepts, bearerAuth, type Context, type Env, Hono, HTTPException, type Middleware } from "./hono.ts";
import { READING_PARAMETERS, readQuery, solveParameters, splitReading } from "./parameters.ts";
import type { Outcome } from "./runtime/pool/messages.ts";
import type { WorkerPool } from "./runtime/pool/worker_pool.ts";
import { ProblemError } from "./problem.ts";
import { respond, respondWithProblem } from "./respond.ts";
import { respondWithEvents, respondWithJson } from "./respond_early.ts";
import { Uploads } from "./uploads.ts";
import type { Job, Task } from "./runtime/worker/job.ts";

const EVENT_STREAM = "text/event-stream";
const LARGEST_SMALL_BODY = 256 * 1024;

/** The routes under `/v1`. This thread checks only the query and the headers, and hands the body on unread. */
export function apiRoutes({ limits, token }: Config, pool: WorkerPool<Job>): Hono<Env> {
  const uploads = new Uploads(limits, pool.draining), solveQuery = solveParameters(limits);

  async function run(c: Context, task: Task, signal = c.req.raw.signal, onProgress?: (progress: Progress) => void) {
    if (pool.refusal) throw new ProblemError(pool.refusal);
    const gzipped = isGzipped(c), contentType = c.req.header("content-type") ?? "";
    return await uploads.receive(c.req.raw, (body): Promise<Outcome> => {
      const job = { ...task, body, contentType, gzipped, limits };
      return pool.run({ job, large: mayBeLarge(body), transfer: [body.buffer], onProgress }, signal);
    });
  }

  const api = new Hono<Env>();
  api.get("/limits", (c) => c.json({ ...limits, tokenRequired: token !== undefined }));
  const authorized = requireToken(token);
  api.post("/solve", authorized, async (c) => {
    const [reading, { to = "json", ...options }] = splitReading(readQuery(solveQuery, c.req.url));
    const supports = ["application/json", EVENT_STREAM];
    const streamed = accepts(c, { header: "Accept", supports, default: supports[0] }) === EVENT_STREAM;
    const task: Task = { route: "solve", reading, options, to };
    if (to === "json") return (streamed ? respondWithEvents : respondWithJson)(c, (...watch) => run(c, task, ...watch));
    if (!streamed) return respond(c, await run(c, task));
    const message = `An event stream ends with a JSON result. Leave out to=${to}, or do not accept ${EVENT_STREAM}.`;
    throw new SteinerError("invalid-option", message, { path: "to" });
  });
  for (const route of ["verify", "parse"] as const) {
    api.post(`/${route}`, authorized, async (c) => {
      return respond(c, await run(c, { route, reading: readQuery(READING_PARAMETERS, c.req.url) }));
    });
  }
  return api;
}

/** Hono's check, which compares in constant time, with its refusals as problem documents. */
function requireToken(token: string | undefined): Middleware {
  if (token === undefined) return (_, next) => next();
  const check = bearerAuth<Env>({ token, realm: "steiner" });
  return (c, next) =>
    check(c, next).catch((error) => {
      if (!(error instanceof HTTPException)) throw error;
      const detail = "The access token is missing or wrong. Send it as the header Authorization: Bearer TOKEN.";
      const challenge = error.getResponse().headers.get("WWW-Authenticate")!;
      return respondWithProblem(c, { code: "unauthorized", detail }, { "WWW-Authenticate": challenge });
    });
}

/** A body with gzip's mark anywhere in it, as in a form's file, can unfold to any size. */
function mayBeLarge(body: Uint8Array): boolean {
  return body.length > LARGEST_SMALL_BODY || body.some((byte, at) => byte === 0x1f && body[at + 1] === 0x8b);
}

function isGzipped(c: Context): boolean {
  const encoding = c.req.header("content-encoding")?.toLowerCase() || "identity";
  if (["identity", "gzip", "x-gzip"].includes(encoding)) return encoding !== "identity";
  throw new ProblemError({ code: "unsupported-encoding", detail: "The only Content-Encoding that is read is gzip." });
}
