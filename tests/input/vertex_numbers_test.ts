import assert from "node:assert/strict";
import { VertexNumbers } from "../../lib/input/vertex_numbers.ts";

Deno.test("ids stay apart as the table grows, also among so many that some share a hash", () => {
  // Of 300,000 hashes of 32 bits, about ten pairs are equal.
  const ids = Array.from({ length: 300_000 }, (_, i) => [`v${i}`, 2 ** 32 * i, -i][i % 3]);
  const numbers = new VertexNumbers(0);
  assert.ok(ids.every((id) => numbers.addNew(id)));
  assert.ok(ids.every((id, i) => numbers.find(String(id)) === i && !numbers.addNew(id)));
  assert.deepEqual([numbers.size, numbers.has("v1"), numbers.has(-1)], [ids.length, false, false]);
});
