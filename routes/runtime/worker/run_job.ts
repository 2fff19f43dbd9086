import { type Solution, verify } from "../../../lib/verify.ts";
import type { Answer, FromWorker } from "../pool/messages.ts";
import { jsonAnswer } from "./answers.ts";
import type { Job } from "./job.ts";
import { readInstance, readInstanceAndSolution } from "./read_body.ts";
import { runSolve } from "./run_solve.ts";

export function runJob(job: Job, signal: AbortSignal, post: (message: FromWorker) => void): Promise<Answer> {
  if (job.route === "solve") return runSolve(job, signal, post);
  return job.route === "verify" ? runVerify(job) : runParse(job);
}

async function runVerify(job: Job): Promise<Answer> {
  const [instance, solution] = await readInstanceAndSolution(job);
  const found = verify(instance, solution as Solution);
  return jsonAnswer({ ...found, warnings: [...instance.warnings, ...found.warnings] });
}

async function runParse(job: Job): Promise<Answer> {
  const { format, weightedBy, warnings, terminals, edges, nodes, geometry, snaps } = await readInstance(job);
  const lonLat = geometry?.lonLat ?? false;
  return jsonAnswer({ format, weightedBy, lonLat, warnings, snaps, instance: { terminals, edges, nodes } });
}
