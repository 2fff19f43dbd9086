import assert from "node:assert/strict";
import { collectIfGrown, isBloated } from "../../routes/runtime/memory.ts";

Deno.test("a worker that has grown collects its garbage, and asks to be replaced", async () => {
  const held = new Uint8Array(400 * 2 ** 20).fill(1);
  const garbage = new WeakRef({});
  // A weak reference keeps its target until the task that made it ends.
  await new Promise((resume) => setTimeout(resume, 0));
  collectIfGrown();
  assert.equal(garbage.deref(), undefined);
  assert.equal(isBloated(), true);
  held.buffer.transfer(0);
});
