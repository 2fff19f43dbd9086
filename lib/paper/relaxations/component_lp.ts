import { groupBy } from "../../graph/group_by.ts";
import { UnionFind } from "../../graph/union_find.ts";
import { cuttingPlanes } from "../../linear/cutting_planes.ts";
import { LinearProgram, type Row } from "../../linear/linear_program.ts";
import type { Budget } from "../../run/budget.ts";
import type { Component, Share } from "./component.ts";
import { type Copies, SlackOracle, WHOLE } from "./separation.ts";

/** An optimal solution of the component LP. */
export interface ComponentLpSolution {
  readonly value: number;
  readonly shares: Share[];
}

const VIOLATION = Math.round(1e-6 * WHOLE);

/**
 * Solves the paper's (LP) over the given components, which must hold a spanning tree of pairs. Returns nothing if the
 * budget runs out.
 */
export async function solveComponentLp(
  terminalCount: number,
  components: readonly Component[],
  budget: Budget,
): Promise<ComponentLpSolution | undefined> {
  const pairCost = components.reduce((sum, c) => c.terminals.length === 2 ? sum + c.cost : sum, 0);
  const lp = await LinearProgram.create(pairCost, budget);
  try {
    const rows = new SubtourRows(terminalCount, components);
    lp.addColumns(Float64Array.from(components, (c) => c.cost));
    lp.addRows(rows.initial());
    const shares = () =>
      components.map((component, j) => ({ component, value: lp.primal[j] })).filter((s) => s.value > 1e-9);
    const separate = () => {
      const support = shares().map((s) => ({
        terminals: s.component.terminals,
        multiplicity: Math.floor(s.value * WHOLE),
      }));
      const sets = violatedSets(terminalCount, support, budget);
      budget.spend(5 * components.length * (1 + sets.length / 20));
      return sets.map((set) => rows.of(set));
    };
    const status = await cuttingPlanes(lp, budget, separate);
    return status === "optimal" ? { value: lp.objective, shares: shares() } : undefined;
  } finally {
    lp.dispose();
  }
}

/** The support's connected parts, which are cheap to test and cut deep, and then the sets that the flows find. */
function violatedSets(terminalCount: number, support: Copies[], budget: Budget): number[][] {
  const parts = new UnionFind(terminalCount);
  for (const { terminals } of support) for (const t of terminals) parts.union(t, terminals[0]);
  const load = new Float64Array(terminalCount);
  for (const c of support) load[parts.find(c.terminals[0])] += c.multiplicity * (c.terminals.length - 1);
  const members = groupBy(load.keys(), (t) => parts.find(t));
  const sets = [...members].filter(([part, set]) => load[part] > WHOLE * (set.length - 1) + VIOLATION).map(([, set]) =>
    set
  );
  const all = sets.concat(new SlackOracle(terminalCount, support).violatedSets(VIOLATION, budget));
  return [...new Map(all.map((set) => [set.sort((a, b) => a - b).join(), set])).values()];
}

/** Writes the LP's rows, each in the sparser of its two forms. */
class SubtourRows {
  /** Terminal → the components that hold it. */
  private readonly holders: number[][];
  private readonly hits: Int32Array;

  constructor(private readonly terminalCount: number, private readonly components: readonly Component[]) {
    this.holders = Array.from({ length: terminalCount }, () => []);
    components.forEach(({ terminals }, j) => terminals.forEach((t) => this.holders[t].push(j)));
    this.hits = new Int32Array(components.length);
  }

  /** The equation for all terminals, and for each terminal the row of all the others: it must be covered. */
  initial(): Row[] {
    const total = this.terminalCount - 1;
    const values = this.components.map((c) => c.terminals.length - 1);
    const cover = this.holders.map((columns) => ({
      columns,
      values: columns.map(() => 1),
      lower: 1,
      upper: Infinity,
      permanent: true,
    }));
    return [{ columns: [...values.keys()], values, lower: total, upper: total }, ...cover];
  }

  of(set: number[]): Row {
    const { hits, components, terminalCount } = this;
    // A large set is written as the equation less its row, which only the components that leave it enter.
    const outside = 2 * set.length > terminalCount;
    const members = new Set(set);
    const listed = outside ? [...this.holders.keys()].filter((t) => !members.has(t)) : set;
    const touched: number[] = [];
    for (const t of listed) for (const j of this.holders[t]) if (hits[j]++ === 0) touched.push(j);
    const columns = outside ? touched : touched.filter((j) => hits[j] > 1);
    const values = columns.map((j) => outside ? Math.min(hits[j], components[j].terminals.length - 1) : hits[j] - 1);
    for (const j of touched) hits[j] = 0;
    return outside
      ? { columns, values, lower: listed.length, upper: Infinity }
      : { columns, values, lower: -Infinity, upper: set.length - 1 };
  }
}
