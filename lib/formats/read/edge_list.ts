import { SteinerError } from "../../errors.ts";
import { checkLimit } from "../../input/limits.ts";
import { counted, show } from "../../input/wording.ts";
import { type Context, faultAt, type OpenFile, type Reading } from "../reading.ts";
import {
  type Ends,
  endsBesideLines,
  endsByPosition,
  endsByValues,
  leadingEnds,
  namedEnds,
} from "../table/choose_ends.ts";
import { type Columns, columnsOf } from "../table/column_fields.ts";
import { dataRows } from "../table/data_rows.ts";
import { detectDelimiter, type EdgeHeader, findHeader, shiftHeader } from "../table/edge_header.ts";
import { asMap, findSegments, findShapes } from "../table/geometry_column.ts";
import { refuseBarePoints, refuseIds, refuseMatrix, refusePoints, refuseTotal } from "../table/other_tables.ts";
import { otherNames } from "../table/other_names.ts";
import { idIn, readTable, type Row, type Rows } from "../table/rows.ts";
import type { WeightedEdge } from "./directions.ts";
import type { MapSource } from "./map/read_map.ts";
import { endsInWeights, isNamedSif, looksLikeSif, readSif, sifDelimiter } from "./sif.ts";
import { weighEdges } from "./table_weights.ts";

/** Rows beyond the limit on edges that a title, a header and comments may take. */
const SPARE_ROWS = 1000;

/**
 * Reads one edge a row, from CSV, TSV, a sheet or columns between blanks, with or without a header, or else SIF. A
 * table of lines without ends is handed on as a map. O(size).
 */
export async function readEdgeList(file: OpenFile, context: Context): Promise<Reading | MapSource> {
  const { limits, ends: wanted, weight, from } = context.settings, isSif = isNamedSif(file, context);
  const detect = (text: string) => (isSif ? sifDelimiter(text) : undefined) ?? detectDelimiter(text, wanted);
  const { rows: all, delimiter } = readTable(file, detect, limits.edges + SPARE_ROWS + 1);
  checkLimit(limits, "edges", all.length - SPARE_ROWS);
  const margin = all.dropEmptyMargin();
  let header = findHeader(all, wanted);
  // Some tools put a header on SIF, with the usual names and nothing above it.
  if (isSif && (header?.guessed || header?.index)) header = undefined;
  const isPlainSif = () => isSif ? from === "sif" || !endsInWeights(all) : weight === undefined && looksLikeSif(all);
  if (!header && !wanted && isPlainSif()) return readSif(all, context);
  if (margin > 0 && !header) context.warnings.push(`Skipped ${counted(margin, "empty column")} before the edges.`);
  const rows = dataRows(all, header, context);
  checkLimit(limits, "edges", rows.length);
  if (rows.length === 0) {
    throw new SteinerError(
      "invalid-input",
      "The input holds no edges. An edge list has rows of source, target, weight.",
    );
  }
  if (header && lacksRowNames(header, rows, delimiter)) header = shiftHeader(header);
  const columns = columnsOf(rows, header?.names ?? [], delimiter, context);
  let ends = namedEnds(columns, header, context), shapes = findShapes(columns, true);
  if (header) context.found.edgeFields = columns;
  if (!ends) {
    shapes ??= header && findSegments(columns, true);
    if (shapes) ends = header && endsBesideLines(columns, header, shapes);
    else {
      refuseMatrix(header ? all.at(header.index) : rows.at(0), rows.slice(header ? 0 : 1));
      ends = guessEnds(columns, header, delimiter, context);
    }
    if (!ends) return asMap(file, columns, shapes!);
    warnOfGuess(ends, columns, header && all.at(header.index), context);
  }
  context.found.ends = [columns.names[ends[0]], columns.names[ends[1]]];
  refuseTotal(rows.at(rows.length - 1), ends);
  const edges = readEnds(rows, ends, delimiter);
  if (!header) warnOfCounts(edges, context);
  if (!header && rows.every((row) => /^\{.*\}$/.test(row.cell(2)))) return readDictionaries(rows, edges, context);
  shapes ??= header && findSegments(columns, false);
  const reading = await weighEdges(edges, columns, { header, ends, shapes }, context);
  return { ...reading, vertices: header && otherNames(columns, header, ends), typedByHand: true };
}

/** The ends of a table that names none and has no lines, unless it turns out to list points or ids. */
function guessEnds(columns: Columns, header: EdgeHeader | undefined, delimiter: string, context: Context): Ends {
  if (header) {
    const leading = leadingEnds(columns);
    if (leading) return leading;
    refusePoints(columns, context);
    return endsByValues(columns, header, context);
  }
  refuseIds(columns.rows, (names) => columnsOf(columns.rows.slice(1), names, delimiter, context), context);
  refuseBarePoints(columns.rows, context);
  context.found.edgeFields = columns;
  return endsByPosition(columns, context);
}

/** R writes no name above its row numbers. */
function lacksRowNames({ names }: EdgeHeader, rows: Rows, delimiter: string): boolean {
  return delimiter !== "," && rows.length > 1 &&
    rows.every((row, i) => row.width === names.length + 1 && row.cell(0) === String(i + 1)) &&
    rows.some((row) => !/^\d+$/.test(row.cell(1)));
}

function warnOfGuess(ends: Ends, { names }: Columns, header: Row | undefined, { warnings }: Context): void {
  const [source, target] = ends.map((column) => header ? show(names[column]) : names[column]);
  if (header) {
    warnings.push(`Line ${header.line} was read as the header, with ${source} and ${target} as the ends (--ends).`);
  } else if (ends[1] !== 1) {
    warnings.push(`Columns ${source} and ${target} share their values, and were read as the ends (--ends).`);
  }
}

/** Programming contests put the counts of vertices and edges first, where nothing tells them from an edge. */
function warnOfCounts(edges: readonly WeightedEdge[], { warnings }: Context): void {
  const [vertexCount, edgeCount] = edges[0].map(Number);
  if (edgeCount !== edges.length - 1 || !edges.slice(1).every(([u, v]) => +u <= vertexCount && +v <= vertexCount)) {
    return;
  }
  warnings.push("The first row was read as an edge. If it counts the vertices and edges, remove it.");
}

function readEnds(rows: Rows, [source, target]: Ends, delimiter: string): WeightedEdge[] {
  return rows.map((row) => {
    const from = row.cell(source), to = row.cell(target);
    if (from && to) return [idIn(from), idIn(to), 1];
    throw faultAt(
      row.line,
      `expected the two ends of an edge, but found ${show(row.cells.join(delimiter))}. Complete or remove the row; ` +
        "if the file is no edge list, name its format with --from.",
    );
  });
}

/** NetworkX's `write_edgelist` puts each edge's attributes after its ends: `a b {'weight': 3}`. */
async function readDictionaries(
  rows: Rows,
  ends: readonly WeightedEdge[],
  context: Context,
): Promise<Reading> {
  const edges = ends.map(([source, target], e) => {
    const pairs = rows.at(e).cell(2).matchAll(/['"]([^'"]{1,80})['"]: *(?:np\.\w+\()?['"]?([^,})'"]*)/g);
    return { source, target, attributes: Object.fromEntries(Array.from(pairs, ([, name, value]) => [name, value])) };
  });
  const { readAttributedGraph } = await import("./attributed_graph.ts");
  return readAttributedGraph({ nodes: [], edges, placeOfEdge: (e) => rows.at(e).line }, context);
}
