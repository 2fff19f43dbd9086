import { SteinerError } from "../../errors.ts";
import { checkLimit } from "../../input/limits.ts";
import { counted, show } from "../../input/wording.ts";
import { readAttributedGraph } from "./attributed_graph.ts";
import { chooseWeight, UNIT_WEIGHTS } from "./choose_weight.ts";
import { checkWeight } from "../numbers.ts";
import { type Context, faultAt, type Reading } from "../reading.ts";
import { detectDelimiter, type EdgeHeader, findHeader } from "../table/edge_header.ts";
import { looksNumeric, readNumberColumn } from "../table/number_column.ts";
import { idIn, isComment, readRows, type Row, takeSeparatorLine } from "../table/rows.ts";

/** Rows beyond the limit on edges that a title, a header and comments may take. */
const SPARE_ROWS = 1000;

/** Reads one edge a row, from CSV, TSV or columns between blanks, with or without a header. O(size). */
export async function readEdgeList(file: string, context: Context): Promise<Reading> {
  const { limits } = context.settings;
  const { text, delimiter = detectDelimiter(text) } = takeSeparatorLine(file);
  const all = await readRows(text, delimiter, limits.edges + SPARE_ROWS + 1);
  checkLimit(limits, "edges", all.length - SPARE_ROWS);
  const margin = dropEmptyMargin(all);
  const header = findHeader(all);
  if (margin > 0 && !header) context.warnings.push(`Skipped ${counted(margin, "empty column")} before the edges.`);
  const rows = dataRows(all, header, context);
  checkLimit(limits, "edges", rows.length);
  if (rows.length === 0) {
    throw new SteinerError(
      "invalid-input",
      "The input holds no edges. An edge list has rows of source, target, weight.",
    );
  }

  const { source = 0, target = 1 } = header ?? {};
  const edges = rows.map(({ line, cells }): [string, string, number] => {
    if (cells[source] && cells[target]) return [idIn(cells[source]), idIn(cells[target]), 1];
    throw faultAt(
      line,
      `expected the two ends of an edge, but found ${show(cells.join(delimiter))}. Complete or remove the row; ` +
        "if the file is no edge list, name its format with --from.",
    );
  });
  if (!header && rows.every(({ cells }) => /^\{.*\}$/.test(cells[2]))) return readDictionaries(rows, edges, context);

  const { column, weightedBy } = header ? weightByName(rows, header, context) : weightByPosition(rows, context);
  if (column !== undefined) {
    readNumberColumn(rows, column, delimiter, context).forEach((value, e) => {
      edges[e][2] = checkWeight(value, rows[e].cells[column], rows[e].line);
    });
  }
  return { edges, weightedBy, typedByHand: true };
}

/** A table need not begin in a sheet's first column. */
function dropEmptyMargin(rows: Row[]): number {
  const margin = rows.reduce((least, { cells }) => least && Math.min(least, cells.findIndex(Boolean)), Infinity);
  if (margin === 0) return 0;
  for (const { cells } of rows) cells.splice(0, margin);
  return margin;
}

