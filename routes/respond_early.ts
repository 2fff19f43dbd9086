import type { Progress } from "../lib/types.ts";
import { type Context, stream, type StreamingApi, streamSSE } from "./hono.ts";
import type { Outcome } from "./runtime/pool/messages.ts";
import { problemDocument } from "./problem.ts";
import { respond } from "./respond.ts";

// Both responses here begin before their solve ends, but only once it has a tree. By then every refusal has had its
// own status, and even a worker that is lost leaves a result.

type Solve = (signal: AbortSignal, onProgress: (progress: Progress) => void) => Promise<Outcome>;

/** A solve that ends this soon after its first tree gets an ordinary response, with a length. */
const MILLISECONDS_BEFORE_HEADERS = 100;

/** Deno Deploy may stop an instance that has sent no byte for 5 s, even in the middle of a request. */
const MILLISECONDS_BETWEEN_HEARTBEATS = 2000;

/** Streams a solve's progress as server-sent events, and then its result. */
export async function respondWithEvents(c: Context, solve: Solve): Promise<Response> {
  const unsent: Progress[] = [];
  let report: (progress: Progress) => unknown = (progress) => unsent.push(progress);
  const { running, early, cancel } = await begin(c, solve, 0, (progress) => report(progress));
  if (early && !early.answer) return respond(c, early);
  return streamSSE(c, async (events) => {
    events.onAbort(cancel);
    // Not `writeSSE`, which takes a long result only as one string, and copies it several times.
    const send = (progress: Progress) => events.write(`event: progress\ndata: ${JSON.stringify(progress)}\n\n`);
    let repeat = () => {};
    report = (progress) => {
      const at = performance.now();
      repeat = () => send({ ...progress, seconds: progress.seconds + (performance.now() - at) / 1000 });
      send(progress);
    };
    unsent.forEach(report);
    const outcome = await withHeartbeat(running, () => repeat());
    await events.write(`event: ${outcome.answer ? "result" : "error"}\ndata: `);
    if (await writeOutcome(c, events, outcome)) await events.write("\n\n");
  });
}

/** Sends the headers ahead, because Deno 2.9 notices that a caller with a body has left only once it has sent them. */
export async function respondWithJson(c: Context, solve: Solve): Promise<Response> {
  const { running, early, cancel } = await begin(c, solve, MILLISECONDS_BEFORE_HEADERS);
  if (early) return respond(c, early);
  c.header("Content-Type", "application/json");
  return stream(c, async (body) => {
    body.onAbort(cancel);
    // JSON may begin with blanks.
    await writeOutcome(c, body, await withHeartbeat(running, () => body.write(" ")));
  });
}

function withHeartbeat(running: Promise<Outcome>, beat: () => void): Promise<Outcome> {
  const timer = setInterval(beat, MILLISECONDS_BETWEEN_HEARTBEATS);
  return running.finally(() => clearInterval(timer));
}

/** Returns whether all was written. JSON that is cut off does not parse, so no caller takes it for a result. */
async function writeOutcome(c: Context, output: StreamingApi, { answer, problem }: Outcome): Promise<boolean> {
  const body = answer?.body ?? JSON.stringify(problemDocument(problem!, c.var.requestId));
  return await (body instanceof ReadableStream ? output.pipe(body) : output.write(body)).then(() => true, () => false);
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
