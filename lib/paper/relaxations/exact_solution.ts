import type { Problem } from "../../graph/graph.ts";
import { UnionFind } from "../../graph/union_find.ts";
import { type Component, type Share, spanningPairs } from "./component.ts";
import { SlackOracle, totalSlack, WHOLE } from "./separation.ts";
import type { Budget } from "../../run/budget.ts";

/** So many copies of a component, out of `WHOLE`. */
export interface ExactShare {
  readonly component: Component;
  readonly terminals: readonly number[];
  multiplicity: number;
}

/** A solution that needs more shrinking than the last of these is infeasible, and not merely inexact. */
const SHRINKAGES = [0, 1e-8, 1e-7, 1e-6, 1e-5];

/**
 * Turns an LP solver's floats into integer multiplicities that are exactly feasible: the nearest ones if they are,
 * and otherwise slightly fewer, filled up with cheap pairs. Returns nothing if the solution is infeasible, or if the
 * budget runs out.
 */
export async function exactSolution(
  problem: Problem,
  shares: readonly Share[],
  budget: Budget,
): Promise<ExactShare[] | undefined> {
  const count = problem.terminals.length;
  const scaled = (toInteger: (copies: number) => number) =>
    shares.map(({ component, value }) => exactShare(component, toInteger(value * WHOLE))).filter((s) =>
      s.multiplicity > 0
    );
  const fits = (solution: ExactShare[]) =>
    new SlackOracle(count, solution).violatedSets(0, budget).length === 0 && !budget.exhausted;

  const nearest = scaled(Math.round);
  const slack = totalSlack(count, nearest);
  if (slack === 0 && fits(nearest)) return nearest;
  if (Math.abs(slack) > SHRINKAGES.at(-1)! * WHOLE * count) return undefined;
  for (const shrinkage of SHRINKAGES) {
    const shrunk = scaled((copies) => Math.floor(copies * (1 - shrinkage)));
    if (!await budget.breathe()) return undefined;
    if (fits(shrunk)) return filledUp(problem, shrunk, budget);
  }
  return undefined;
}

function exactShare(component: Component, multiplicity: number): ExactShare {
  return { component, terminals: component.terminals, multiplicity };
}

/** Gives each pair the most that fits, which puts its ends in a tight set. Tight sets that meet have a tight union. */
async function filledUp(problem: Problem, shrunk: ExactShare[], budget: Budget): Promise<ExactShare[] | undefined> {
  const count = problem.terminals.length;
  const solution = shrunk.concat(spanningPairs(problem).map((pair) => exactShare(pair, 0)));
  const oracle = new SlackOracle(count, solution);
  const tight = new UnionFind(count);
  for (let i = shrunk.length; i < solution.length; i++) {
    const [u, v] = solution[i].terminals;
    if (tight.find(u) === tight.find(v)) continue;
    const { slack, set } = oracle.minimise([u, v]);
    oracle.increase(i, solution[i].multiplicity = slack);
    for (const t of set) tight.union(t, u);
    budget.spend(oracle.takeWork());
    if (!await budget.breathe()) return undefined;
  }
  return solution.filter((share) => share.multiplicity > 0);
}