/** The rows without title, header and comments. Whatever could have been an edge is named in a warning. */
function dataRows(all: readonly Row[], header: EdgeHeader | undefined, { warnings }: Context): Row[] {
  const titleEnd = header?.index ?? titleLength(all);
  const title = all.slice(0, titleEnd).filter((row) => !isComment(row));
  if (title.length > 0) {
    warnings.push(
      `Skipped ${counted(title.length, "row")} above the ${header ? "header" : "edges"}, from ${
        show(title[0].cells.join(" "))
      }.`,
    );
  }
  if (header?.guessed) {
    const { index, names, source, target } = header;
    warnings.push(
      `Line ${all[index].line} was read as the header, with ${show(names[source])} and ${
        show(names[target])
      } as the ends.`,
    );
  }
  const body = all.slice(header ? titleEnd + 1 : titleEnd);
  const [source, target] = [header?.source ?? 0, header?.target ?? 1];
  const width = header?.names.length ?? body.find((row) => !isComment(row))?.cells.length;
  const mayBeEdge = ({ cells }: Row) => /^(#|%|\/\/)[^\s#%]/.test(cells[0]) && cells.length > 1;
  // Where ids begin with "#" in other places too, it marks no comment.
  const marksIds = body.some(({ cells }) => /^[#%][^\s#%]/.test(cells[source === 0 ? target : source] ?? ""));
  const doubtful = body.filter((row) => !marksIds && isComment(row) && mayBeEdge(row) && row.cells.length === width);
  if (doubtful.length > 0) {
    warnings.push(`Skipped ${counted(doubtful.length, "row")} as a comment, the first in line ${doubtful[0].line}.`);
  }
  const headerText = header && all[header.index].cells.join("\0");
  // Files that were joined end to end repeat their header.
  const isHeader = ({ cells }: Row) => cells[0] === header?.names[0] && cells.join("\0") === headerText;
  return body.filter((row) => (!isComment(row) || (marksIds && mayBeEdge(row))) && !isHeader(row));
}

/** Without a header, lone cells at the top are a title only if a blank row sets them off. */
function titleLength(rows: readonly Row[]): number {
  const first = rows.findIndex(({ cells }) => cells.length > 1);
  return first > 0 && rows[first].line > rows[first - 1].line + 1 ? first : 0;
}

interface WeightColumn {
  column?: number;
  weightedBy: string;
}

function weightByName(rows: readonly Row[], { names, source, target }: EdgeHeader, context: Context): WeightColumn {
  const { weight, unweighted } = context.settings;
  const tooWide = rows.find(({ cells }) => cells.length > names.length);
  if (tooWide && !unweighted) {
    throw faultAt(
      tooWide.line,
      `this row has ${tooWide.cells.length} cells, but the header has ${names.length}. ` +
        "Name every column, and put quotes around a cell that holds the delimiter, such as a decimal comma.",
    );
  }
  if (weight !== undefined && /^\d+$/.test(weight)) return weightByPosition(rows, context);
  const others = names.filter((name, column) => column !== source && column !== target && name !== "");
  let numeric: Set<string> | undefined;
  const holdsNumbers = (name: string) => (numeric ??= numericNames(rows, names)).has(name);
  const name = chooseWeight([...new Set(others)], holdsNumbers, "column", context);
  if (name === undefined) return { weightedBy: UNIT_WEIGHTS };
  const column = names.indexOf(name);
  if (names.lastIndexOf(name) !== column) {
    const remedy = `Give --weight ${column + 1} or --weight ${names.lastIndexOf(name) + 1}.`;
    throw new SteinerError("invalid-input", `Two columns are called ${show(name)}. ${remedy}`);
  }
  return { column, weightedBy: `the column ${show(name)}` };
}

function numericNames(rows: readonly Row[], names: readonly string[]): Set<string> {
  const numeric = new Set<string>();
  for (const { cells } of rows) {
    for (const [column, cell] of cells.entries()) {
      if (!numeric.has(names[column]) && looksNumeric(cell)) numeric.add(names[column]);
    }
  }
  return numeric;
}

function weightByPosition(rows: readonly Row[], { settings: { weight, unweighted } }: Context): WeightColumn {
  const widest = rows.reduce((a, b) => b.cells.length > a.cells.length ? b : a);
  const width = widest.cells.length;
  if (unweighted || (weight === undefined && width === 2)) return { weightedBy: UNIT_WEIGHTS };
  if (weight === undefined && width > 3) {
    throw faultAt(
      widest.line,
      `this row has ${width} cells and no header names them, so it is not clear which is the weight. ` +
        `Give --weight with its number, from 3 to ${width}, or --unweighted.`,
    );
  }
  const number = Number(weight ?? 3);
  if (Number.isInteger(number) && number >= 1 && number <= width) {
    return { column: number - 1, weightedBy: `column ${number}` };
  }
  const remedy = width > 2 ? `Give --weight with a column's number, up to ${width}.` : "Leave --weight out.";
  throw new SteinerError("invalid-option", `The edge list has no column ${show(weight)}. ${remedy}`);
}

/** NetworkX's `write_edgelist` puts each edge's attributes after its ends: `a b {'weight': 3}`. */
function readDictionaries(rows: readonly Row[], ends: [string, string, number][], context: Context): Reading {
  const edges = ends.map(([source, target], e) => {
    const pairs = rows[e].cells[2].matchAll(/['"]([^'"]{1,80})['"]: *(?:np\.\w+\()?([^,})]*)/g);
    return { source, target, attributes: Object.fromEntries(Array.from(pairs, ([, name, value]) => [name, value])) };
  });
  return readAttributedGraph({ nodes: [], edges, placeOfEdge: (e) => rows[e].line, directed: false }, context);
}
