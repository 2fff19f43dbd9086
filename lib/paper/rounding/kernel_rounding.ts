import type { Problem } from "../../graph/graph.ts";
import type { Tree } from "../../graph/steiner_tree.ts";
import { type Component, fullComponentsOf, spanningPairs, withoutRepeats } from "../relaxations/component.ts";
import { relaxByComponents, relaxByCuts, type Relaxed } from "../relaxations/relax.ts";
import { smallComponents } from "../relaxations/small_components.ts";
import type { Budget } from "../../run/budget.ts";
import { OutOfMemory } from "../../run/failures.ts";
import type { Random } from "../../run/random.ts";
import { round, type Rounded, type SplittingRule } from "./round.ts";
import { cheapestEdgeSplittingSet, splittingSetWithinLn4 } from "./splitting_sets.ts";

/** For each terminal. A longer list would crowd out the trees' components. */
const MOST_SMALL_COMPONENTS = 20;

type Outcome = Promise<Rounded & { readonly lpValue: number } | undefined>;

/** The 73/60 path. Returns nothing if the budget runs out. */
export async function roundByCuts(
  problem: Problem,
  typicalCost: number,
  budget: Budget,
  random: Random,
  onBound: (bound: number) => void,
): Outcome {
  return finish(
    problem,
    await relaxByCuts(problem, typicalCost, budget, random, onBound),
    cheapestEdgeSplittingSet,
    budget,
  );
}

/** The ln 4 path over the full components of some trees, and those of three terminals if they are wanted and few. */
export async function roundOverPool(
  problem: Problem,
  trees: Tree[],
  withSmall: boolean,
  budget: Budget,
  random: Random,
): Outcome {
  if (budget.exhausted) return undefined;
  const small = withSmall ? await fewSmallComponents(problem, budget.slice(budget.workLeft / 4)) : undefined;
  const pool = withoutRepeats(
    trees.flatMap((tree) => fullComponentsOf(problem, tree)).concat(small ?? spanningPairs(problem)),
  );
  budget.spend(40 * problem.edgeCount + 100 * trees.reduce((sum, tree) => sum + tree.length, 0));
  return finish(
    problem,
    await relaxByComponents(problem, pool, budget),
    (shape) => splittingSetWithinLn4(shape, random),
    budget,
  );
}

async function fewSmallComponents(problem: Problem, budget: Budget): Promise<Component[] | undefined> {
  try {
    const components = await smallComponents(problem, 3, budget);
    return components && components.length <= MOST_SMALL_COMPONENTS * problem.terminals.length ? components : undefined;
  } catch (error) {
    if (error instanceof OutOfMemory) return undefined;
    throw error;
  }
}

async function finish(problem: Problem, relaxed: Relaxed | undefined, split: SplittingRule, budget: Budget): Outcome {
  const rounded = relaxed && await round(problem, relaxed.solution, split, budget);
  return relaxed && rounded && { ...rounded, lpValue: relaxed.lpValue };
}
