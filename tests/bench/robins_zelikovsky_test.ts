import assert from "node:assert/strict";
import { robinsZelikovsky } from "../../bench/robins_zelikovsky.ts";
import { terminalSpanningTree } from "../../lib/graph/terminal_spanning_tree.ts";
import { Budget } from "../../lib/run/budget.ts";
import { bruteForce, checkedCost, forAllSeeds, problemOf, randomProblem } from "../support/problems.ts";

Deno.test("loss contraction keeps its ratio, and never loses to the terminals' spanning tree", () =>
  forAllSeeds(200, async (random) => {
    const problem = randomProblem(random, { vertices: 20, terminals: 7 });
    const cost = checkedCost(problem, await robinsZelikovsky(problem, 7, Budget.start()));
    assert.ok(cost <= (1 + Math.log(3) / 2) * bruteForce(problem));
    assert.ok(cost <= terminalSpanningTree(problem).lengths.reduce((a, b) => a + b));
  }));

Deno.test("loss contraction finds the optimum where each hub pays for itself", async () => {
  const stars = [[5, [0, 1, 2]], [6, [2, 3, 4]]].flatMap(([hub, ends]) => ends.map((t) => [hub, t, 4]));
  const problem = problemOf({
    edges: [...stars, ...[0, 1, 2, 3].map((t) => [t, t + 1, 7])],
    terminals: [0, 1, 2, 3, 4],
  });
  assert.equal(checkedCost(problem, await robinsZelikovsky(problem, 3, Budget.start())), 24);
});
