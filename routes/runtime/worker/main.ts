import type { FromWorker, Outcome, ToWorker } from "../pool/messages.ts";
import { problemOf } from "../../problem.ts";
import type { Job } from "./job.ts";
import { isBloated, withTidyHeap } from "./memory.ts";
import { runJob } from "./run_job.ts";

/** The worker's global scope. Deno's default types describe a window's. */
const scope = self as unknown as Pick<Worker, "onmessage" | "postMessage">;

let controller = new AbortController();

function post(message: FromWorker): void {
  const answer = message.type === "done" ? message.outcome.answer : message.type === "fallback" && message.answer;
  scope.postMessage(message, answer ? [answer.body.buffer] : []);
}

/** Reports a stray error as the job's fault. Left uncaught, Deno would print its message, which may quote the graph. */
function fail(event: Event, error: unknown): void {
  event.preventDefault();
  post({ type: "done", outcome: { problem: problemOf(error) }, bloated: true });
}

self.addEventListener("error", (event) => fail(event, event.error));
self.addEventListener("unhandledrejection", (event) => fail(event, event.reason));

scope.onmessage = async ({ data }: MessageEvent<ToWorker<Job>>) => {
  if (data.type === "cancel") return controller.abort();
  controller = new AbortController();
  const outcome: Outcome = await withTidyHeap(() => runJob(data.job, controller.signal, post))
    .then((answer) => ({ answer }), (error) => ({ problem: problemOf(error) }));
  post({ type: "done", outcome, bloated: isBloated() });
};
