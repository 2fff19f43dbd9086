import assert from "node:assert/strict";
import { readModel } from "../../lib/input/model.ts";
import { readNetwork } from "../../lib/input/network.ts";
import { runEngine } from "../../lib/methods/search.ts";
import { solve } from "../../lib/mod.ts";
import { Budget } from "../../lib/run/budget.ts";
import { Random } from "../../lib/run/random.ts";
import { activitiesFor } from "../../lib/search/activities_for.ts";
import { Annealing } from "../../lib/variants/heuristics/annealing.ts";
import { grownTree } from "../../lib/variants/heuristics/growth.ts";
import { normalForm } from "../../lib/variants/normal_form.ts";
import { prizeAscent } from "../../lib/variants/prize_ascent.ts";
import { membersOf, rootOf, targetsOf, treeCost } from "../../lib/variants/prize_problem.ts";
import { PrizeState } from "../../lib/variants/prize_state.ts";
import { dualTests, isIndispensable } from "../../lib/variants/reductions/dual_tests.ts";
import { PrizeKernel } from "../../lib/variants/reductions/prize_kernel.ts";
import { longEdges, prizesThatPay } from "../../lib/variants/reductions/walks.ts";
import { viablePart } from "../../lib/variants/roots.ts";
import { searchTranslated } from "../../lib/variants/translations/search_translated.ts";
import { cheapestSmallForest } from "../../lib/variants/small_forests.ts";
import { forestCost } from "../../lib/variants/model.ts";
import { forAllSeeds } from "../support/problems.ts";
import { assertClose, bruteForceQuestion, MEMBERS, randomQuestion } from "../support/questions.ts";

/** Runs a check on undirected normal forms with integer amounts. `small` is the cost of what they need not hold. */
function forAllProblems(runs, check, without = []) {
  return forAllSeeds(runs, async (random) => {
    const members = MEMBERS.filter((member) => member !== "directed" && !without.includes(member) && random.below(2));
    const instance = randomQuestion(random, members, { vertices: 10, integers: true });
    instance.leaves = instance.leaves?.filter((v) => !instance.sources?.includes(v));
    const model = readModel(instance, readNetwork(instance)), { problem } = normalForm(model, []);
    const { root } = viablePart(problem), budget = Budget.start(), forest = cheapestSmallForest(model);
    if (root < 0 || problem.arcWeight) return;
    const small = forest ? forestCost(model, forest) : Infinity, optimum = bruteForceQuestion(instance);
    const text = JSON.stringify(instance), tree = grownTree(problem, root, budget);
    await check({ problem, tree, small, optimum, budget, random, text });
  });
}

/** The least cost of a prize problem's trees. */
function optimumOf({ vertexCount, edgeCount, ends, weight, terminals, prize, isLeaf, offset }) {
  const nodes = Array.from({ length: vertexCount }, (_, v) => v);
  return offset + bruteForceQuestion({
    nodes,
    edges: Array.from({ length: edgeCount }, (_, e) => [ends[2 * e], ends[2 * e + 1], weight[e]]),
    terminals: [...terminals],
    prizes: prize,
    leaves: nodes.filter((v) => isLeaf[v]),
    groups: [nodes.filter((v) => !isLeaf[v])],
  });
}

function assertIsTree(problem, tree) {
  const held = new Set([tree.root]);
  for (const a of tree.arcs) {
    assert(held.has(problem.ends[a]) && !problem.isLeaf[problem.ends[a]] && !held.has(problem.ends[a ^ 1]));
    held.add(problem.ends[a ^ 1]);
  }
  assert(!problem.isLeaf[tree.root] && problem.terminals.every((t) => held.has(t)));
}

Deno.test("the normal form and the small forests hold the optimum between them", () =>
  forAllProblems(150, ({ problem, tree, small, optimum, text }) => {
    assertIsTree(problem, tree);
    assert.equal(Math.min(small, optimumOf(problem)), optimum, text);
  }));

Deno.test("dual ascent bounds all roots at once, even when it is cut short", () =>
  forAllProblems(400, async ({ problem, small, optimum, budget, random, text }) => {
    const { lowerBound } = await prizeAscent(problem, random.below(3) ? budget : budget.slice(random.below(300)));
    assert(Math.min(lowerBound, small) <= optimum, text);
  }));

const REDUCTIONS = {
  "the degree tests": () => ({}),
  "prizes that pay": (problem, _, budget) => ({ required: prizesThatPay(problem, budget) }),
  "long edges": async (problem, _, budget) => ({ removed: await longEdges(problem, undefined, budget) }),
  "the dual tests": async (problem, limit, budget) =>
    dualTests(problem, await prizeAscent(problem, budget), limit, undefined, budget),
  "an indispensable prize": async (problem, limit, budget) => {
    const v = problem.prize.indexOf(Math.max(...problem.prize));
    return { required: rootOf(problem) < 0 && await isIndispensable(problem, v, limit, budget) ? [v] : [] };
  },
};

