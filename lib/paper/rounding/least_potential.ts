import { linksBelow, ROOT, type Shape } from "./shape.ts";
import { harmonic, type SplittingSet } from "./witness_sets.ts";

/** The two tables of Lemma B.3 for a partial tree: a node with some of the links below it. */
interface Tables {
  /** Type A, the node's cleanup path ends inside: core links that reach it from outside → least potential. */
  readonly inside: Float64Array;
  /** Type B, the path leaves upward: the choices that no other beats in both potential and core links sent along. */
  readonly outside: readonly { readonly witnesses: number; readonly potential: number }[];
}

/**
 * Lemma B.3: the splitting set of least potential, which is at most ln 4 of the cost. For `n` terminals, it takes
 * O(n²) memory, and O(n³) time at worst.
 */
export function leastPotentialSplittingSet(shape: Shape): SplittingSet {
  // Both choices for a path are equally good, and its first link is empty.
  if (shape.length === 2) return [false, true];
  const below = linksBelow(shape);
  const size = 1 + shape.filter((link) => link.terminal >= 0).length;
  /** Link → the tables of the partial tree that it alone spans. */
  const ofLink: Tables[] = [];
  /** Node + 1 → the tables of its first 1, 2, … links. */
  const prefixes: Tables[][] = [];
  const terminal: Tables = { inside: new Float64Array(size), outside: [] };
  const ofNode = (node: number) => prefixes[node + 1].at(-1) ?? terminal;
  for (let node = shape.length - 1; node >= ROOT; node--) {
    const tables: Tables[] = prefixes[node + 1] = [];
    for (const link of below[node + 1]) tables.push(tables.length ? merge(tables.at(-1)!, ofLink[link]) : ofLink[link]);
    if (node !== ROOT) ofLink[node] = extend(ofNode(node), shape[node].cost);
  }

  const core = shape.map(() => false);
  const wanted: Choice[] = [{ inside: true, witnesses: 0 }];
  for (let node = ROOT; node < shape.length; node++) {
    const links = below[node + 1];
    let rest = wanted[node + 1];
    for (let at = links.length - 1; at >= 0; at--) {
      const link = links[at];
      let own = rest;
      if (at > 0) [rest, own] = bestSplit(prefixes[node + 1][at - 1], ofLink[link], rest);
      // A node below has two links or more, so a single witness can only be the link itself.
      core[link] = !own.inside && own.witnesses === 1;
      wanted[link + 1] = core[link] ? { inside: true, witnesses: 1 } : own;
    }
  }
  return core;
}

/** An entry of one of the two tables. */
interface Choice {
  readonly inside: boolean;
  readonly witnesses: number;
}

/** Adds the link above a node, as a cleanup edge or as a core edge. */
function extend({ inside, outside }: Tables, cost: number): Tables {
  const asCleanup = outside.map(({ witnesses, potential }) => ({
    witnesses,
    potential: potential + cost * harmonic(witnesses),
  }));
  return {
    inside: inside.map((potential, witnesses) => potential + cost * harmonic(witnesses)),
    outside: [{ witnesses: 1, potential: inside[1] + cost }, ...asCleanup],
  };
}

/** Joins two partial trees at their common root, whose cleanup path runs into one of them or neither. */
function merge(a: Tables, b: Tables): Tables {
  const inside = new Float64Array(a.inside.length).fill(Infinity);
  for (const [holder, other] of [[a, b], [b, a]]) {
    for (const { witnesses, potential } of other.outside) {
      for (let more = 0; more + witnesses < inside.length; more++) {
        inside[more] = Math.min(inside[more], holder.inside[more + witnesses] + potential);
      }
    }
  }
  const least = new Float64Array(inside.length).fill(Infinity);
  for (const p of a.outside) {
    for (const q of b.outside) {
      least[p.witnesses + q.witnesses] = Math.min(least[p.witnesses + q.witnesses], p.potential + q.potential);
    }
  }
  const outside: { witnesses: number; potential: number }[] = [];
  least.forEach((potential, witnesses) => {
    if (potential < (outside.at(-1)?.potential ?? Infinity)) outside.push({ witnesses, potential });
  });
  return { inside, outside };
}

/** The entries of `a` and `b` that `merge` combined into the wanted one. */
function bestSplit(a: Tables, b: Tables, wanted: Choice): [Choice, Choice] {
  const options: { potential: number; choices: [Choice, Choice] }[] = [];
  const into = (witnesses: number) => ({ inside: true, witnesses: wanted.witnesses + witnesses });
  const out = (witnesses: number) => ({ inside: false, witnesses });
  const valueOf = (tables: Tables, { inside, witnesses }: Choice) =>
    (inside ? tables.inside[witnesses] : tables.outside.find((o) => o.witnesses === witnesses)?.potential) ?? Infinity;
  const consider = (p: Choice, q: Choice) =>
    options.push({ potential: valueOf(a, p) + valueOf(b, q), choices: [p, q] });
  for (const { witnesses } of a.outside) {
    consider(out(witnesses), wanted.inside ? into(witnesses) : out(wanted.witnesses - witnesses));
  }
  if (wanted.inside) { for (const { witnesses } of b.outside) consider(into(witnesses), out(witnesses)); }
  return options.reduce((best, option) => option.potential < best.potential ? option : best).choices;
}
