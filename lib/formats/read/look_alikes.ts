import type { VertexNumbers } from "../../input/vertex_numbers.ts";
import { counted, listOf, show } from "../../input/wording.ts";
import type { Id } from "../../types.ts";

/** An error value, or a long number that was rounded for display. */
const SPREADSHEET_DAMAGE = /^(#(N\/A|[A-Z/0]{3,8}[!?])|\d[.,]\d+E\+\d+)$/;

/** In a file that is edited by hand, a slip in an id silently makes another graph. Warns of ids that may be slips. */
export function warnOfLookAlikes(numbers: VertexNumbers, onlyByBlanks: boolean, warnings: string[]): void {
  const firstByLook = new Map<string, string>();
  const pairs: Id[][] = [], damaged: string[] = [];
  for (const id of numbers.ids) {
    if (typeof id !== "string" || /^\d+$/.test(id)) continue;
    if (SPREADSHEET_DAMAGE.test(id)) damaged.push(id);
    const trimmed = id.replace(/\p{Cf}/gu, "").replace(/\s\s+|[^\S ]/g, " ").trim();
    // Short ids, such as "a" and "A", differ on purpose, and so do "007" and "7".
    const look = onlyByBlanks || trimmed.length < 3
      ? trimmed
      : trimmed.normalize("NFKC").toLowerCase().replace(/\.0?$/, "");
    if (look === id) continue;
    const first = numbers.find(look) >= 0 ? look : firstByLook.get(look);
    if (first === undefined) firstByLook.set(look, id);
    else pairs.push([first, id]);
  }
  if (damaged.length > 0) warnings.push(`A spreadsheet seems to have damaged some ids: ${listOf(damaged, "and", 3)}.`);
  if (pairs.length === 0) return;
  const examples = pairs.slice(0, 3).map((pair) => pair.map(show).join(" and ")).join("; ");
  warnings.push(`Ids that look alike were read as different vertices (${counted(pairs.length, "pair")}): ${examples}.`);
}
