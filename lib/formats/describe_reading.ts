import { VertexNumbers } from "../input/vertex_numbers.ts";
import { counted, printable, show } from "../input/wording.ts";
import type { Id } from "../types.ts";
import type { KnownInstance } from "./types.ts";

/** What was understood of an input, as the labelled lines that begin a summary. */
export function describeReading(instance: KnownInstance): [label: string, text: string][] {
  const { format, layer, ends, vertexCount, edges, weightedBy, unit, directed } = instance;
  const distinct = (ids: readonly Id[] = []) => VertexNumbers.of(ids).size;
  const some = (count: number, singular: string, plural?: string) => count > 0 && counted(count, singular, plural);
  const sizes = [
    vertexCount !== undefined && counted(vertexCount, "vertex", "vertices"),
    counted(edges.length, directed ? "directed edge" : "edge"),
    counted(distinct(instance.terminals), "terminal"),
    some(distinct(instance.sources), "source"),
    some(Object.keys(instance.prizes ?? {}).length, "prize"),
    some(Object.keys(instance.vertexCosts ?? {}).length, "vertex cost"),
    some(instance.groups?.length ?? 0, "group"),
    some(distinct(instance.leaves), "leaf", "leaves"),
  ].filter(Boolean).join(", ");
  const origin = [
    format,
    layer && `${format === "xlsx" ? "sheet" : "layer"} ${show(layer)}`,
    ends &&
    (ends.every((end) => /^\d+$/.test(end))
      ? `ends in columns ${ends.join(" and ")}`
      : `ends ${ends.map(show).join(" and ")}`),
  ].filter(Boolean).join(", ");
  const lines: [string, string][] = [["Input", origin ? `${sizes} (${origin})` : sizes]];
  // A map's words for its lengths hold their unit already.
  const withUnit = unit && !weightedBy?.includes(`in ${unit}`)
    ? weightedBy?.replace(/;|$/, (end) => `, in ${printable(unit)}${end}`)
    : weightedBy;
  return withUnit ? [...lines, ["Weights", withUnit]] : lines;
}
