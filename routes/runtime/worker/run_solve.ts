import { checkOptions } from "../../../lib/input/option_table.ts";
import { solve } from "../../../lib/solve.ts";
import type { Result, SolveOptions } from "../../../lib/types.ts";
import { solveOptionsWithin } from "../../parameters.ts";
import type { Answer, FromWorker } from "../pool/messages.ts";
import { resultAnswer } from "./answers.ts";
import type { Job } from "./job.ts";
import { collectIfGrown } from "./memory.ts";
import { readInstance } from "./read_body.ts";
import { Throttle } from "./throttle.ts";

const MILLISECONDS_BETWEEN_EVENTS = 10;

/** Solves, and keeps the main thread supplied with the answer to give if this worker is lost. */
export async function runSolve(
  job: Job & { route: "solve" },
  signal: AbortSignal,
  post: (message: FromWorker) => void,
): Promise<Answer> {
  const instance = await readInstance(job);
  const options = checkOptions(solveOptionsWithin(job.limits), {
    ...instance.options,
    ...job.options,
  });
  collectIfGrown();
  post({ type: "solving", seconds: options.timeLimit });
  const events = new Throttle(MILLISECONDS_BETWEEN_EVENTS), fallbacks = new Throttle(0);
  const onProgress: SolveOptions["onProgress"] = (progress, snapshot) => {
    fallbacks.offer(() => post({ type: "fallback", answer: resultAnswer(cutOff(snapshot()), job.to, instance) }));
    events.offer(() => post({ type: "progress", progress }));
  };
  try {
    return resultAnswer(await solve(instance, { ...options, signal, onProgress }), job.to, instance);
  } finally {
    events.stop();
    fallbacks.stop();
  }
}

function cutOff(result: Result): Result {
  const { method, rounding } = result;
  const lostGuarantee = !rounding && (method === "quasi-bipartite" || method === "k-restricted");
  const warning = "The solver failed or overran its time, and this is the best tree that it had reported." +
    (lostGuarantee ? ` It does not carry the guarantee of ${method}.` : "");
  return { ...result, warnings: [...result.warnings, warning] };
}
