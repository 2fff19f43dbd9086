import assert from "node:assert/strict";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { requireRoomToRound } from "../../lib/paper/rounding/round.ts";
import { OutOfMemory } from "../../lib/run/failures.ts";

Deno.test("a failure that is kept does not keep the table that did not fit", async () => {
  const fail = () => {
    const table = { grow: () => new OutOfMemory("the table") };
    return [new WeakRef(table), table.grow()];
  };
  const [table, failure] = fail();
  // A weak reference keeps its target until the task that made it ends.
  await new Promise((resume) => setTimeout(resume, 0));
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  assert.equal(table.deref(), undefined);
  assert.match(failure.message, /the table would outgrow/);
});

Deno.test("a rounding is refused only if its blow-up graph is both large and past the memory limit", () => {
  const shares = (count, edges) => Array(count).fill({ component: { edges: Array(edges), terminals: Array(4) } });
  const check = (solution, megabytes) => requireRoomToRound(solution, { memoryBytes: megabytes * 2 ** 20 });
  assert.throws(() => check(shares(50_000, 4), 64), /the blow-up graph would outgrow/);
  check(shares(50_000, 4), 70);
  check(shares(40_000, 4), 1);
  check(shares(20_000, 500), 1);
});
