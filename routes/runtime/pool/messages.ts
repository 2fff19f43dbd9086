import type { Progress } from "../../../lib/types.ts";
import type { Problem } from "../../problem.ts";

/** A finished response. Workers write the bytes, so that the main thread never walks a graph or a tree. */
export interface Answer {
  body: Uint8Array<ArrayBuffer>;
  contentType: string;
  /** The result without its lists, as JSON that is fit for a header. */
  summary?: string;
}

/** How a job ended. An answer with a problem is the best tree of a worker that then failed. */
export type Outcome = { answer: Answer; problem?: Problem } | { answer?: undefined; problem: Problem };

export type ToWorker<Job> = { type: "run"; job: Job } | { type: "cancel" };

export type FromWorker =
  /** The input is read, and the solve may take this long. */
  | { type: "solving"; seconds: number }
  | { type: "progress"; progress: Progress }
  /** What to answer if nothing more comes. */
  | { type: "fallback"; answer: Answer }
  /** `bloated` asks for a new worker, because only that gives memory back to the system. */
  | { type: "done"; outcome: Outcome; bloated: boolean };
