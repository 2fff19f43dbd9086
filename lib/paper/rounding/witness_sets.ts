import { linksBelow, ROOT, type Shape } from "./shape.ts";

/** Link → whether it is a core edge. The others, the cleanup edges, lead each node to exactly one terminal. */
export type SplittingSet = readonly boolean[];

const harmonics = [0];

/** `1 + 1/2 + … + 1/n`. */
export function harmonic(n: number): number {
  while (harmonics.length <= n) harmonics.push(harmonics.at(-1)! + 1 / harmonics.length);
  return harmonics[n];
}

/**
 * The potential `Σ c(e) H(|W(e)|)` of one copy, and the weight `w(e)` of each core link (0 for the others). By Lemma
 * B.1, a cleanup link's witnesses are the core links with an end whose way to its terminal passes that link.
 */
export function weigh(shape: Shape, core: SplittingSet): { weights: number[]; potential: number } {
  const below = linksBelow(shape);
  // A search from the terminals along cleanup links. Nodes are shifted by one, as in `below`.
  const steps = shape.flatMap((link, i) => link.terminal >= 0 ? [{ node: i + 1, link: -1, toward: -1 }] : []);
  for (const { node, link: arrival } of steps) {
    for (const link of node === ROOT + 1 ? below[node] : [node - 1, ...below[node]]) {
      if (link === arrival || core[link]) continue;
      steps.push({ node: link === node - 1 ? shape[link].above + 1 : link + 1, link, toward: node });
    }
  }

  const witnesses = new Array<number>(below.length).fill(0);
  let potential = 0;
  shape.forEach(({ above, cost }, i) => {
    if (!core[i]) return;
    witnesses[above + 1]++;
    witnesses[i + 1]++;
    potential += cost;
  });
  const cleanup = steps.filter(({ link }) => link >= 0);
  for (const { node, toward } of cleanup.toReversed()) witnesses[toward] += witnesses[node];
  // Node → what a core link that ends there is charged for the cleanup links on the way to the terminal.
  const charge = new Array<number>(below.length).fill(0);
  for (const { node, link, toward } of cleanup) {
    charge[node] = charge[toward] + shape[link].cost / witnesses[node];
    potential += shape[link].cost * harmonic(witnesses[node]);
  }
  return {
    weights: shape.map(({ above, cost }, i) => core[i] ? cost + charge[above + 1] + charge[i + 1] : 0),
    potential,
  };
}
