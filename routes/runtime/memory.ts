import { Session } from "node:inspector";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { trimFreedMemory } from "./allocator.ts";

/** Garbage is collected whenever a thread has grown by this much. */
const MOST_GROWTH_BYTES = 32 * 2 ** 20;
/**
 * A process of this size may be close to Deploy's 512 MB, so every thread collects after less growth, but rests for so
 * many times as long as that took. A process that is larger still has some other host.
 */
const CROWDED = { fromBytes: 340 * 2 ** 20, toBytes: 512 * 2 ** 20, growthBytes: 12 * 2 ** 20, rest: 3 };
/** From this size on, a thread with a large job collects after every rest: when a step ends, much dies without growth. */
const NEARLY_FULL_BYTES = 360 * 2 ** 20;
const MILLISECONDS_BETWEEN_CHECKS = 50;
const MOST_PROCESS_GROWTH_BYTES = 128 * 2 ** 20;

/** Collects garbage, now or at the next pause, and then calls `done`. */
type Collector = (done: () => void) => void;

let collect: Collector | undefined;
let collecting: Promise<void> | undefined;
let bytesWhenCollected = 0, bytesWhenIdle = 0, restUntil = 0;
let leastProcessBytes = Deno.memoryUsage().rss;

/**
 * Whether the process has grown so much in this worker's life that a new worker should take over. A worker cannot see
 * all that is its own, such as compiled code, and gives little of it back until it ends.
 */
export function isBloated(): boolean {
  // Deno 2.5 is slow to free an ended worker's memory, so there a new worker would only add to it.
  if (Deno.version.deno.startsWith("2.5.")) return false;
  const { rss } = Deno.memoryUsage();
  leastProcessBytes = Math.min(leastProcessBytes, rss);
  return rss > leastProcessBytes + MOST_PROCESS_GROWTH_BYTES;
}

/** This thread's heap and typed arrays, garbage included. */
function heldBytes(): number {
  const { heapTotal, external } = Deno.memoryUsage();
  return heapTotal + external;
}

/**
 * Runs `work`, and collects garbage in its pauses. V8 paces its collector by the machine's memory, and on a large
 * machine would let one solve leave hundreds of megabytes behind.
 */
export async function withTidyHeap<T>(work: () => Promise<T>): Promise<T> {
  await collecting;
  const timer = setInterval(collectIfGrown, MILLISECONDS_BETWEEN_CHECKS);
  try {
    return await work();
  } finally {
    clearInterval(timer);
  }
}

/** Frees what a large job held. Reading the next input has no pause, and would come on top of it. */
export async function collectAfterJob(): Promise<void> {
  if (await collectAfterStage()) bytesWhenIdle = bytesWhenCollected;
}

/** When reading or solving ends, much that was alive at the last collection dies, which no growth shows. */
export async function collectAfterStage(): Promise<boolean> {
  await collecting;
  const isLarge = holdsLargeJob();
  if (isLarge) await collectNow();
  return isLarge;
}

function holdsLargeJob(): boolean {
  return heldBytes() >= bytesWhenIdle + MOST_GROWTH_BYTES;
}

export async function collectIfGrown(): Promise<void> {
  const bytes = heldBytes(), { rss } = Deno.memoryUsage();
  // V8 collects by itself too, and growth counts from there.
  bytesWhenCollected = Math.min(bytesWhenCollected, bytes);
  const isCrowded = rss > CROWDED.fromBytes && rss < CROWDED.toBytes && performance.now() > restUntil;
  const hasGrown = bytes >= bytesWhenCollected + (isCrowded ? CROWDED.growthBytes : MOST_GROWTH_BYTES);
  if (hasGrown || isCrowded && rss > NEARLY_FULL_BYTES && holdsLargeJob()) collectNow();
  await collecting;
}

function collectNow(): Promise<void> {
  const start = performance.now();
  return collecting ??= new Promise<void>((done) => (collect ??= collector())(done)).then(() => {
    trimFreedMemory();
    const end = performance.now();
    restUntil = end + CROWDED.rest * (end - start);
    bytesWhenCollected = heldBytes();
    collecting = undefined;
  });
}

/** Node's two ways to reach the collector without a command-line flag. Deno 2.5 has only the second. */
function collector(): Collector {
  setFlagsFromString("--expose-gc");
  const gc: (() => void) | undefined = runInNewContext("globalThis.gc");
  if (gc) {
    return (done) => {
      gc();
      done();
    };
  }
  // The session is within this thread, and opens no port.
  const session = new Session();
  session.connect();
  // Whatever follows `done` must not run within the callback: asking for a collection there would hang the thread.
  return (done) => session.post("HeapProfiler.collectGarbage", () => setTimeout(done, 0));
}
