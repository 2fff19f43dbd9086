import { SteinerError } from "../../errors.ts";
import { FilePoint, PointTable } from "../../geo/point_table.ts";
import { checkLimit } from "../../input/limits.ts";
import { counted, listOf, show } from "../../input/wording.ts";
import type { Id } from "../../types.ts";
import { isCoordinate } from "../numbers.ts";
import type { Purpose } from "../open_file.ts";
import { plainName } from "../read/fields.ts";
import type { MapSource } from "../read/map/read_map.ts";
import { isMarkName } from "../read/marks.ts";
import type { Known, Sites } from "../read/side_files.ts";
import { type Context, faultAt, type OpenFile } from "../reading.ts";
import { type Columns, columnsOf } from "./column_fields.ts";
import { findAxisPairs, isRowName, namesDegrees } from "./column_names.ts";
import { asMap, findShapes, isGeometry } from "./geometry_column.ts";
import { idColumns, namesItsVertices } from "./id_columns.ts";
import { looksNumeric } from "./number_column.ts";
import { idIn, isComment, readTable, type Row, type Rows } from "./rows.ts";
import { detectDelimiter, findHeader, isIdName, MOST_ROWS_ABOVE } from "./site_header.ts";

/** The columns of x and y. */
interface Axes {
  columns: number[];
  inDegrees: boolean;
}

