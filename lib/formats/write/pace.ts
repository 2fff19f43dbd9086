import type { Result } from "../../types.ts";
import { word } from "./text.ts";

/** The solution format of the PACE 2018 challenge: `VALUE c`, then one `u v` a line. */
export function writePace({ cost, edges }: Result): string {
  return `VALUE ${cost}\n${edges.map(({ source, target }) => `${word(source)} ${word(target)}\n`).join("")}`;
}
