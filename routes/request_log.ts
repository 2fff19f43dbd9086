import type { Middleware } from "./hono.ts";
import type { Outcome } from "./runtime/pool/messages.ts";

const LONGEST_PATH = 100;

/** Writes one JSON line for each request. The query and a problem's detail can name vertices, so neither is in it. */
export function requestLog(write: (line: string) => void): Middleware {
  return async (c, next) => {
    const start = performance.now();
    await next();
    const log = (outcome?: Outcome) =>
      write(JSON.stringify({
        time: new Date().toISOString(),
        requestId: c.var.requestId,
        method: c.req.method,
        path: c.req.path.slice(0, LONGEST_PATH),
        status: c.res.status,
        milliseconds: Math.round(performance.now() - start),
        stoppedBy: outcome?.answer?.summary && JSON.parse(outcome.answer.summary).stoppedBy,
        code: outcome?.problem?.code,
        fault: outcome?.problem?.fault,
      }));
    const { outcome } = c.var;
    if (outcome instanceof Promise) outcome.then(log);
    else log(outcome);
  };
}
