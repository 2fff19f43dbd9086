import { checkLimit } from "../../input/limits.ts";
import { show } from "../../input/wording.ts";
import type { Id } from "../../types.ts";
import { type Context, faultAt, type Reading } from "../reading.ts";
import { unclearEnds } from "../table/choose_ends.ts";
import { looksNumeric } from "../table/number_column.ts";
import { idIn, type Row } from "../table/rows.ts";
import { refuseWeightName, UNIT_WEIGHTS } from "./choose_weight.ts";

/** Cytoscape's codes for kinds of interaction, and the words that relations usually have. */
const RELATION =
  /^(pp|pd|pr|rc|cr|gl|pm|mp|ppi|--?[>|]?)$|^(interact|bind|activat|inhibit|regulat|control|phosphorylat|cataly[sz])|^(is|has|in)[_ -]|[_ -](of|with|to|by|in)$/i;
/** Enough to tell. */
const ROWS_SAMPLED = 20_000;

/** Whether rows without a header have a relation in the second column: one whose words name no vertex. */
export function looksLikeSif(all: readonly Row[]): boolean {
  const rows = all.slice(0, ROWS_SAMPLED), links = rows.filter(({ cells }) => cells.length > 1);
  if (
    links.length === 0 || links.some(({ cells }) => cells.length === 2 || looksNumeric(cells[1]) || cells[2][0] === "{")
  ) return false;
  const relations = new Set(links.map(({ cells }) => cells[1]));
  const sources = new Set(rows.map(({ cells }) => cells[0])),
    targets = [...new Set(links.flatMap(({ cells }) => cells.slice(2)))];
  if ([...sources, ...targets].some((id) => relations.has(id))) return false;
  // Numbers after names are weights.
  const numbered = [...sources].every(looksNumeric);
  if (!numbered && links.every(({ cells }) => looksNumeric(cells.at(-1)))) return false;
  if ([...relations].some((word) => RELATION.test(word))) return true;
  if (targets.every(looksNumeric)) return false;
  if (targets.some((id) => sources.has(id))) return true;
  if (relations.size >= new Set(links.map(({ cells }) => cells[2])).size) return false;
  throw unclearEnds("It has no header, and its second column may be a relation, as in SIF (--from sif).", "1,3");
}

/** Reads Cytoscape's SIF, and triples: a source, a relation and any number of targets a row, or a lone vertex. */
export function readSif(rows: readonly Row[], context: Context): Reading {
  context.found.format = "sif";
  refuseWeightName(context, "The edges of a SIF file");
  const edges: [Id, Id, number][] = [], nodes: Id[] = [];
  for (const { line, cells } of rows) {
    // N-Triples end in a full stop.
    const targets = cells.slice(2, cells.at(-1) === "." ? -1 : undefined).filter(Boolean);
    if (cells.length === 1) nodes.push(idIn(cells[0]));
    else if (targets.length === 0 || cells[0] === "") {
      const remedy = "Complete the row; if the file is a plain edge list, give --from csv.";
      throw faultAt(line, `expected a source, a relation and targets, but found ${show(cells.join(" "))}. ${remedy}`);
    }
    for (const target of targets) {
      checkLimit(context.settings.limits, "edges", edges.push([idIn(cells[0]), idIn(target), 1]));
    }
  }
  return { edges, ...(nodes.length > 0 && { nodes }), weightedBy: UNIT_WEIGHTS, typedByHand: true };
}
