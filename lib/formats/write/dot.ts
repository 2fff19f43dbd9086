import { printable, rounded } from "../../input/wording.ts";
import type { Id, Result } from "../../types.ts";

/** The tree for Graphviz: terminals as filled boxes, and weights as labels. */
export function writeDot({ cost, edges, steinerVertices }: Result): string {
  // Vertices go by number and carry their id as a label, since DOT cannot spell every string as a name.
  const numbers = new Map<Id, number>();
  for (const { source, target } of edges) {
    for (const id of [source, target]) if (!numbers.has(id)) numbers.set(id, numbers.size);
  }
  const steiner = new Set(steinerVertices);
  const statements = [
    `label="Steiner tree of cost ${rounded(cost)}"`,
    ...Array.from(numbers, ([id, n]) => `n${n} [label=${label(id)}${steiner.has(id) ? "" : TERMINAL_STYLE}]`),
    ...edges.map(({ source, target, weight }) =>
      `n${numbers.get(source)} -- n${numbers.get(target)} [label="${rounded(weight)}"]`
    ),
  ];
  return `graph steiner {\n${statements.map((statement) => `  ${statement};\n`).join("")}}\n`;
}

const TERMINAL_STYLE = ', shape=box, style=filled, fillcolor="#fdd0a2"';

/** Graphviz reads backslashes and entities in a label as instructions. */
function label(id: Id): string {
  return `"${printable(String(id)).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")}"`;
}
