import type { Random } from "../../run/random.ts";
import { linksBelow, ROOT, type Shape } from "./shape.ts";
import { leastPotentialSplittingSet } from "./least_potential.ts";
import { type SplittingSet, weigh } from "./witness_sets.ts";

/** Lemma 2.6, for a star: every link but the cheapest. The potential is at most 73/60 of the cost. */
export function cheapestEdgeSplittingSet(star: Shape): SplittingSet {
  const cheapest = star.reduce((best, { cost }, i) => cost < star[best].cost ? i : best, 0);
  return star.map((_, i) => i !== cheapest);
}

/**
 * Lemma B.2: one root link is a core edge, and each node draws its cleanup link from the others below it. The expected
 * potential is at most ln 4 of the cost. The lemma is stated for binary trees; at a node of higher degree, a uniform
 * draw makes long witness sets only less likely.
 */
export function randomSplittingSet(shape: Shape, random: Random): SplittingSet {
  const core = shape.map(() => true);
  linksBelow(shape).forEach((links, node) => {
    const choices = node === ROOT + 1 ? links.slice(0, -1) : links;
    if (choices.length > 0) core[random.pick(choices)] = false;
  });
  return core;
}

/** Past this many links, the tables of the dynamic program take too much memory. */
const MOST_LINKS_FOR_TABLES = 600;

/** A splitting set whose potential is at most ln 4 of the cost: the least, or for a huge component a lucky draw. */
export function splittingSetWithinLn4(shape: Shape, random: Random): SplittingSet {
  if (shape.length <= MOST_LINKS_FOR_TABLES) return leastPotentialSplittingSet(shape);
  const bound = Math.log(4) * shape.reduce((sum, link) => sum + link.cost, 0);
  while (true) {
    const core = randomSplittingSet(shape, random);
    if (weigh(shape, core).potential <= bound) return core;
  }
}
