import type { Progress } from "../../../lib/types.ts";
import { internalProblem, type Problem, USE_THE_COMMAND_LINE } from "../../problem.ts";
import type { Answer, Bytes, FromWorker, Outcome } from "./messages.ts";
import type { StartThread, Thread } from "./threads.ts";

export interface Supervision {
  /** How long a worker may take to read its input. */
  readSeconds: number;
  /** How long a worker may stay silent past its time limit, or after it was told to stop. */
  graceSeconds: number;
  /** How long the caller may take to fetch an answer that comes in parts, since the worker waits for it. */
  downloadSeconds: number;
}

export interface Assignment<Job> {
  job: Job;
  /** Whether the job may need much memory. */
  large?: boolean;
  /** The parts of the job to move to the worker without a copy. */
  transfer?: ArrayBuffer[];
  onProgress?: (progress: Progress) => void;
}

interface Run<Job> {
  respond: (outcome: Outcome) => void;
  free: () => void;
  large?: boolean;
  onProgress?: (progress: Progress) => void;
  /** Set once the job is posted. */
  thread?: Thread<Job>;
  fallback?: Answer;
  /** Takes the parts of a long answer. */
  parts?: Pick<ReadableStreamDefaultController<Bytes>, "enqueue" | "close" | "error">;
  deadline?: ReturnType<typeof setTimeout>;
  cancelled: boolean;
}

const OVERRUN: Problem = {
  code: "timeout",
  detail: `The server could not answer for this input in its time. ${USE_THE_COMMAND_LINE}`,
};

/** A place for one job at a time, whose thread is replaced when it dies, overruns or has grown too large. */
export class SupervisedWorker<Job> {
  private thread: Promise<Thread<Job> | undefined> | undefined;
  private current: Run<Job> | undefined;

  /** `onUnable` is called if a thread cannot be started. */
  constructor(
    private readonly start: StartThread<Job>,
    private readonly supervision: Supervision,
    private readonly onUnable: () => void,
  ) {
    this.thread = this.spawn();
  }

  /**
   * Calls `respond` by the job's deadline whatever the worker does, and settles when the worker is free, which for a
   * long answer is later. Gives false, with the job untouched, if no thread could be started. Never rejects.
   */
  async run(
    { job, large, transfer, onProgress }: Assignment<Job>,
    respond: (outcome: Outcome) => void,
  ): Promise<boolean> {
    const { promise: freed, resolve: free } = Promise.withResolvers<void>();
    const run: Run<Job> = this.current = { respond, free, large, onProgress, cancelled: false };
    run.thread = await (this.thread ??= this.spawn());
    if (!run.thread) {
      this.current = undefined;
      return false;
    }
    run.thread.post({ type: "run", job }, transfer);
    if (run.cancelled) this.stop(run);
    else this.allow(run, this.supervision.readSeconds);
    await freed;
    return true;
  }

  /** Asks the running job to end with what it has. */
  cancel(): void {
    if (!this.current || this.current.cancelled) return;
    this.current.cancelled = true;
    if (this.current.thread && !this.current.parts) this.stop(this.current);
  }

  async terminate(): Promise<void> {
    const { thread } = this;
    this.thread = undefined;
    (await thread)?.terminate();
  }

  private async spawn(): Promise<Thread<Job> | undefined> {
    const thread: Thread<Job> | undefined = await this.start({
      onMessage: (message) => {
        if (this.current && this.current.thread === thread) this.receive(this.current, message);
      },
      onDeath: (place) => {
        // An idle worker's successor waits for a job, so that a script that soon dies is not started in a loop.
        if (!this.current) this.terminate();
        else this.end(this.current, { problem: internalProblem(`A worker died at ${place}`) }, true);
      },
    });
    if (!thread) this.onUnable();
    return thread;
  }

  private receive(run: Run<Job>, message: FromWorker): void {
    switch (message.type) {
      case "allow":
        if (!run.cancelled) this.allow(run, message.seconds);
        break;
      case "progress":
        run.onProgress?.(message.progress);
        break;
      case "fallback":
        replaceFallback(run, message.answer);
        break;
      case "part":
        if (!run.parts) run.respond({ answer: { ...message.answer, body: this.streamOfParts(run) } });
        run.parts!.enqueue(message.answer.body);
        break;
      case "done":
        this.end(run, message.outcome, message.bloated || message.outcome.problem?.code === "internal");
        if (run.large) collectGarbage();
    }
  }

  /** Asks for each part only when the one before is taken, so that no long answer is ever held whole. */
  private streamOfParts(run: Run<Job>): ReadableStream<Bytes> {
    replaceFallback(run, undefined);
    this.allow(run, this.supervision.downloadSeconds);
    return new ReadableStream<Bytes>({
      start: (controller) => void (run.parts = controller),
      pull: () => run.thread!.post({ type: "more", isWanted: true }),
      cancel: () => {
        run.parts = { enqueue() {}, close() {}, error() {} };
        if (run === this.current) run.thread!.post({ type: "more", isWanted: false });
      },
    });
  }

  private stop(run: Run<Job>): void {
    this.allow(run, 0);
    run.thread!.post({ type: "cancel" });
  }

  private allow(run: Run<Job>, seconds: number): void {
    clearTimeout(run.deadline);
    const overrun = () => this.end(run, { problem: OVERRUN }, true);
    run.deadline = setTimeout(overrun, 1000 * (seconds + this.supervision.graceSeconds));
  }

  private end(run: Run<Job>, outcome: Outcome<Bytes>, replace: boolean): void {
    clearTimeout(run.deadline);
    this.current = undefined;
    if (replace) {
      this.terminate();
      this.thread = this.spawn();
    }
    const { answer, problem } = outcome;
    if (!run.parts) {
      const failed = problem?.code === "internal" || problem?.code === "timeout";
      if (!failed) replaceFallback(run, undefined);
      run.respond(run.fallback ? { answer: run.fallback, problem } : outcome);
    } else if (answer) {
      run.parts.enqueue(answer.body);
      run.parts.close();
    } else {
      // The connection breaks, so that no caller takes a part for the whole.
      run.parts.error(new Error(`An answer was cut off: ${problem.fault ?? problem.code}`));
    }
    // A thread that was ended at work keeps its memory for a while, and the next large job would come on top.
    if (run.large && replace && problem) setTimeout(run.free, 1000 * this.supervision.graceSeconds);
    else run.free();
  }
}

/** This thread makes so few objects that V8 would let large bodies and answers pile up. */
function collectGarbage(): void {
  import("../memory.ts").then(({ collectIfGrown }) => collectIfGrown());
}

/** Frees the old one now: the collector does not hurry for memory outside its heap. */
function replaceFallback(run: { fallback?: Answer }, answer: Answer | undefined): void {
  run.fallback?.body.buffer.transfer(0);
  run.fallback = answer;
}
