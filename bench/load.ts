/**
 * Measures the HTTP service on loopback, with its default settings: `deno task bench:load b01.stp [PART…]`, where the
 * file is SteinLib's b01 and the parts are start, health, mixed and largest. For the last, `--only A,B` picks among the
 * worst inputs, and `--time-limit S` shortens each solve. Memory is read from Linux's /proc. Exits with 1 if any answer
 * is wrong, or the server takes more than 450 MB.
 *
 * @module
 */
import assert from "node:assert/strict";
import { cpus, loadavg } from "node:os";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { type Instance, parseInstance, type Result, verify } from "../lib/mod.ts";
import { readConfig } from "../routes/config.ts";
import { eventsOf, STREAMED, until } from "../tests/routes/support/events.ts";
import { grid, HUB, hypercube } from "../tests/routes/support/instances.ts";
import { startServer } from "../tests/routes/support/server_process.ts";
import { type WorstInput, worstInputs } from "./load/worst_inputs.ts";

type Server = Awaited<ReturnType<typeof startServer>>;
/** Makes one request and checks its answer. */
type Caller = (server: Server) => Promise<void>;

const B01_OPTIMUM = 82;
const REQUESTS = 5000, CLIENTS = 32;
/** Leaves room under the 512 MB of Deno Deploy. */
const MOST_MEGABYTES = 450;
const { workers, limits } = readConfig({});
const largestGrid = () => grid(limits.maxEdges, 500);

const PARTS: Record<string, () => Promise<void>> = { start, health, mixed, largest };
const { positionals: [b01Path, ...chosen], values: flags } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: { "only": { type: "string" }, "time-limit": { type: "string", default: String(limits.maxSeconds) } },
});
if (!b01Path || chosen.some((part) => !Object.hasOwn(PARTS, part))) {
  console.error(`Usage: deno task bench:load PATH/TO/b01.stp [${Object.keys(PARTS).join(" | ")}]…`);
  Deno.exit(2);
}
const b01 = await Deno.readFile(b01Path);
const solveB01 = solves(await parseInstance(b01), "", { body: b01, optimum: B01_OPTIMUM });

/** A 503 with `Retry-After`: a proper answer to any request, but counted apart. */
class TurnedAway extends Error {}

async function post(server: Server, query: string, request: RequestInit): Promise<Response> {
  const signal = AbortSignal.timeout(120_000);
  const response = await fetch(`${server.url}v1/solve?${query}`, { method: "POST", signal, ...request });
  if (response.status !== 503) return response;
  assert.ok(response.headers.has("retry-after"));
  throw new TurnedAway((await response.json()).code);
}

function solves(
  instance: Instance,
  query: string,
  { body = JSON.stringify(instance), optimum, rounded, streamed }: {
    body?: BodyInit;
    optimum?: number;
    rounded?: true;
    streamed?: true;
  } = {},
): Caller {
  return async (server) => {
    const response = await post(server, query, { body, headers: streamed && STREAMED });
    if (!response.ok) assert.fail(await response.text());
    const result: Result = streamed ? (await Array.fromAsync(eventsOf(response))).at(-1)!.data : await response.json();
    assert.deepEqual(verify(instance, result).faults, []);
    assert.notEqual(result.stoppedBy, "aborted");
    if (optimum !== undefined) assert.equal(result.cost, optimum);
    if (rounded) assert.ok(result.rounding, "The LP was not rounded.");
  };
}

function isRefused(code: string, body: BodyInit, query = ""): Caller {
  return async (server) => assert.equal((await (await post(server, query, { body })).json()).code, code);
}

function abandons(body: string): Caller {
  return (server) =>
    post(server, "timeLimit=10", { body, signal: AbortSignal.timeout(200) }).then((response) => response.text())
      .then(() => assert.fail("The hard instance was answered before its caller left."), (error) => {
        if (error.name !== "TimeoutError") throw error;
      });
}

function megabytes({ pid }: Server, field: "VmRSS" | "VmHWM"): number {
  const kilobytes = new RegExp(`${field}:\\s*(\\d+)`).exec(Deno.readTextFileSync(`/proc/${pid}/status`))![1];
  return Math.round(Number(kilobytes) / 1024);
}

async function timesOf(count: number, action: () => Promise<unknown>): Promise<number[]> {
  const times = [];
  while (times.length < count) {
    const begin = performance.now();
    await action();
    times.push(performance.now() - begin);
  }
  return times;
}

