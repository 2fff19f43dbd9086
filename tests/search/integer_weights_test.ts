import assert from "node:assert/strict";
import { integerWeights } from "../../lib/search/integer_weights.ts";
import { withWeights } from "../../lib/graph/graph.ts";
import { mehlhorn } from "../../lib/graph/mehlhorn.ts";
import { bruteForce, forAllSeeds, randomProblem } from "../support/problems.ts";

Deno.test("the optimum under integer weights bounds the true one, and tightly", () =>
  forAllSeeds(600, (random) => {
    const plain = randomProblem(random);
    const convert = random.pick([(w) => 6 * w, (w) =>
      w / 100, (w) =>
      w * Math.PI, (w) =>
      w * 1e-300, (w) =>
      w * 1e290, (w) =>
      w * 10 ** (random.below(30) - 15)]);
    const problem = withWeights(plain, plain.weight.map(convert)), optimum = bruteForce(problem);
    if (optimum === 0) {
      return;
    }
    const integer = integerWeights(problem, mehlhorn(problem).tree);
    assert.ok(integer.problem.weight.every(Number.isSafeInteger));
    const bound = integer.trueBound(bruteForce(integer.problem));
    // The brute force rounds too.
    assert.ok(bound <= optimum * (1 + 1e-15) && bound >= optimum * (1 - 1e-12), `${bound} against ${optimum}`);
  }));
