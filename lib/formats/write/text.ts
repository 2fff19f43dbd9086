import { counted, printable, rounded } from "../../input/wording.ts";
import type { Id, Result, StopReason } from "../../types.ts";
import type { KnownInstance } from "../types.ts";

const ENDINGS: Record<StopReason, string> = {
  "done": "",
  "gap": ", stopped at the gap asked for",
  "time-limit": ", stopped by the time limit",
  "memory-limit": ", stopped by the memory limit",
  "aborted": ", interrupted",
};

/** A short summary for people, then one edge a line. */
export function writeText(result: Result, instance?: KnownInstance): string {
  const edges = result.edges.map(({ source, target, weight }) =>
    `${word(source)} ${word(target)} ${rounded(weight)}\n`
  );
  return writeSummary(result, instance) + (edges.length > 0 ? `\n${edges.join("")}` : "");
}

export function writeSummary(result: Result, instance?: KnownInstance): string {
  const { cost, lowerBound, gap, edges, steinerVertices, rounding } = result;
  const optimal = result.status === "optimal";
  const rows = [
    ["Cost", `${rounded(cost)} (${optimal ? "proven optimal" : "feasible"})`],
    ["Lower bound", `${rounded(lowerBound)} (gap ${percent(optimal ? 0 : gap)})`],
    [
      "Tree",
      `${counted(edges.length, "edge")}, ${counted(steinerVertices.length, "Steiner vertex", "Steiner vertices")}`,
    ],
  ];
  if (instance) {
    const terminalCount = new Set(instance.terminals.map(String)).size;
    const size = `${counted(instance.edges.length, "edge")}, ${counted(terminalCount, "terminal")}`;
    rows.push(["Input", instance.format ? `${size} (${instance.format})` : size]);
    if (instance.weightedBy) rows.push(["Weights", instance.weightedBy]);
  }
  if (rounding) {
    const { relaxation, k, lpValue, roundedCost, potential } = rounding;
    const lp = `${relaxation} LP${k === undefined ? "" : ` (k = ${k})`} ${rounded(lpValue, 7)}`;
    rows.push(["Rounding", `${lp}, rounded to ${rounded(roundedCost)}, potential ${rounded(potential, 7)}`]);
  }
  rows.push(["Method", `${result.method}, ${result.seconds.toFixed(2)} s${ENDINGS[result.stoppedBy]}`]);
  return rows.map(([label, value]) => `${label.padEnd(13)}${value}\n`).join("");
}

/** A gap that is not zero never looks like zero. */
export function percent(gap: number): string {
  return gap > 0 && gap < 1e-4 ? "< 0.01 %" : `${(100 * gap).toFixed(2)} %`;
}

/** An id as one word: bare where that is safe, and otherwise as a JSON string. */
export function word(id: Id): string {
  const text = String(id);
  return /^[^\s"]+$/.test(text) && printable(text) === text ? text : printable(JSON.stringify(text));
}
