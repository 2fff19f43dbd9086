import assert from "node:assert/strict";
import { HUB } from "./support/instances.ts";
import { assertProblem, formOf, jsonOf, startService } from "./support/service.ts";

const EDGE_LIST = "a b 4\nb c 2\n";

Deno.test("POST /v1/verify judges a solution sent as JSON or in a form", async () => {
  await using service = await startService();
  const { post } = service;
  const solution = await jsonOf(post("/v1/solve", HUB));
  const accepted = { valid: true, cost: 6, faults: [], warnings: [] };
  assert.deepEqual(await jsonOf(post("/v1/verify", { instance: HUB, solution })), accepted);
  const pace = "VALUE 6\na b\nb c\n";
  assert.deepEqual(await jsonOf(post("/v1/verify?terminals=a,c", { instance: EDGE_LIST, solution: pace })), accepted);
  const form = formOf(["graph", EDGE_LIST], ["terminalFile", "a\nc\n"], ["solution", pace, "tree.sol"]);
  assert.deepEqual(await jsonOf(post("/v1/verify", form)), accepted);

  const wrong = await jsonOf(post("/v1/verify", { instance: HUB, solution: { edges: [["a", "b"]] } }));
  assert.equal(wrong.valid, false);
  assert.match(wrong.faults[0], /"c"/);

  for (const body of [HUB, EDGE_LIST, formOf(["graph", EDGE_LIST]), { instance: HUB, solution: null }]) {
    await assertProblem(post("/v1/verify", body), 400, "invalid-input", /solution/);
  }
  await assertProblem(post("/v1/verify?method=auto", form), 400, "invalid-option");
});

Deno.test("POST /v1/parse gives an instance that solves as the file does", async () => {
  await using service = await startService();
  const { format, instance, warnings } = await jsonOf(service.post("/v1/parse?terminals=a,c,z&skipMissing", EDGE_LIST));
  assert.deepEqual([format, instance.terminals], ["csv", ["a", "c"]]);
  assert.match(warnings.join(), /"z"/);
  assert.equal((await jsonOf(service.post("/v1/solve", instance))).cost, 6);
  assert.deepEqual((await jsonOf(service.post("/v1/parse?terminals=", EDGE_LIST))).instance.terminals, []);
});
