import { counted, show } from "../input/wording.ts";
import type { Id } from "../types.ts";

/** Tables are typed by hand, and a slip in an id silently makes another graph. Warns of ids that may be one. */
export function warnOfLookAlikes(ids: readonly Id[], warnings: string[]): void {
  const firstByLook = new Map<string, string>();
  const pairs: string[][] = [];
  for (const id of ids) {
    // Short ids, such as "a" and "A", differ on purpose.
    if (typeof id !== "string" || id.length < 3 || /^\d+$/.test(id)) continue;
    const look = id.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").replace(/\p{Cf}|\.$/gu, "");
    const first = firstByLook.get(look);
    if (first === undefined) firstByLook.set(look, id);
    else pairs.push([first, id]);
  }
  if (pairs.length === 0) return;
  const examples = pairs.slice(0, 3).map((pair) => pair.map(show).join(" and ")).join("; ");
  warnings.push(`Ids that look alike were read as different vertices (${counted(pairs.length, "pair")}): ${examples}.`);
}
