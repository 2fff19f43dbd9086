import { type Solution, verify } from "../../../lib/verify.ts";
import type { Answer, FromWorker } from "../pool/messages.ts";
import { type Chunks, jsonAnswer, resultAnswer } from "./answers.ts";
import type { Job } from "./job.ts";
import { readInstance, readInstanceAnd } from "./read_body.ts";
import { runSolve } from "./run_solve.ts";

export function runJob(job: Job, signal: AbortSignal, post: (message: FromWorker) => void): Promise<Answer<Chunks>> {
  switch (job.route) {
    case "solve":
      return runSolve(job, signal, post);
    case "format":
      return runFormat(job);
    case "parse":
      return runParse(job);
    default:
      return runVerify(job);
  }
}

async function runFormat(job: Job & { route: "format" }): Promise<Answer<Chunks>> {
  if (job.result) {
    return resultAnswer(JSON.parse(new TextDecoder().decode(job.result)), job.to, await readInstance(job));
  }
  const [instance, result] = await readInstanceAnd("result", job);
  const { checkResult } = await import("./check_result.ts");
  return resultAnswer(checkResult(result, instance), job.to, instance);
}

async function runVerify(job: Job): Promise<Answer<Chunks>> {
  const [instance, solution] = await readInstanceAnd("solution", job);
  const found = verify(instance, solution as Solution);
  return jsonAnswer({ ...found, warnings: [...instance.warnings, ...found.warnings] });
}

async function runParse(job: Job & { route: "parse" }): Promise<Answer<Chunks>> {
  const parsed = await readInstance(job);
  const { format, weightedBy, warnings, geometry, snaps } = parsed;
  const { terminals, prizes, vertexCosts, groups, leaves, sources, directed, edges, nodes } = parsed;
  return jsonAnswer({
    format,
    weightedBy,
    lonLat: geometry?.lonLat ?? false,
    warnings,
    snaps,
    instance: { terminals, prizes, vertexCosts, groups, leaves, sources, directed, edges, nodes },
    drawing: job.drawing ? await (await import("../../playground/drawing.ts")).drawingOf(parsed) : undefined,
  });
}
