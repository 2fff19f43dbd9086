import assert from "node:assert/strict";
import { ProgressLine } from "../../lib/cli/progress_line.ts";

Deno.test("the live line is drawn in place, fits the terminal, and is erased at the end", () => {
  const writes: string[] = [];
  let columns = 80;
  const line = new ProgressLine((text) => writes.push(text), () => columns);
  line.update({ phase: "search", cost: 120, lowerBound: 90, gap: 0.25, seconds: 0 });
  line.draw();
  assert.match(writes.at(-1)!, /^\r.\[Ksearch {2}best 120 {2}bound 90 {2}gap 25\.00 % {2}[\d.]+ s$/);
  columns = 7;
  line.draw();
  line.close();
  assert.deepEqual(writes.slice(-2), ["\r\x1b[Ksearch", "\r\x1b[K"]);
});
