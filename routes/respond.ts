import type { Progress } from "../lib/types.ts";
import { type Context, streamSSE } from "./hono.ts";
import type { Outcome } from "./pool/messages.ts";
import { type Problem, problemDocument } from "./problem.ts";

export const SUMMARY_HEADER = "Steiner-Summary";
const RETRY_SECONDS = 1;

export function respondWithProblem(c: Context, problem: Problem, headers: Record<string, string> = {}): Response {
  c.set("outcome", { problem });
  const document = problemDocument(problem, c.var.requestId), { status } = document;
  c.header("Content-Type", "application/problem+json");
  if (status === 503) c.header("Retry-After", String(RETRY_SECONDS));
  for (const [name, value] of Object.entries(headers)) c.header(name, value);
  // Hono's types know only the registered statuses, and 499 is the customary one for a caller who has left.
  return c.body(JSON.stringify(document), status as Exclude<typeof status, 499>);
}

export function respond(c: Context, outcome: Outcome): Response {
  if (!outcome.answer) return respondWithProblem(c, outcome.problem);
  c.set("outcome", outcome);
  const { body, contentType, summary } = outcome.answer;
  c.header(SUMMARY_HEADER, summary);
  return c.body(body, 200, { "Content-Type": contentType });
}

/** Streams a solve. The stream opens with the first tree, so that any refusal still has its own status. */
export async function respondWithEvents(
  c: Context,
  run: (signal: AbortSignal, onProgress: (progress: Progress) => void) => Promise<Outcome>,
): Promise<Response> {
  const closed = new AbortController(), firstReport = Promise.withResolvers<undefined>();
  const unsent: Progress[] = [];
  let report: (progress: Progress) => unknown = (progress) => {
    unsent.push(progress);
    firstReport.resolve(undefined);
  };
  const running = run(AbortSignal.any([c.req.raw.signal, closed.signal]), (progress) => report(progress));
  const early = await Promise.race([running, firstReport.promise]);
  if (early && !early.answer) return respond(c, early);
  c.set("outcome", running);
  return streamSSE(c, async (stream) => {
    stream.onAbort(() => closed.abort());
    const send = (event: string, data: string) => stream.writeSSE({ event, data });
    report = (progress) => send("progress", JSON.stringify(progress));
    unsent.forEach(report);
    const { answer, problem } = await running;
    if (answer) await send("result", new TextDecoder().decode(answer.body));
    else await send("error", JSON.stringify(problemDocument(problem, c.var.requestId)));
  });
}
