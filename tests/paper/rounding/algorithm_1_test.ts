import assert from "node:assert/strict";
import { range } from "../../../lib/graph/graph.ts";
import { UnionFind } from "../../../lib/graph/union_find.ts";
import { WHOLE } from "../../../lib/paper/relaxations/separation.ts";
import { algorithm1 } from "../../../lib/paper/rounding/algorithm_1.ts";
import { exactSolution } from "../../../lib/paper/relaxations/exact_solution.ts";
import { leastPotentialSplittingSet } from "../../../lib/paper/rounding/least_potential.ts";
import { RemovalMatroids } from "../../../lib/paper/rounding/removal_matroid.ts";
import { blowUp } from "../../../lib/paper/rounding/round.ts";
import { randomSplittingSet } from "../../../lib/paper/rounding/splitting_sets.ts";
import { Budget } from "../../../lib/run/budget.ts";
import { assertFeasible, copiesOf, mixOfTrees, slackOf, subsetsOf } from "../../support/fractional.ts";
import { forAllSeeds, randomProblem } from "../../support/problems.ts";

const COPIES = 3;

/** Formula (4) on the blow-up graph with its copies written out. `removed` flags links of single copies. */
function rankByFormula(terminalCount, copies, removed, q) {
  const components = copies.flatMap(({ shape }, copy) => {
    const parts = new UnionFind(shape.length + 1);
    shape.forEach(({ above }, link) => removed(copy, link) || parts.union(link + 1, above + 1));
    const leaves = [...shape.keys()].filter((link) => shape[link].terminal >= 0);
    return [...Map.groupBy(leaves, (link) => parts.find(link + 1)).values()]
      .map((links) => ({ terminals: links.map((link) => shape[link].terminal), multiplicity: 1 }));
  });
  const others = [...range(terminalCount)].filter((t) => !q.includes(t));
  return Math.min(...subsetsOf(others).map((more) => slackOf([...q, ...more], components, COPIES)));
}

function explicitBlowup(random) {
  const problem = randomProblem(random, { vertices: 16, terminals: 6 });
  const blowup = blowUp(
    problem,
    copiesOf(mixOfTrees(problem, random, random.pick([[1, 1, 1], [1, 2]]))),
    (shape) => randomSplittingSet(shape, random),
  );
  const matroids = new RemovalMatroids(blowup);
  const copies = matroids.stacks.flatMap(({ piece, multiplicity }, stack) =>
    Array(multiplicity / WHOLE * COPIES).fill({ ...piece, stack })
  );
  return { count: problem.terminals.length, matroids, copies, q: random.pick(matroids.stacks).piece.terminals };
}

Deno.test("the gammoid's rank is formula (4) on the explicit blow-up graph", () =>
  forAllSeeds(200, (random) => {
    const { count, matroids, copies, q } = explicitBlowup(random);
    const share = random.next();
    const links = matroids.stacks.flatMap(({ piece }, stack) =>
      [...piece.core.keys()].filter((link) => piece.core[link] && random.next() < share).map((link) => ({
        stack,
        link,
      }))
    );
    const removed = (copy, link) => links.some((chosen) => chosen.stack === copies[copy].stack && chosen.link === link);
    assert.equal(matroids.rank(q, links), rankByFormula(count, copies, removed, q) * WHOLE / COPIES);
  }));

Deno.test("the basis weighs as much as the greedy one under formula (4)", () =>
  forAllSeeds(100, (random) => {
    const { count, matroids, copies, q } = explicitBlowup(random);
    const cores = copies.flatMap((piece, copy) =>
      [...piece.core.keys()].filter((link) => piece.core[link]).map((link) => ({
        copy,
        link,
        weight: piece.weights[link],
      }))
    );
    const basis = [];
    for (const core of cores.sort((a, b) => b.weight - a.weight)) {
      const removed = (copy, link) => [core, ...basis].some((chosen) => chosen.copy === copy && chosen.link === link);
      if (rankByFormula(count, copies, removed, q) > basis.length) basis.push(core);
    }
    assert.equal(basis.length, COPIES * (q.length - 1));
    assert.ok(
      Math.abs(matroids.maximumWeightBasis(q).weight - basis.reduce((sum, core) => sum + core.weight, 0) / COPIES) <
        1e-9,
    );
  }));

Deno.test("every step keeps exact feasibility, and the potential pays for what is contracted", async () => {
  let deep = 0;
  await forAllSeeds(300, async (random) => {
    const problem = randomProblem(random, { vertices: 30, terminals: 8 });
    const shares = mixOfTrees(
      problem,
      random,
      Array.from({ length: 2 + random.below(4) }, () => random.pick([1, 2, random.next() + 0.01])),
    );
    const solution = await exactSolution(problem, shares, Budget.start());
    assertFeasible(problem.terminals.length, solution);
    const least = random.below(2) === 0;
    const blowup = blowUp(
      problem,
      solution,
      least ? leastPotentialSplittingSet : (shape) => randomSplittingSet(shape, random),
    );
    deep += blowup.stacks.some(({ piece }) =>
      piece.shape.some(({ above }) => above >= 0 && piece.shape[above].above >= 0)
    );
    const potentials = [blowup.potential];
    const tree = await algorithm1(blowup, Budget.start(), () => {
      assertFeasible(blowup.terminalCount, blowup.solution());
      potentials.push(blowup.potential);
    });
    tree.forEach(({ cost }, step) => assert.ok(cost <= potentials[step] - potentials[step + 1] + 1e-7));
    const value = shares.reduce((sum, share) => sum + share.value * share.component.cost, 0);
    if (least) assert.ok(potentials[0] <= Math.log(4) * value + 1e-4);
  });
  assert.ok(deep >= 20, `only ${deep} solutions had a component three levels deep`);
});

Deno.test("solver noise is repaired, and an infeasible solution is refused", () =>
  forAllSeeds(100, async (random) => {
    const problem = randomProblem(random), shares = mixOfTrees(problem, random, [1, 1, 1]);
    const noisy = shares.map((share) => ({ ...share, value: share.value + 2e-7 * (random.next() - 0.5) }));
    assertFeasible(problem.terminals.length, await exactSolution(problem, noisy, Budget.start()));
    assert.equal(await exactSolution(problem, [...shares, shares[0]], Budget.start()), undefined);
    assert.equal(await exactSolution(problem, shares.slice(1), Budget.start()), undefined);
  }));