for (const [name, reduce] of Object.entries(REDUCTIONS)) {
  Deno.test(`${name}: an optimal tree stays`, () =>
    forAllProblems(200, async ({ problem, small, optimum, budget, random, text }) => {
      let best = small;
      const kernel = new PrizeKernel(problem, (tree) => best = Math.min(best, treeCost(problem, tree)));
      await kernel.apply(await reduce(problem, optimum + random.below(2), budget), budget);
      if (kernel.root >= 0) {
        best = Math.min(best, optimumOf(kernel.problem));
        const tree = grownTree(kernel.problem, kernel.root, budget), expanded = kernel.expand(tree, budget);
        assertIsTree(problem, expanded);
        assert(treeCost(problem, expanded) <= treeCost(kernel.problem, tree), text);
      }
      assert.equal(best, optimum, text);
    }));
}

for (const [name, without] of [["classic", ["vertexCosts"]], ["directed", []]]) {
  Deno.test(`the ${name} translation gives the optimum and its proof without any reduction`, () =>
    forAllProblems(150, async ({ problem, tree, small, optimum, budget: endless, random, text }) => {
      // A translation that loses the optimum would search for its proof without end.
      const root = rootOf(problem), { isViable } = viablePart(problem), budget = endless.slice(1e8);
      if (isViable.includes(0) || targetsOf(problem).every((isTarget, v) => !isTarget || v === root)) return;
      // The degree tests remove a leaf that nothing asks for, which the classic translation would let relay.
      if (problem.isLeaf.some((isLeaf, v) => isLeaf && !problem.isTerminal[v] && problem.prize[v] <= 0)) return;
      const report = { enter() {}, warn: assert.fail };
      const state = new PrizeState(problem, tree, 1, { cost: () => small, isEnough: () => false, report });
      const options = { method: "auto" };
      const engine = (job) => runEngine({ ...job, budget, random, options }, (inside) => activitiesFor(inside, true));
      await searchTranslated(state, { problem, start: tree, offerTree: (t) => state.offerTree(t) }, { budget, engine });
      assert.deepEqual([Math.min(small, state.cost), state.lowerBound], [optimum, optimum], text);
    }, without));
}

Deno.test("a translation keeps its bound where coarser units take all gain from the prizes", async () => {
  const optimum = 2 ** 48 - 64, instance = { edges: [[0, 1, optimum]], prizes: { 0: optimum + 1, 1: optimum + 1 } };
  const { problem } = normalForm(readModel(instance, readNetwork(instance)), []),
    start = { root: 0, arcs: new Int32Array() };
  const report = { enter() {}, warn: assert.fail }, budget = Budget.start(), options = { method: "auto" };
  const state = new PrizeState(problem, start, 100, { cost: () => Infinity, isEnough: () => false, report });
  const engine = (job) =>
    runEngine({ ...job, budget, random: new Random(1), options }, (inside) => activitiesFor(inside, true));
  await searchTranslated(state, { problem, start, offerTree: (t) => state.offerTree(t) }, { budget, engine });
  assert(state.finished && state.lowerBound <= optimum);
});

Deno.test("annealing keeps a tree and its cost through every move", () =>
  forAllProblems(200, ({ problem, tree, budget, random, text }) => {
    const annealing = new Annealing(problem, random);
    annealing.restart(tree, 3e4);
    annealing.advance(budget);
    for (const [found, cost] of [[annealing.best, annealing.cost], [annealing.current, annealing.tree.cost]]) {
      assertIsTree(problem, found);
      assert.equal(treeCost(problem, found), cost, text);
    }
    assert(membersOf(problem, annealing.current).every((held, v) => held === Number(annealing.tree.holds(v))));
  }));

Deno.test("beyond brute force, an undirected instance costs what it does with each edge as two arcs", () =>
  forAllSeeds(25, async (random) => {
    const members = ["sources", ...MEMBERS.slice(0, 4).filter(() => random.below(2))];
    const instance = randomQuestion(random, members, { vertices: 60 });
    const arcs = { ...instance, directed: true, edges: instance.edges.flatMap(([u, v, w]) => [[u, v, w], [v, u, w]]) };
    const [one, other] = await Promise.all([instance, arcs].map((form) => solve(form).catch((error) => error)));
    const text = JSON.stringify(instance);
    if (one.code === "disconnected") return assert.equal(other.code, "disconnected", text);
    assert.deepEqual([one.status, other.status], ["optimal", "optimal"], text);
    assertClose(one.cost, other.cost, text);
  }));

Deno.test("beyond brute force, a tree without a root costs the least that any root allows", () =>
  forAllSeeds(8, async (random) => {
    const instance = {
      ...randomQuestion(random, ["prizes", ...random.pick([[], ["vertexCosts"], ["leaves"]])], { vertices: 30 }),
      terminals: [],
    };
    let least = Object.values(instance.prizes).reduce((sum, prize) => sum + Math.max(0, prize), 0);
    for (const id of Object.keys(instance.prizes)) {
      least = Math.min(least, (await solve({ ...instance, terminals: [id] })).cost);
    }
    const { cost, status } = await solve(instance);
    assert.equal(status, "optimal");
    assertClose(cost, least, JSON.stringify(instance));
  }));
