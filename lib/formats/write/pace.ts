import type { Result } from "../../types.ts";
import { loneVertices } from "./roles.ts";
import { word } from "./text.ts";

/** The solution format of the PACE 2018 challenge: `VALUE c`, then one `u v` a line. A lone vertex has a line too. */
export function* writePace(result: Result): Generator<string> {
  yield `VALUE ${result.cost}\n`;
  for (const { source, target } of result.edges) yield `${word(source)} ${word(target)}\n`;
  for (const id of loneVertices(result)) yield `${word(id)}\n`;
}
