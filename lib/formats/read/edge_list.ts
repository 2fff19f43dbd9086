import { SteinerError } from "../../errors.ts";
import { checkLimit } from "../../input/limits.ts";
import { counted, show } from "../../input/wording.ts";
import { type Context, faultAt, type OpenFile, type Reading, type Vertices } from "../reading.ts";
import { type Ends, endsByPosition, endsByValues, namedEnds } from "../table/choose_ends.ts";
import { type Columns, columnsOf } from "../table/column_fields.ts";
import { SURE_RANK } from "../table/column_names.ts";
import { dataRows } from "../table/data_rows.ts";
import { detectDelimiter, type EdgeHeader, findHeader, shiftHeader } from "../table/edge_header.ts";
import { asMap, findSegments, findShapes, type Shapes } from "../table/geometry_column.ts";
import { refuseBarePoints, refuseIds, refuseMatrix, refusePoints, refuseTotal } from "../table/other_tables.ts";
import { dropEmptyMargin, idIn, readTable, type Row } from "../table/rows.ts";
import { findOneWays, findPricedWays, routingCost, withoutClosures } from "./edge_ways.ts";
import { applyWays, type WeightedEdge } from "./directions.ts";
import { chooseWeight, weighBy } from "./edge_weights.ts";
import { fieldsOfRecords, isBlank, subjectOf } from "./fields.ts";
import type { EdgeGeometry } from "./map/edge_geometry.ts";
import type { MapSource } from "./map/read_map.ts";
import { isNamedSif, looksLikeSif, readSif, sifDelimiter } from "./sif.ts";

/** Rows beyond the limit on edges that a title, a header and comments may take. */
const SPARE_ROWS = 1000;
/** Columns that name an edge or its kind, often by a number. */
const NO_WEIGHT = /^(|[fg]?id|(edge|link)_?id|key|predicate|relation|interaction)$/i;
/** Each is a list as long as the vertices. */
const MOST_OTHER_NAMES = 6;

/**
 * Reads one edge a row, from CSV, TSV, a sheet or columns between blanks, with or without a header, or else SIF. A
 * table of lines without ends is handed on as a map. O(size).
 */
export async function readEdgeList(file: OpenFile, context: Context): Promise<Reading | MapSource> {
  const { limits, ends: wanted, weight } = context.settings, isSif = isNamedSif(file, context);
  const detect = (text: string) => (isSif ? sifDelimiter(text) : undefined) ?? detectDelimiter(text, wanted);
  const { rows: all, delimiter } = readTable(file, detect, limits.edges + SPARE_ROWS + 1);
  checkLimit(limits, "edges", all.length - SPARE_ROWS);
  const margin = dropEmptyMargin(all);
  // Some tools put a header on SIF, but nothing above that.
  let header = findHeader(isSif ? all.slice(0, 1) : all, wanted);
  if (!header && !wanted && (isSif || (weight === undefined && looksLikeSif(all)))) return readSif(all, context);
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
    if (shapes) return asMap(file, columns, shapes);
    refuseMatrix(header ? [all[header.index], ...rows] : rows);
    if (header) refusePoints(columns, context);
    else refuseIds(rows, (names) => columnsOf(rows.slice(1), names, delimiter, context), context);
    if (!header) refuseBarePoints(rows, context);
    context.found.edgeFields = columns;
    ends = header ? endsByValues(columns, header, context) : endsByPosition(columns, context);
    warnOfGuess(ends, columns, header && all[header.index], context);
  }
  context.found.ends = [columns.names[ends[0]], columns.names[ends[1]]];
  refuseTotal(rows[rows.length - 1], ends);
  const edges = readEnds(rows, ends, delimiter);
  if (!header) warnOfCounts(edges, context);
  if (!header && rows.every((row) => /^\{.*\}$/.test(row.cell(2)))) return readDictionaries(rows, edges, context);
  const reading = await weighEdges(edges, columns, {
    header,
    ends,
    shapes: shapes ?? (header && findSegments(columns, false)),
  }, context);
  return { ...reading, vertices: header && otherNames(columns, header, ends), typedByHand: true };
}