function quantile(times: number[], fraction: number): string {
  return `${times.toSorted((a, b) => a - b)[Math.ceil(fraction * times.length) - 1].toFixed(1)} ms`;
}

async function busyWorkers(server: Server): Promise<number> {
  return (await (await fetch(`${server.url}healthz`)).json()).busy;
}

async function start(): Promise<void> {
  const cold = [];
  for (let run = 0; run < 5; run++) {
    const begin = performance.now();
    await using server = await startServer();
    await solveB01(server);
    cold.push(performance.now() - begin);
  }
  console.log(`Process start to b01's answer, 5 runs: median ${quantile(cold, 0.5)}, slowest ${quantile(cold, 1)}`);
  await using server = await startServer();
  const warm = (await timesOf(550, () => solveB01(server))).slice(50);
  console.log(`Warm b01, 500 runs: median ${quantile(warm, 0.5)}, 99th percentile ${quantile(warm, 0.99)}`);
}

async function health(): Promise<void> {
  await using server = await startServer();
  const solveLarge = solves(largestGrid(), "timeLimit=10"),
    solveHard = solves(hypercube(10), "timeLimit=10");
  const running = Promise.all(Array.from({ length: workers }, (_, i) => (i % 2 ? solveHard : solveLarge)(server)));
  await until(async () => await busyWorkers(server) === workers);
  const times = [];
  for (let probe = 0; probe < 500; probe++) {
    times.push(...await timesOf(1, async () => assert.equal(await busyWorkers(server), workers)));
    await new Promise((resume) => setTimeout(resume, 5));
  }
  await running;
  const figures = `median ${quantile(times, 0.5)}, 99th percentile ${quantile(times, 0.99)}, slowest ${
    quantile(times, 1)
  }`;
  console.log(`/healthz with every worker busy, 500 probes: ${figures}`);
}

async function mixed(): Promise<void> {
  const tooLong = new Uint8Array(limits.maxBodyBytes + 1).fill(32);
  const kinds: [name: string, perHundred: number, call: Caller][] = [
    ["good", 37, solveB01],
    ["good", 10, solves(HUB, "", { optimum: 6, streamed: true })],
    ["good", 5, solves(grid(2000, 20), "timeLimit=0.1")],
    ["LP", 8, solves(hypercube(5), "method=quasi-bipartite&polish=false", { rounded: true })],
    ["LP", 7, solves(grid(200, 8), "method=k-restricted", { rounded: true })],
    ["malformed", 8, isRefused("invalid-input", b01.slice(0, b01.length / 2))],
    ["malformed", 7, isRefused("invalid-input", '{"edges": [[1, 2, -1]], "terminals": [1, 2]}')],
    ["malformed", 4, isRefused("invalid-option", b01, "method=best")],
    ["malformed", 3, isRefused("disconnected", '{"edges": [[1, 2], [3, 4]], "terminals": [1, 4]}')],
    ["oversized", 2, isRefused("too-large", tooLong)],
    ["oversized", 2, isRefused("too-large", new Uint8Array(gzipSync(tooLong)))],
    ["oversized", 3, isRefused("too-large", `{"edges":${"[".repeat(100_000)}`)],
    ["oversized", 1, isRefused("too-large", JSON.stringify(grid(limits.maxEdges + 1, 2)))],
    ["abandoned", 3, abandons(JSON.stringify(hypercube(9)))],
  ];
  const hundred = kinds.flatMap((kind) => Array.from({ length: kind[1] }, () => kind));
  const counts: Record<string, number> = {}, memory: number[] = [], begin = performance.now();
  await using server = await startServer();
  let sent = 0;
  await Promise.all(Array.from({ length: CLIENTS }, async () => {
    while (sent < REQUESTS) {
      // A stride that is coprime to 100 mixes the kinds.
      const [name, , call] = hundred[37 * sent++ % hundred.length];
      const ending = await call(server).then(() => name, (error) => {
        if (error instanceof TurnedAway) return "turned away with 503";
        console.error(`${name}: ${error.message}`);
        Deno.exitCode = 1;
        return "WRONG";
      });
      counts[ending] = (counts[ending] ?? 0) + 1;
      memory.push(megabytes(server, "VmRSS"));
    }
  }));
  const seconds = ((performance.now() - begin) / 1000).toFixed(0);
  console.log(`${REQUESTS} mixed requests from ${CLIENTS} clients in ${seconds} s: ${JSON.stringify(counts)}`);
  const fifths = [0, 1, 2, 3, 4].map((i) => memory.slice(i * REQUESTS / 5, (i + 1) * REQUESTS / 5));
  const medians = fifths.map((fifth) => fifth.sort((a, b) => a - b)[fifth.length / 2]);
  console.log(`  median memory in each fifth: ${medians.join(", ")} MB; peak ${megabytes(server, "VmHWM")} MB`);
  const streets = largestGrid(), body = JSON.stringify(streets).padEnd(limits.maxBodyBytes);
  const solveStreets = solves(streets, `timeLimit=${flags["time-limit"]}`, { body });
  await Promise.all(Array.from({ length: 2 * workers }, () => solveStreets(server)));
  console.log(`  then ${2 * workers} of the largest grids at once on the same server: ${peakOf(server)}`);
}

