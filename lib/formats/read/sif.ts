import { checkLimit } from "../../input/limits.ts";
import { show } from "../../input/wording.ts";
import type { Id } from "../../types.ts";
import { type Context, faultAt, type OpenFile, type Reading } from "../reading.ts";
import { unclearEnds } from "../table/choose_ends.ts";
import { looksNumeric } from "../table/number_column.ts";
import { BLANKS, idIn, isComment, type Row, type Rows } from "../table/rows.ts";
import { refuseWeightName, UNIT_WEIGHTS } from "./own_weights.ts";

/** Cytoscape's codes for kinds of interaction, and the words that relations usually have. */
const RELATION =
  /^(pp|pd|pr|rc|cr|gl|pm|mp|ppi|--?[>|]?)$|^(interact|bind|activat|inhibit|regulat|control|phosphorylat|cataly[sz])|^(is|has|in)[_ -]|^_[a-z]|[_ -](of|with|to|by|in)$/i;
/** Enough to tell. */
const ROWS_SAMPLED = 20_000, TARGETS_SAMPLED = [2, 3, 4, 5];

/** Whether the caller says that a file is SIF, or its name does and no flag speaks of columns. */
export function isNamedSif({ name = "" }: OpenFile, { settings: { from, ends, weight } }: Context): boolean {
  return from === undefined ? (ends ?? weight) === undefined && /\.sif(\.gz)?$/i.test(name) : from === "sif";
}

/** A tab anywhere makes tabs the delimiter, so that names can have blanks. Undefined where there are not even those. */
export function sifDelimiter(text: string): string | undefined {
  return /\S *\t+ *\S/.test(text) ? "\t" : /\S +\S/.test(text) ? BLANKS : undefined;
}

/** Whether each row has a number after its names, of which there are at least `width` − 1. */
export function endsInWeights(all: Rows, width = 4): boolean {
  const links = all.slice(0, ROWS_SAMPLED).filter((row) => !isComment(row) && row.width > 1);
  return links.some((row) => !looksNumeric(row.cell(0))) &&
    links.every((row) => row.width >= width && looksNumeric(row.cell(row.width - 1)));
}

/** Whether rows without a header have a relation in the second column: one whose words name no vertex. */
export function looksLikeSif(all: Rows): boolean {
  const rows = all.slice(0, ROWS_SAMPLED).filter((row) => !isComment(row)),
    links = rows.filter(({ width }) => width > 1);
  const isOther = (row: Row) => row.width === 2 || looksNumeric(row.cell(1)) || row.cell(2)[0] === "{";
  if (links.length === 0 || links.some(isOther)) return false;
  const relations = new Set(links.map((row) => row.cell(1)));
  const sources = new Set(rows.map((row) => row.cell(0))),
    targets = [
      ...new Set([...links].flatMap((row) => TARGETS_SAMPLED.map((column) => row.cell(column)).filter(Boolean))),
    ];
  const ids = new Set([...sources, ...targets]), linked = targets.filter((id) => sources.has(id)).length;
  // A knowledge graph may say something of a relation, too.
  const named = [...relations].filter((word) => ids.has(word)).length;
  if (named > 0 && 3 * named >= linked) return false;
  if (endsInWeights(rows, 3)) return false;
  if ([...relations].some((word) => RELATION.test(word))) return true;
  const areNumbers = targets.every(looksNumeric);
  if (linked > 0 && !areNumbers) return true;
  const isDoubtful = relations.size < links.length && relations.size <= new Set(links.map((row) => row.cell(2))).size &&
    (!areNumbers ||
      (linked > 1 && 2 * linked >= Math.max(sources.size, targets.length) && 2 * relations.size < targets.length));
  if (!isDoubtful) return false;
  throw unclearEnds("It has no header, and its second column may be a relation, as in SIF (--from sif).", "1,3");
}

/** Reads Cytoscape's SIF, and triples: a source, a relation and any number of targets a row, or a lone vertex. */
export function readSif(rows: Rows, context: Context): Reading {
  context.found.format = "sif";
  refuseWeightName(context, "The edges of a SIF file");
  const edges: [Id, Id, number][] = [], nodes: Id[] = [];
  for (const row of rows) {
    if (isComment(row)) continue;
    checkLimit(context.settings.limits, "edges", edges.length + row.width - 3);
    const { line, cells } = row;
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
