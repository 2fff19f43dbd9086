import assert from "node:assert/strict";
import { loadHighs } from "../../lib/linear/load_highs.ts";
import { solve } from "../../lib/mod.ts";
import { hypercube } from "../support/problems.ts";

/** Makes the loaded runtime abort in every solve, as WebAssembly does when it runs out of memory. */
async function breakHighs() {
  const highs = await loadHighs(), createModel = highs.createModel;
  const broken = { solves: 0 };
  highs.createModel = () => {
    const model = createModel.call(highs);
    model.run = () => {
      broken.solves++;
      throw new WebAssembly.RuntimeError("Aborted(OOM)");
    };
    return model;
  };
  return broken;
}

Deno.test("an abort in HiGHS costs a warning, and the next solve works", async () => {
  for (const method of ["quasi-bipartite", "k-restricted"]) {
    await breakHighs();
    const failed = await solve(hypercube(4), { method, polish: false });
    assert.equal(failed.rounding, undefined);
    assert.ok(failed.edges.length > 0);
    assert.match(failed.warnings[0], /HiGHS failed \(Aborted\(OOM\)\).*guarantee/);
    assert.ok((await solve(hypercube(4), { method, polish: false })).rounding);
  }
});

Deno.test("auto leaves HiGHS alone on an easy instance, and goes on when it fails on a hard one", async () => {
  const broken = await breakHighs(), controller = new AbortController();
  assert.equal((await solve(hypercube(4))).status, "optimal");
  assert.equal(broken.solves, 0);
  const onProgress = () => broken.solves > 0 && controller.abort();
  const result = await solve(hypercube(8), { signal: controller.signal, onProgress, timeLimit: 600 });
  assert.equal(result.stoppedBy, "aborted");
  assert.match(result.warnings[0], /others went on: HiGHS failed/);
});