function peakOf(server: Server): string {
  const peak = megabytes(server, "VmHWM");
  if (peak > MOST_MEGABYTES) Deno.exitCode = 1;
  return `peak ${peak} MB${peak > MOST_MEGABYTES ? ", TOO MUCH" : ""}`;
}

async function sendWorst(server: Server, { address, refusal }: WorstInput, form: FormData): Promise<number> {
  const timeLimit = address.startsWith("solve") ? `&timeLimit=${flags["time-limit"]}` : "";
  const response = await fetch(`${server.url}v1/${address}${timeLimit}`, { method: "POST", body: form });
  if (!response.ok || refusal) {
    const { code, detail } = await response.json();
    assert.equal(code, refusal, detail);
    return 0;
  }
  let bytes = 0;
  for await (const chunk of response.body!) bytes += chunk.length;
  return bytes;
}

/** Keeps the workers that large requests may not take at work, on LPs and on the default method in turn. */
async function keepBusy(server: Server, isDone: () => boolean): Promise<void> {
  const hard = hypercube(11), methods = ["quasi-bipartite", "auto"];
  await Promise.all(Array.from({ length: Math.floor(workers / 2) }, async () => {
    for (let i = 0; !isDone(); i++) {
      await solves(hard, `timeLimit=${flags["time-limit"]}&method=${methods[i % 2]}`)(server);
    }
  }));
}

/** Sends a worst input twice at once, and gives the peak of that time alone. */
async function measureWorst(server: Server, input: WorstInput): Promise<string> {
  const form = new FormData();
  let bytesIn = 0;
  for (const [part, content, fileName] of await input.parts()) {
    const file = new File([content as BlobPart], fileName ?? part);
    form.append(part, file);
    bytesIn += file.size;
  }
  // Linux starts the peak anew.
  Deno.writeTextFileSync(`/proc/${server.pid}/clear_refs`, "5");
  const [bytesOut] = await Promise.all([1, 2].map(() => sendWorst(server, input, form)));
  const peak = peakOf(server);
  assert.deepEqual(server.log.splice(0).filter(({ fault, stoppedBy }) => fault || stoppedBy === "aborted"), []);
  return `${(bytesIn / 2 ** 20).toFixed(1)} MB in, ${(bytesOut / 2 ** 20).toFixed(1)} MB out: ${peak}`;
}

/** All on one server, so that each input meets whatever the earlier ones have left behind. */
async function largest(): Promise<void> {
  const inputs = worstInputs(limits), names = flags.only?.split(",") ?? Object.keys(inputs);
  for (const name of names) assert.ok(inputs[name], `The inputs are ${Object.keys(inputs).join(", ")}.`);
  // More time for reading, so that a slow machine still measures memory.
  await using server = await startServer({ STEINER_MAX_SECONDS: "60" });
  let isDone = false;
  const busy = keepBusy(server, () => isDone);
  for (const name of names) {
    const figures = await measureWorst(server, inputs[name]).catch((error) => {
      Deno.exitCode = 1;
      return `WRONG: ${error.message}`;
    });
    console.log(name.padEnd(24) + figures);
  }
  isDone = true;
  await busy;
}

console.log(`Deno ${Deno.version.deno}, ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)} before`);
for (const part of chosen.length > 0 ? chosen : Object.keys(PARTS)) await PARTS[part]();
