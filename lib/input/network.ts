import { SteinerError } from "../errors.ts";
import { buildProblem, type Problem } from "../graph/graph.ts";
import type { Id, Instance } from "../types.ts";

/** An instance with its vertices numbered: edge `i` of `graph` is edge `i` of the input, loops and all. */
export interface Network {
  /** Vertex → its id, in the spelling that was seen first. */
  readonly ids: readonly Id[];
  readonly graph: Problem;
}

/** Validates an instance and numbers its vertices. */
export function readNetwork(instance: Instance): Network {
  const ids: Id[] = [];
  const numbers = new Map<string, number>();
  const number = (id: Id) => {
    if (!numbers.has(String(id))) numbers.set(String(id), ids.push(id) - 1);
    return numbers.get(String(id))!;
  };
  for (const node of instance.nodes ?? []) number(typeof node === "object" ? node.id : node);
  const ends = new Int32Array(2 * instance.edges.length);
  const weight = new Float64Array(instance.edges.length);
  instance.edges.forEach((edge, e) => {
    const [source, target, cost] = "source" in edge ? [edge.source, edge.target, edge.weight] : edge;
    ends[2 * e] = number(source);
    ends[2 * e + 1] = number(target);
    weight[e] = cost ?? 1;
  });
  const unknown = instance.terminals.find((id) => !numbers.has(String(id)));
  if (unknown !== undefined) throw new SteinerError("invalid-input", `Terminal ${unknown} is not in the graph.`);
  return {
    ids,
    graph: buildProblem(ids.length, ends, weight, Int32Array.from(new Set(instance.terminals.map(number)))),
  };
}
