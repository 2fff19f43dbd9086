import { mehlhorn } from "./graph/mehlhorn.ts";
import { readNetwork } from "./input/network.ts";
import { readOptions } from "./input/options.ts";
import { auto } from "./methods/auto.ts";
import type { Context } from "./methods/context.ts";
import { search } from "./methods/search.ts";
import { buildResult } from "./input/result.ts";
import { Budget } from "./run/budget.ts";
import { Incumbent } from "./run/incumbent.ts";
import { Random } from "./run/random.ts";
import { requireQuasiBipartite, solvablePart } from "./input/solvable_part.ts";
import type { Instance, Method, SolveOptions, SolveResult, StopReason } from "./types.ts";

// The LP methods are loaded on demand, to keep start-up short.
const METHODS: Record<Method, (context: Context) => Promise<void>> = {
  "auto": auto,
  "heuristic": search,
  "quasi-bipartite": async (context) => (await import("./methods/lp_methods.ts")).quasiBipartite(context),
  "k-restricted": async (context) => (await import("./methods/lp_methods.ts")).kRestricted(context),
};

/**
 * Finds a cheap tree that connects the terminals, and proves how close to the cheapest it is.
 *
 * The solve ends when the tree is proven optimal, or at `gap`, `timeLimit` or `signal`, always with its best tree and
 * bound. Only the first tree, which takes O(m log n), may overrun the limit.
 *
 * ```ts
 * import { solve } from "@steiner/steiner";
 * import assert from "node:assert/strict";
 *
 * const result = await solve({
 *   edges: [["a", "hub", 2], ["b", "hub", 2], ["c", "hub", 2], ["a", "b", 5]],
 *   terminals: ["a", "b", "c"],
 * }, { timeLimit: 1 });
 * assert.deepEqual([result.status, result.cost, result.steinerVertices], ["optimal", 6, ["hub"]]);
 * ```
 *
 * @throws {SteinerError} If an option or the instance is invalid, or the terminals are not connected.
 */
export function solve(instance: Instance, options: SolveOptions = {}): Promise<SolveResult> {
  return solveBy((context) => METHODS[context.options.method](context), instance, options);
}

/** Validates, finds a first tree, lets `improve` work on it, and checks the result. */
export async function solveBy(
  improve: (context: Context) => Promise<void>,
  instance: Instance,
  options: SolveOptions,
): Promise<SolveResult> {
  const startedAt = performance.now();
  const seconds = () => (performance.now() - startedAt) / 1000;
  const settings = readOptions(options);
  const { method, signal, onProgress } = settings;
  const network = readNetwork(instance);
  if (network.graph.terminals.length < 2) {
    const empty = { tree: new Int32Array(), lowerBound: 0, tolerance: 0 };
    return buildResult(network, { ...empty, method, stoppedBy: "done", warnings: [], seconds: seconds() });
  }
  const part = solvablePart(network);
  if (method === "quasi-bipartite") requireQuasiBipartite(network, part);
  const { problem, parentEdge } = part;

  const numberedAt = seconds(), first = mehlhorn(problem), firstTreeSeconds = seconds() - numberedAt;
  const incumbent = new Incumbent(problem, first.tree, settings.gap);
  incumbent.offerBound(first.lowerBound * (1 - problem.vertexCount * Number.EPSILON));
  const result = (stoppedBy: StopReason) => {
    const { lowerBound, tolerance, rounding, warnings } = incumbent;
    const tree = incumbent.tree.map((e) => parentEdge[e]);
    const outcome = { tree, lowerBound, tolerance, method, stoppedBy, rounding, warnings };
    return buildResult(network, { ...outcome, seconds: seconds() });
  };
  incumbent.onChange = () => {
    const { phase, cost, lowerBound, gap } = incumbent;
    onProgress?.(
      { phase, cost, lowerBound: Math.min(lowerBound, cost), gap, seconds: seconds() },
      () => result("aborted"),
    );
  };
  incumbent.onChange();

  const memoryBytes = settings.memoryLimit * 2 ** 20;
  const budget = Budget.start({ seconds: settings.timeLimit, memoryBytes, signal, startedAt });
  // No step that cannot be interrupted takes longer than the first tree.
  budget.allowForSteps(firstTreeSeconds);
  await improve({ problem, incumbent, budget, random: new Random(settings.seed), options: settings });
  return result(stopReason(budget, incumbent));
}

function stopReason(budget: Budget, incumbent: Incumbent): StopReason {
  if (budget.interruption) return budget.interruption;
  if (incumbent.outOfMemory) return "memory-limit";
  return incumbent.satisfied && incumbent.gap > incumbent.tolerance ? "gap" : "done";
}