/** R writes no name above its row numbers. */
function lacksRowNames({ names }: EdgeHeader, rows: readonly Row[], delimiter: string): boolean {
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

function readEnds(rows: readonly Row[], [source, target]: Ends, delimiter: string): WeightedEdge[] {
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

interface Layout {
  header?: EdgeHeader;
  ends: Ends;
  shapes?: Shapes;
}

async function weighEdges(edges: WeightedEdge[], columns: Columns, layout: Layout, context: Context): Promise<Reading> {
  const name = layout.header ? weightByName(columns, layout, context) : weightByPosition(columns, layout, context);
  const isMeasured = name === undefined && !context.settings.unweighted;
  const map = layout.shapes && await readCourses(edges, columns, layout.shapes, isMeasured, context);
  const lengths = isMeasured ? map?.lengths : undefined;
  const measure = map && lengths && (await import("./map/prices.ts")).describeLength(map.geometry);
  if (lengths) context.found.unit = map?.geometry.unit;
  const { weights = lengths, weightedBy, isBuilt } = weighBy(withoutClosures(columns, name), name, context, measure);
  edges.forEach((edge, e) => {
    edge[2] = isBuilt(e) ? 0 : weights ? weights[e] : 1;
    if (!(edge[2] >= 0)) {
      throw faultAt(columns.placeOf(e), "this edge has no line to measure. Give it one, or pick a --weight.");
    }
  });
  const reading = {
    edges,
    weightedBy,
    isBuilt,
    edgeRecords: (e: number) => columns.recordAt(e, layout.shapes?.columns),
    ...(map && { nodes: map.nodes, geometry: map.geometry, splits: true }),
  };
  const directed = context.settings.directed ?? false;
  const ways = findPricedWays(columns, name, context) ?? (directed ? findOneWays(columns, context) : undefined);
  return ways ? applyWays(reading, ways, directed, context) : reading;
}

/** Lines that are not `needed` for the weights are no reason to refuse a table. */
async function readCourses(
  edges: readonly WeightedEdge[],
  { rows }: Columns,
  { texts }: Shapes,
  needed: boolean,
  context: Context,
): Promise<EdgeGeometry | undefined> {
  const { geometryOfEdges } = await import("./map/edge_geometry.ts");
  try {
    return await geometryOfEdges(edges, texts, context, (e) => rows[e].line);
  } catch (error) {
    if (needed || !(error instanceof SteinerError) || error.code !== "invalid-input") throw error;
    context.warnings.push(`The geometry was not used. ${error.message}`);
    return undefined;
  }
}

function weightByName(columns: Columns, { header, ends, shapes }: Layout, context: Context): string | undefined {
  const { unweighted } = context.settings, { names } = header!;
  const tooWide = columns.rows.find((row) => row.width > names.length);
  if (tooWide && !unweighted) {
    throw faultAt(
      tooWide.line,
      `this row has ${tooWide.width} cells, but the header has ${names.length}. ` +
        "Name every column, and put quotes around a cell that holds the delimiter, such as a decimal comma.",
    );
  }
  const offered = names.filter((name, c) => !ends.includes(c) && !shapes?.columns.includes(c) && !NO_WEIGHT.test(name));
  // Coordinates beside the ends may be there only for drawing, but a line is there to be measured.
  const isMeasured = shapes !== undefined && (shapes.columns.length === 1 || !offered.some(columns.holdsNumbers));
  return routingCost(columns, context) ?? chooseWeight(columns, offered, context, isMeasured);
}

function weightByPosition(columns: Columns, { ends, shapes }: Layout, { settings }: Context): string | undefined {
  const { weight, unweighted, existing } = settings, width = columns.names.length;
  if (unweighted) return undefined;
  if (weight !== undefined) {
    const remedy = width > 2 ? `Give --weight with a column's number, up to ${width}.` : "Leave --weight out.";
    if (columns.find(weight) !== undefined) return weight;
    throw new SteinerError("invalid-option", `The edge list has no column ${show(weight)}. ${remedy}`);
  }
  const others = columns.names.filter((name, c) =>
    !ends.includes(c) && !shapes?.columns.includes(c) && name !== (existing && subjectOf(existing))
  );
  // Words between or before the ends are a relation or an id.
  const choices = others.filter((name) => Number(name) > Math.max(...ends) + 1 || columns.holdsNumbers(name));
  if (choices.length === 0 || (choices.length === 1 && Number(choices[0]) > Math.max(...ends) + 1)) return choices[0];
  throw faultAt(
    columns.rows.find((row) => row.width === width)!.line,
    `this row has ${width} cells and no header names them, so it is not clear which is the weight. ` +
      `Give --weight with its number, from ${choices[0]} to ${choices.at(-1)}, or --unweighted. ` +
      `The ends are taken from columns ${ends[0] + 1} and ${ends[1] + 1}, unless --ends names others.`,
  );
}

/** Exports of interactions name each end several ways, by accession and by symbol. Terminals may use any of them. */
function otherNames({ rows, names }: Columns, { pairs }: EdgeHeader, ends: Ends): Vertices | undefined {
  const others = pairs.filter(({ first, second, rank }) =>
    rank <= SURE_RANK && !ends.includes(first) && !ends.includes(second)
  )
    .slice(0, MOST_OTHER_NAMES);
  if (others.length === 0) return undefined;
  const records = new Map<string, Record<string, string>>(), lines: number[] = [];
  for (const row of rows) {
    for (const [side, end] of (["first", "second"] as const).entries()) {
      const id = idIn(row.cell(ends[side]));
      if (records.has(id)) continue;
      const named = others.filter((pair) => !isBlank(row.cell(pair[end])));
      records.set(id, Object.fromEntries(named.map((pair) => [names[pair.first], idIn(row.cell(pair[end]))])));
      lines.push(row.line);
    }
  }
  const fields = fieldsOfRecords([...records.values()], "column", (v) => lines[v]);
  return { ids: [...records.keys()], fields, nameFields: fields.names };
}

/** NetworkX's `write_edgelist` puts each edge's attributes after its ends: `a b {'weight': 3}`. */
async function readDictionaries(
  rows: readonly Row[],
  ends: readonly WeightedEdge[],
  context: Context,
): Promise<Reading> {
  const edges = ends.map(([source, target], e) => {
    const pairs = rows[e].cell(2).matchAll(/['"]([^'"]{1,80})['"]: *(?:np\.\w+\()?['"]?([^,})'"]*)/g);
    return { source, target, attributes: Object.fromEntries(Array.from(pairs, ([, name, value]) => [name, value])) };
  });
  const { readAttributedGraph } = await import("./attributed_graph.ts");
  return readAttributedGraph({ nodes: [], edges, placeOfEdge: (e) => rows[e].line }, context);
}
