import assert from "node:assert/strict";
import { formatResult, solve } from "../../lib/mod.ts";
import { eventsOf, STREAMED, until } from "./support/events.ts";
import { HUB, hypercube } from "./support/instances.ts";
import { jsonOf, startService } from "./support/service.ts";

// A path whose long names make 6 MB of input, and twice that of output.
const name = (i) => String(i).padEnd(2600, "é");
const PATH = {
  edges: Array.from({ length: 600 }, (_, i) => [name(i), name(i + 1), 1]),
  terminals: [name(0), name(600)],
};
const request = (service, query) =>
  service.app.request(`/v1/solve?${query}`, { method: "POST", body: JSON.stringify(PATH) });

Deno.test("a long answer comes whole, in any form", async () => {
  await using service = await startService();
  const result = await solve(PATH);
  assert.ok(await (await service.post("/v1/solve?to=graphml", PATH)).text() === formatResult(result, "graphml", PATH));
  assert.deepEqual((await jsonOf(service.post("/v1/solve", PATH))).edges, result.edges);
  const { data } = (await Array.fromAsync(eventsOf(await service.post("/v1/solve", PATH, STREAMED)))).at(-1);
  assert.deepEqual(data.edges, result.edges);
});

Deno.test("a long answer is written only as it is taken, and a caller who leaves frees the worker", async () => {
  await using service = await startService();
  const reader = (await request(service, "to=graphml")).body.getReader();
  assert.ok((await reader.read()).value.length < 3 * 2 ** 20);
  const waiting = service.post("/v1/solve", HUB);
  await until(() => service.pool.load.queued === 1);
  await reader.cancel();
  assert.equal((await jsonOf(waiting)).cost, 6);
});

Deno.test("a caller who takes too long over an answer gets an error, not a part of it", async () => {
  await using service = await startService({ STEINER_MAX_DOWNLOAD_SECONDS: "0.1" }, { graceSeconds: 0 });
  const response = await request(service, "to=graphml&timeLimit=10");
  await until(() => service.pool.load.busy === 0);
  await assert.rejects(response.text(), /cut off/);
  assert.equal((await jsonOf(service.post("/v1/solve", HUB))).cost, 6);
});

Deno.test("a long solve keeps sending bytes, so that its host does not take it for idle", async () => {
  await using service = await startService({ STEINER_MAX_SECONDS: "3600" });
  const body = JSON.stringify(hypercube(9));
  const reader = (await service.app.request("/v1/solve?timeLimit=3600", { method: "POST", body })).body.getReader();
  assert.equal(new TextDecoder().decode((await reader.read()).value), " ");
  await reader.cancel();
});
