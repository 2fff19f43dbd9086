import type { Problem } from "../../problem.ts";
import type { Outcome } from "./messages.ts";
import { type Assignment, SupervisedWorker, type Supervision } from "./supervised_worker.ts";

export interface PoolOptions extends Supervision {
  workers: number;
  /** How many jobs may wait for a worker. */
  maxQueue: number;
}

interface Ticket<Job> {
  assignment: Assignment<Job>;
  finish: (outcome: Outcome) => void;
  worker?: SupervisedWorker<Job>;
}

export const BUSY: Problem = { code: "busy", detail: "The server has no room for more work. Try again shortly." };
export const CANCELLED: Problem = { code: "cancelled", detail: "The caller closed the connection." };
export const SHUTTING_DOWN: Problem = {
  code: "shutting-down",
  detail: "The server is shutting down. Try again shortly.",
};

/**
 * A fixed number of workers behind a bounded queue, first come first served. Large jobs may take only half of the
 * workers, rounded up, which bounds memory and lets small jobs pass them.
 */
export class WorkerPool<Job> {
  private readonly idle: SupervisedWorker<Job>[];
  private readonly running = new Map<SupervisedWorker<Job>, Promise<void>>();
  private readonly queue: Ticket<Job>[] = [];
  private largeJobsRunning = 0;
  private readonly open = new AbortController();
  /** Aborts when `drain` is called. */
  readonly draining: AbortSignal = this.open.signal;

  constructor(private readonly options: PoolOptions) {
    this.idle = Array.from({ length: options.workers }, () => new SupervisedWorker<Job>(options));
  }

  get load(): { workers: number; busy: number; queued: number } {
    return { workers: this.options.workers, busy: this.running.size, queued: this.queue.length };
  }

  /** Why even a small job that came now would be turned away, if it would. */
  get refusal(): Problem | undefined {
    if (this.draining.aborted) return SHUTTING_DOWN;
    return this.idle.length === 0 && this.queue.length >= this.options.maxQueue ? BUSY : undefined;
  }

  /** Runs a job. `signal` takes it out of the queue, or makes it end with what it has. Never rejects. */
  async run(assignment: Assignment<Job>, signal: AbortSignal): Promise<Outcome> {
    const refusal = signal.aborted ? CANCELLED : this.refusal;
    if (refusal) return { problem: refusal };
    if (!this.canStart(assignment) && this.queue.length >= this.options.maxQueue) return { problem: BUSY };
    const { promise, resolve } = Promise.withResolvers<Outcome>();
    const ticket: Ticket<Job> = { assignment, finish: resolve };
    const cancel = () => {
      if (ticket.worker) return ticket.worker.cancel();
      const place = this.queue.indexOf(ticket);
      if (place >= 0) this.queue.splice(place, 1);
      resolve({ problem: CANCELLED });
    };
    signal.addEventListener("abort", cancel);
    this.queue.push(ticket);
    this.dispatch();
    const outcome = await promise;
    signal.removeEventListener("abort", cancel);
    return outcome;
  }

  /** Refuses waiting and new jobs, has running ones answer with what they have, and ends the workers. */
  async drain(): Promise<void> {
    this.open.abort();
    for (const ticket of this.queue.splice(0)) ticket.finish({ problem: SHUTTING_DOWN });
    for (const worker of this.running.keys()) worker.cancel();
    await Promise.all(this.running.values());
    for (const worker of this.idle) worker.terminate();
  }

  private canStart({ large }: Assignment<Job>): boolean {
    return this.idle.length > 0 && (!large || this.largeJobsRunning < this.options.workers / 2);
  }

  private dispatch(): void {
    const place = this.queue.findIndex(({ assignment }) => this.canStart(assignment));
    if (place < 0) return;
    const [ticket] = this.queue.splice(place, 1), large = ticket.assignment.large ? 1 : 0;
    // The worker that was used last has the warmest code.
    const worker = ticket.worker = this.idle.pop()!;
    this.largeJobsRunning += large;
    const run = worker.run(ticket.assignment).then((outcome) => {
      ticket.worker = undefined;
      ticket.finish(outcome);
      this.largeJobsRunning -= large;
      this.running.delete(worker);
      this.idle.push(worker);
      this.dispatch();
    });
    this.running.set(worker, run);
  }
}
