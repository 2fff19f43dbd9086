import type { Progress } from "../../../lib/types.ts";
import { internalProblem, type Problem, USE_THE_COMMAND_LINE } from "../../problem.ts";
import type { Answer, FromWorker, Outcome, ToWorker } from "./messages.ts";

export interface Supervision {
  script: URL;
  /** How long a worker may take to read its input. */
  readSeconds: number;
  /** How long a worker may stay silent past its time limit, or after it was told to stop. */
  graceSeconds: number;
}

export interface Assignment<Job> {
  job: Job;
  /** Whether the job may need much memory. */
  large?: boolean;
  /** The parts of the job to move to the worker without a copy. */
  transfer?: ArrayBuffer[];
  onProgress?: (progress: Progress) => void;
}

interface Run {
  finish: (outcome: Outcome) => void;
  onProgress?: (progress: Progress) => void;
  fallback?: Answer;
  deadline?: ReturnType<typeof setTimeout>;
  cancelled: boolean;
}

const OVERRUN: Problem = {
  code: "timeout",
  detail: `The server could not answer for this input in its time. ${USE_THE_COMMAND_LINE}`,
};

/** A place for one job at a time, whose Web Worker is replaced when it dies, overruns or has grown too large. */
export class SupervisedWorker<Job> {
  private worker: Worker | undefined;
  private current: Run | undefined;

  constructor(private readonly supervision: Supervision) {
    this.worker = this.spawn();
  }

  /** Never rejects, and settles by the job's deadline whatever the worker does. */
  run({ job, transfer = [], onProgress }: Assignment<Job>): Promise<Outcome> {
    const { promise, resolve } = Promise.withResolvers<Outcome>();
    this.current = { finish: resolve, onProgress, cancelled: false };
    this.allow(this.current, this.supervision.readSeconds);
    this.post({ type: "run", job }, transfer);
    return promise;
  }

  /** Asks the running job to end with what it has. */
  cancel(): void {
    if (!this.current || this.current.cancelled) return;
    this.current.cancelled = true;
    this.allow(this.current, 0);
    this.post({ type: "cancel" });
  }

  terminate(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private post(message: ToWorker<Job>, transfer: ArrayBuffer[] = []): void {
    (this.worker ??= this.spawn()).postMessage(message, transfer);
  }

  private spawn(): Worker {
    const worker = new Worker(this.supervision.script, { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (worker === this.worker && this.current) this.receive(this.current, data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      if (worker !== this.worker) return;
      // An idle worker's successor waits for a job, so a script that cannot load is not started in a loop.
      if (!this.current) return this.terminate();
      const problem = internalProblem(`A worker died at ${event.filename}:${event.lineno}`);
      this.end(this.current, { problem }, true);
    };
    return worker;
  }

  private receive(run: Run, message: FromWorker): void {
    switch (message.type) {
      case "solving":
        if (!run.cancelled) this.allow(run, message.seconds);
        break;
      case "progress":
        run.onProgress?.(message.progress);
        break;
      case "fallback":
        run.fallback = message.answer;
        break;
      case "done":
        this.end(run, message.outcome, message.bloated || message.outcome.problem?.code === "internal");
    }
  }

  private allow(run: Run, seconds: number): void {
    clearTimeout(run.deadline);
    const overrun = () => this.end(run, { problem: OVERRUN }, true);
    run.deadline = setTimeout(overrun, 1000 * (seconds + this.supervision.graceSeconds));
  }

  private end(run: Run, outcome: Outcome, replace: boolean): void {
    clearTimeout(run.deadline);
    this.current = undefined;
    if (replace) {
      this.terminate();
      this.worker = this.spawn();
    }
    const { problem } = outcome;
    const failed = problem?.code === "internal" || problem?.code === "timeout";
    run.finish(failed && run.fallback ? { answer: run.fallback, problem } : outcome);
  }
}
