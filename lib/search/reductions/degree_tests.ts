import type { Budget } from "../../run/budget.ts";
import type { GraphEditor } from "./graph_editor.ts";

/**
 * A hub may gain one edge after another, and looking for its cheapest each time would be quadratic. So once every arc
 * has been scanned so many times over, terminals of more than this degree are left to the distance tests.
 */
const HUB = { scans: 4, degree: 16 };

/**
 * The tests that look at one vertex, repeated wherever the graph changes. Edges of weight 0 are contracted. A vertex
 * that is not a terminal goes at degree 1 and is bypassed at degree 2. A terminal takes its only edge, or a cheapest
 * edge if that leads to another terminal.
 */
export function applyDegreeTests(editor: GraphEditor, budget: Budget): void {
  const { pending, isPending, isTerminal, degree, ends, weight, firstArc, nextArc } = editor;
  const pair = new Int32Array(2);
  for (let e = 0; e < weight.length; e++) if (weight[e] === 0 && editor.has(e)) editor.contract(e);
  let scansLeft = HUB.scans * ends.length;
  for (let next = 0; next < pending.length && editor.terminalCount > 1; next++) {
    const v = pending[next], arc = firstArc[v];
    isPending[v] = 0;
    if (arc < 0) continue;
    if (!isTerminal[v]) {
      if (degree[v] === 1) editor.remove(arc >> 1);
      else if (degree[v] === 2) {
        pair[1] = nextArc[pair[0] = arc];
        editor.bypass(v, pair, 1);
      }
      continue;
    }
    if (scansLeft < 0 && degree[v] > HUB.degree) continue;
    scansLeft -= degree[v];
    let best = arc;
    for (let other = nextArc[arc]; other >= 0; other = nextArc[other]) {
      const saving = weight[best >> 1] - weight[other >> 1];
      if (saving > 0 || (saving === 0 && isTerminal[ends[other ^ 1]])) best = other;
    }
    budget.spend(degree[v] + editor.work);
    editor.work = 0;
    if (budget.interruption) return;
    if (degree[v] === 1 || isTerminal[ends[best ^ 1]]) editor.contract(best >> 1);
  }
  budget.spend(editor.work);
}
