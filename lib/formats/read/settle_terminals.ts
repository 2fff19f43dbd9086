import { SteinerError } from "../../errors.ts";
import { checkLimit } from "../../input/limits.ts";
import { numberEdges } from "../../input/network.ts";
import { unknownTerminalsError } from "../../input/unknown_terminals.ts";
import { counted, listOf } from "../../input/wording.ts";
import type { Id } from "../../types.ts";
import { warnOfLookAlikes } from "./look_alikes.ts";
import { type Context, type Reading, replacesTerminals } from "../reading.ts";
import type { ParsedInstance } from "../types.ts";

/** Validates a reading, and gives it the terminals that count: the caller's, or else its own. */
export async function settleTerminals(
  { terminalsAreFinal, declares, typedByHand, ...reading }: Reading,
  context: Context,
): Promise<Omit<ParsedInstance, "format" | "warnings">> {
  const { settings } = context;
  const { numbers } = numberEdges(reading, settings.limits);
  if (typedByHand) warnOfLookAlikes(numbers, context.warnings);
  // macOS saves "é" as two characters and most other systems as one, and no one can see which.
  const asInGraph = (id: Id): Id | undefined =>
    numbers.ids[numbers.find(id)] ??
      ["NFC", "NFD"].map((form) => String(id).normalize(form)).find((spelling) => numbers.find(spelling) >= 0);
  const isVertex = (id: Id) => asInGraph(id) !== undefined || (declares?.(id) ?? false);
  let terminals = reading.terminals;
  if (replacesTerminals(context) && !terminalsAreFinal) {
    terminals = settings.terminals ?? [];
    if (context.terminalTexts.length > 0) {
      const { ids, pointSets } = await (await import("./terminals.ts")).readTerminals(context, isVertex);
      if (pointSets.length > 0) {
        reading.snaps = (await import("./map/snap_to_vertices.ts")).snapToVertices(pointSets, reading, context);
        for (const snap of reading.snaps) ids.push(snap.terminal = asInGraph(snap.terminal)!);
      }
      terminals = ids;
    }
  }
  if (!terminals) {
    const message = "The input names no terminals. Give the vertices to connect with --terminals or --terminals-file.";
    throw new SteinerError("invalid-input", message, { path: "terminals" });
  }
  checkLimit(settings.limits, "vertices", terminals.length);
  terminals = keepKnown(terminals, isVertex, numbers.ids, context);
  const isolated = terminals.filter((id) => asInGraph(id) === undefined).map(Number);
  if (isolated.length > 0) reading.nodes = [...reading.nodes ?? [], ...isolated];
  for (const id of isolated) numbers.add(id);
  return { ...reading, terminals: [...new Set(terminals.map((id) => asInGraph(id)!))] };
}

/** Refuses terminals that are not among `ids`, or drops them with a warning if the caller allows that. */
export function keepKnown(
  terminals: readonly Id[],
  isKnown: (id: Id) => boolean,
  ids: readonly Id[],
  { settings, warnings }: Context,
): readonly Id[] {
  const missing = [...new Set(terminals.filter((id) => !isKnown(id)))];
  if (missing.length === 0) return terminals;
  if (!settings.skipMissing) throw unknownTerminalsError(missing, ids);
  const subject = counted(
    missing.length,
    "terminal is not in the graph and was",
    "terminals are not in the graph and were",
  );
  warnings.push(`${subject} left out: ${listOf(missing, "and", 20)}.`);
  return terminals.filter(isKnown);
}
