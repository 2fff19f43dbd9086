import type { FromWorker, ToWorker } from "./messages.ts";

/** Where jobs run: a Web Worker, or its stand-in on the main thread. */
export interface Thread<Job> {
  post(message: ToWorker<Job>, transfer?: ArrayBuffer[]): void;
  terminate(): void;
}

export interface Listener {
  onMessage(message: FromWorker): void;
  /** `place` is in the program's code. */
  onDeath(place: string): void;
}

/** Gives a thread that is ready for a job, or nothing if none can be had. Never rejects. */
export type StartThread<Job> = (listener: Listener) => Promise<Thread<Job> | undefined>;

/**
 * Starts a Web Worker. A host may lack them, forbid them, or let them hang for more than `seconds`. A start that fails
 * is tried once more, since one passing failure should not cost the server a worker for good.
 */
export function webWorkers<Job>(script: URL, seconds: number): StartThread<Job> {
  const start = oneAttempt<Job>(script, seconds);
  return async (listener) => await start(listener) ?? await start(listener);
}

function oneAttempt<Job>(script: URL, seconds: number): StartThread<Job> {
  return async ({ onMessage, onDeath }) => {
    let worker: Worker;
    try {
      worker = new Worker(script, { type: "module" });
    } catch {
      return undefined;
    }
    const { promise: started, resolve } = Promise.withResolvers<boolean>();
    const timer = setTimeout(() => resolve(false), 1000 * seconds);
    let isReady = false;
    const terminate = () => {
      isReady = false;
      worker.onmessage = null;
      worker.terminate();
    };
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) =>
      data.type === "ready" ? resolve(isReady = true) : onMessage(data);
    worker.onerror = (event) => {
      event.preventDefault();
      if (isReady) onDeath(`${event.filename}:${event.lineno}`);
      else resolve(false);
    };
    const hasStarted = await started;
    clearTimeout(timer);
    if (hasStarted) return { post: (message, transfer = []) => worker.postMessage(message, transfer), terminate };
    terminate();
  };
}

/** Takes a worker's messages, and answers through `post`. */
export type JobServer<Job> = (post: (message: FromWorker) => void) => (message: ToWorker<Job>) => void;

/** Runs jobs on this thread. One that is given up cannot be killed, but is told to stop and no longer heard. */
export function mainThread<Job>(load: () => Promise<JobServer<Job>>): StartThread<Job> {
  return async ({ onMessage }) => {
    const serve = await load().catch(() => undefined);
    if (!serve) return undefined;
    let isHeard = true;
    const post = serve((message) => isHeard && onMessage(message));
    const terminate = () => {
      isHeard = false;
      post({ type: "cancel" });
      post({ type: "more", isWanted: false });
    };
    return { post, terminate };
  };
}