/** Reads a list of ids, or a table of ids or of coordinates with its other columns. One with geometry is handed on. */
export function readSiteTable(
  file: OpenFile,
  purpose: Purpose,
  known: Known,
  context: Context,
): Sites | MapSource {
  const { settings, warnings } = context, { isSite } = known, { label } = file;
  const most = settings.limits.vertices + MOST_ROWS_ABOVE + 1;
  const { rows: all, delimiter } = readTable(file, (text) => detectDelimiter(text, isSite, settings), most);
  checkLimit(settings.limits, "vertices", all.length - MOST_ROWS_ABOVE);
  all.dropEmptyMargin();
  const headerIndex = findHeader(all, isSite, settings);
  const isData = (row: Row) => !isComment(row) || isSite(idIn(row.cell(0)));
  const rows = all.slice(headerIndex + 1).filter(isData), title = all.slice(0, Math.max(0, headerIndex)).filter(isData);
  if (title.length > 0) warnings.push(`${label}: skipped ${counted(title.length, "row")} above the header.`);
  if (rows.length === 0) return { sites: [] };
  if (headerIndex < 0 && purpose !== "prize" && !settings.coordinates && isList(rows, isSite)) {
    checkLimit(settings.limits, "vertices", rows.at(0).width);
    return { sites: rows.at(0).cells.filter(Boolean).map(idIn) };
  }
  const header = all.get(headerIndex)?.cells.map((cell) => cell.replace(/^[#%]+\s*/, "")) ?? [];
  // R writes no name above its row names.
  if (
    header.length > 0 && !header.some(isIdName) && findAxisPairs(header).length === 0 &&
    rows.every(({ width }) => width === header.length + 1)
  ) {
    header.unshift("");
  }
  const isMarked = header.length === 0 && purpose === "terminal" &&
    rows.every((row) => row.width === 2 && /^(true|false|yes|no)$/i.test(row.cell(1)));
  const columns = columnsOf(rows, isMarked ? ["id", "terminal"] : header, delimiter, context), { names } = columns;

  const axes = findAxes(columns, label, context), shapes = axes ? undefined : findShapes(columns, false);
  const candidates = idColumns(columns, header, axes?.columns ?? [], context);
  if (axes || shapes) {
    const column = candidates.find((column) => namesItsVertices(columns, column, axes?.columns ?? [], known, context));
    if (column === undefined) return axes ? readPoints(columns, axes, label, context) : asMap(file, columns, shapes!);
    warnings.push(`${label} has ids of vertices and coordinates. The ids were used; --coordinates picks the others.`);
    return readIds(columns, column, axes?.columns);
  }

  const column = candidates.find((column) => rows.some((row) => column < row.width && isSite(idIn(row.cell(column)))));
  if (column === undefined && names.filter(columns.holdsNumbers).length > 1) {
    throw new SteinerError(
      "invalid-input",
      `no column names a vertex or is known as a coordinate. Pick from ${
        listOf(names, "and", 20)
      } with --id, or with --coordinates X,Y.`,
    );
  }
  if (column && settings.id === undefined) {
    warnings.push(`${label}: the ids came from the column ${show(names[column])} (--id).`);
  } else if (header.length > 0 && !header.some(isIdName) && header[0] !== "" && settings.id === undefined) {
    warnings.push(`${label}: ${show(header[0])} is no vertex, and was read as a header.`);
  } else if (
    headerIndex < 0 && purpose !== "prize" && names.length > 1 && rows.every(({ cells }) => cells.every(isSite))
  ) {
    warnings.push(`${label} was read as a table: only its first column names ${purpose}s.`);
  }
  return readIds(columns, column ?? candidates[0] ?? 0);
}

/** One row of several ids, rather than a table of one row. */
function isList(rows: Rows, isSite: (id: Id) => boolean): boolean {
  return rows.length === 1 && !rows.at(0).cells.some(isGeometry) &&
    rows.at(0).cells.slice(1).some((cell) => isSite(cell) || !looksNumeric(cell));
}

function findAxes(
  { names, find, columnOf, holdsNumbers }: Columns,
  label: string,
  { settings, warnings }: Context,
): Axes | undefined {
  const pairs = findAxisPairs(names), chosen = settings.coordinates?.flatMap((word) => find(word) ?? []).map(columnOf);
  if (chosen?.length === 2) {
    return { columns: chosen, inDegrees: pairs.some((pair) => pair.first === chosen[0] && namesDegrees(pair)) };
  }
  const filled = pairs.filter(({ first, second }) => holdsNumbers(names[first]) && holdsNumbers(names[second]));
  const pair = filled[0] ?? pairs.find(({ stem }) => stem.length === 0);
  if (!pair) return undefined;
  const columns = [pair.first, pair.second];
  if (filled.length > 1) {
    warnings.push(
      `${label} has several pairs of coordinates, of which ${
        listOf(columns.map((c) => names[c]))
      } count (--coordinates).`,
    );
  }
  return { columns, inDegrees: namesDegrees(pair) };
}

function readIds(columns: Columns, column: number, axes: readonly number[] = []): Sites {
  const { rows, names } = columns;
  const sites = rows.map((row) => {
    if (row.cell(column)) return idIn(row.cell(column));
    throw faultAt(row.line, "this row names no vertex. Complete or remove it.");
  });
  return { sites, fields: columns, keys: keysOf(names, [column, ...axes]) };
}

function keysOf(names: readonly string[], used: readonly number[]): string[] {
  return names.filter((name, c) =>
    used.includes(c) || (isRowName(name) || isIdName(name)) && !isMarkName(name) || c === 0 && name === "1"
  );
}

function readPoints(columns: Columns, axes: Axes, label: string, { settings: { id } }: Context): Sites {
  const { rows, names } = columns, [xs, ys] = axes.columns.map((column) => columns.numbers(String(column + 1)));
  const naming = (id === undefined ? undefined : columns.find(id)) ??
    names.find((name) => /^(name|address)$/.test(plainName(name))) ??
    names.find((name) => isIdName(name) && !isMarkName(name));
  const nameColumn = naming === undefined ? -1 : columns.columnOf(naming);
  const table = new PointTable(columns.records(axes.columns));
  const points = rows.map((row, i) => {
    if (!isCoordinate(xs[i]) || !isCoordinate(ys[i])) {
      const found = axes.columns.map((column) => show(row.cell(column))).join(" and ");
      throw faultAt(row.line, `expected two coordinates, but found ${found}. Complete or remove the row.`);
    }
    return new FilePoint(table, table.add(idIn(row.cell(nameColumn)) || undefined, [xs[i], ys[i]]));
  });
  const inDegrees = axes.inDegrees && points.every(({ position: [x, y] }) => Math.abs(x) <= 360 && Math.abs(y) <= 90);
  const pointSet = { name: label, points, ...(inDegrees && { crs: "EPSG:4326" }) };
  return { sites: points, fields: columns, keys: keysOf(names, [nameColumn, ...axes.columns]), pointSet };
}
