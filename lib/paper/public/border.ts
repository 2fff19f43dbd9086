import { SteinerError } from "../../errors.ts";
import { costOf, degree, range, terminalPositions } from "../../graph/graph.ts";
import { treeFault } from "../../graph/steiner_tree.ts";
import type { Network } from "../../input/network.ts";
import { readOptions } from "../../input/options.ts";
import { type Component, localGraph, type Share } from "../relaxations/component.ts";
import { Budget } from "../../run/budget.ts";
import { OutOfMemory } from "../../run/failures.ts";
import { Random } from "../../run/random.ts";
import type { DescribedComponent, FullComponent, LpOptions, WeightedComponent } from "./types.ts";

/** Runs a computation that returns nothing when its budget runs out, and turns that into an error. */
export async function withinLimits<T>(
  options: LpOptions,
  compute: (budget: Budget, random: Random) => Promise<T | undefined>,
): Promise<T> {
  const { timeLimit, memoryLimit, seed, signal } = readOptions({
    ...options,
    timeLimit: options.timeLimit ?? Number.MAX_SAFE_INTEGER,
  });
  try {
    const result = await compute(
      Budget.start({ seconds: timeLimit, memoryBytes: memoryLimit * 2 ** 20, signal }),
      new Random(seed),
    );
    if (result !== undefined) return result;
  } catch (error) {
    if (!(error instanceof OutOfMemory)) throw error;
    throw new SteinerError("too-large", `Cannot finish: ${error.message}. Raise memoryLimit, or lower k.`);
  }
  signal?.throwIfAborted();
  throw new DOMException(`The computation did not finish in ${timeLimit} seconds.`, "TimeoutError");
}

/** Checks that the edges are a full component of the network. */
export function readComponent(
  { graph }: Network,
  component: FullComponent,
  path: string,
  position = terminalPositions(graph),
): Component {
  const refuse = (cause: string) =>
    new SteinerError("invalid-input", `${path} is not a full component: ${cause}.`, { path });
  const edges = component?.edges;
  if (!Array.isArray(edges) || edges.length === 0) throw refuse("it needs a list of edges");
  const wrong = edges.findIndex((e) => !Number.isInteger(e) || e < 0 || e >= graph.edgeCount);
  if (wrong >= 0) throw refuse(`${edges[wrong]} is not a position in the instance's edge list`);
  const local = localGraph(graph, edges);
  const fault = local.problem.terminals.length < 2
    ? "it joins fewer than two terminals"
    : treeFault(local.problem, range(edges.length));
  if (fault) throw refuse(fault);
  if (local.problem.terminals.some((t) => degree(local.problem, t) > 1)) {
    throw refuse("a terminal is not a leaf; split it there");
  }
  return {
    terminals: Array.from(local.problem.terminals, (t) => position[local.vertices[t]]),
    edges,
    cost: costOf(graph, edges),
  };
}

export function readShares(network: Network, components: readonly WeightedComponent[]): Share[] {
  if (!Array.isArray(components)) {
    throw new SteinerError("invalid-input", "The components must be a list.", { path: "components" });
  }
  const position = terminalPositions(network.graph);
  return components.map((weighted, i) => {
    const path = `components[${i}]`, component = readComponent(network, weighted, path, position);
    const { value } = weighted;
    if (typeof value === "number" && value >= 0 && value <= MOST_VALUE) return { component, value };
    throw new SteinerError("invalid-input", `${path}.value must be a number from 0 to ${MOST_VALUE}, not ${value}.`, {
      path: `${path}.value`,
    });
  });
}

/** Far above any feasible value, and low enough for exact multiplicities. */
const MOST_VALUE = 100;

/** Names a component of a part of the network as the caller would. */
export function describe(
  { ids, graph }: Network,
  { component, value }: Share,
  parentEdge: Int32Array,
): DescribedComponent {
  const terminals = component.terminals.map((t) => ids[graph.terminals[t]]);
  return { edges: component.edges.map((e) => parentEdge[e]), terminals, cost: component.cost, value };
}
