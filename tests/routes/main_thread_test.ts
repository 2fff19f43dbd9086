import assert from "node:assert/strict";
import { verify } from "../../lib/mod.ts";
import { eventsOf, STREAMED, until } from "./support/events.ts";
import { HUB, hypercube } from "./support/instances.ts";
import { assertProblem, jsonOf, startService, UNLOADABLE } from "./support/service.ts";

const SETTINGS = { STEINER_WORKERS: "2", STEINER_MAX_SECONDS: "3600" };

async function startWith(stand) {
  const real = globalThis.Worker;
  globalThis.Worker = stand;
  try {
    return await startService(SETTINGS);
  } finally {
    globalThis.Worker = real;
  }
}

const HOSTS = {
  "is missing": () => startWith(undefined),
  "is forbidden": () =>
    startWith(function () {
      throw new Error("Not on this host.");
    }),
  "fails to load": () => startService(SETTINGS, { script: UNLOADABLE }),
  "never starts": () => startService(SETTINGS, { script: new URL("data:text/javascript,"), startSeconds: 0.2 }),
};

for (const [trouble, start] of Object.entries(HOSTS)) {
  Deno.test(`where Worker ${trouble}, the main thread solves, and /healthz says so`, async () => {
    await using service = await start();
    const answers = await Promise.all([1, 2, 3].map(() => jsonOf(service.post("/v1/solve", HUB))));
    assert.deepEqual(answers.map(({ cost }) => cost), [6, 6, 6]);
    await assertProblem(service.post("/v1/solve", "{"), 400, "invalid-input");
    const health = await jsonOf(service.send("/healthz"));
    assert.deepEqual(health, { status: "ok", solvesIn: "main-thread", workers: 1, busy: 0, queued: 0 });
  });
}

Deno.test("the main thread takes one request at a time, answers others meanwhile, and drains", async () => {
  await using service = await startWith(undefined);
  const hard = hypercube(9);
  const running = Array.fromAsync(eventsOf(await service.post("/v1/solve?timeLimit=3600", hard, STREAMED)));
  const waiting = service.post("/v1/solve", HUB);
  await until(async () => (await jsonOf(service.send("/healthz"))).queued === 1);
  await service.pool.drain();
  await assertProblem(waiting, 503, "shutting-down");
  const { data } = (await running).at(-1);
  assert.deepEqual([data.stoppedBy, verify(hard, data).valid], ["aborted", true]);
});
