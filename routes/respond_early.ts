import type { Progress } from "../lib/types.ts";
import { type Context, stream, streamSSE } from "./hono.ts";
import type { Outcome } from "./runtime/pool/messages.ts";
import { problemDocument } from "./problem.ts";
import { respond } from "./respond.ts";

// Both responses here begin before their solve ends, but only once it has a tree. By then every refusal has had its
// own status, and even a worker that is lost leaves a result.

type Solve = (signal: AbortSignal, onProgress: (progress: Progress) => void) => Promise<Outcome>;

/** A solve that ends this soon after its first tree gets an ordinary response, with a length. */
const MILLISECONDS_BEFORE_HEADERS = 100;

/** Streams a solve's progress as server-sent events, and then its result. */
export async function respondWithEvents(c: Context, solve: Solve): Promise<Response> {
  const unsent: Progress[] = [];
  let report: (progress: Progress) => unknown = (progress) => unsent.push(progress);
  const { running, early, cancel } = await begin(c, solve, 0, (progress) => report(progress));
  if (early && !early.answer) return respond(c, early);
  return streamSSE(c, async (events) => {
    events.onAbort(cancel);
    const send = (event: string, data: string) => events.writeSSE({ event, data });
    report = (progress) => send("progress", JSON.stringify(progress));
    unsent.forEach(report);
    const { answer, problem } = await running;
    if (answer) await send("result", new TextDecoder().decode(answer.body));
    else await send("error", JSON.stringify(problemDocument(problem, c.var.requestId)));
  });
}

/** Sends the headers ahead, because Deno 2.9 notices that a caller with a body has left only once it has sent them. */
export async function respondWithJson(c: Context, solve: Solve): Promise<Response> {
  const { running, early, cancel } = await begin(c, solve, MILLISECONDS_BEFORE_HEADERS);
  if (early) return respond(c, early);
  c.header("Content-Type", "application/json");
  return stream(c, async (body) => {
    body.onAbort(cancel);
    const { answer, problem } = await running;
    await body.write(answer ? answer.body : JSON.stringify(problemDocument(problem, c.var.requestId)));
  });
}

/** Starts a solve, and waits until it has ended, with `early`, or has had a tree for `milliseconds`. */
async function begin(c: Context, solve: Solve, milliseconds: number, onProgress?: (progress: Progress) => void) {
  const closed = new AbortController(), underWay = Promise.withResolvers<undefined>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const running = solve(AbortSignal.any([c.req.raw.signal, closed.signal]), (progress) => {
    if (milliseconds === 0) underWay.resolve(undefined);
    else timer ??= setTimeout(() => underWay.resolve(undefined), milliseconds);
    onProgress?.(progress);
  });
  const early = await Promise.race([running, underWay.promise]);
  clearTimeout(timer);
  c.set("outcome", running);
  return { running, early, cancel: () => closed.abort() };
}
