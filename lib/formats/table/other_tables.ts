/** Tables that are no edge lists, and would be misread as such. */
import { SteinerError } from "../../errors.ts";
import { listOf } from "../../input/wording.ts";
import { isUsualWeightName } from "../read/edge_weights.ts";
import { plainName } from "../read/fields.ts";
import { type Context, faultAt } from "../reading.ts";
import type { Columns } from "./column_fields.ts";
import { findAxisPairs, isTraitName } from "./column_names.ts";
import { profileOf } from "./column_values.ts";
import { looksNumeric } from "./number_column.ts";
import type { Row, Rows } from "./rows.ts";

/** Refuses a table with a position in each row. Under `x,y,cost`, whole numbers can as well be vertices. */
export function refusePoints(columns: Columns, context: Context): void {
  const { names, rows } = columns, { coordinates, terminals, terminalFiles, prizeFiles, groupFiles } = context.settings;
  const pair = findAxisPairs(names)[0];
  const axes = coordinates?.flatMap((word) => columns.find(word) ?? []) ??
    (pair ? [names[pair.first], names[pair.second]] : []);
  if (axes.length < 2 || !axes.every((name) => looksNumeric(rows.at(0).cell(columns.columnOf(name))))) return;
  const asksOfVertices = terminals !== undefined ||
    [terminalFiles, prizeFiles, groupFiles].some(({ length }) => length > 0);
  const mayBeEnds = asksOfVertices && pair?.markers === "x y" && pair.stem.length === 0 && pair.first === 0 &&
    (names.every((name) => axes.includes(name) || isTraitName(name)) || names.some(isUsualWeightName)) &&
    [pair.first, pair.second].every((column) => profileOf(rows, column).kind === "integer");
  if (mayBeEnds) return;
  Object.assign(context.found, { holds: "points", vertexFields: columns, edgeFields: undefined });
  throw pointsError(listOf(axes));
}

/** Without a header, a name before two fractions is a point: no edge leads from a name to a fraction. */
export function refuseBarePoints(rows: Rows, { found }: Context): void {
  const top = rows.slice(0, 20), isFraction = (cell: string) => /^-?\d+[.,]\d+$/.test(cell);
  const isPoint = (row: Row) => !isFraction(row.cell(0)) && isFraction(row.cell(1)) && isFraction(row.cell(2));
  if (top.length < 2 || !top.every(isPoint) || top.every((row) => /[.,]0$/.test(row.cell(1)))) return;
  found.holds = "points";
  throw pointsError("columns 2 and 3");
}

function pointsError(place: string): SteinerError {
  return new SteinerError(
    "invalid-input",
    `The input is a table of points, at ${place}, with no network to connect them. Bring the possible routes as ` +
      "the input: streets or pipes as GeoJSON, GeoPackage, shapefile or OSM, or a table of edges. Then give these " +
      "points with --terminals-file. If the rows are edges after all, name their ends with --ends.",
  );
}

/** Refuses a list of ids, perhaps with amounts or marks under a header that says so. */
export function refuseIds(
  rows: Rows,
  columnsUnder: (header: readonly string[]) => Columns,
  { found }: Context,
): void {
  const [id, other] = rows.at(0).cells.map(plainName);
  const isTable = rows.at(0).width === 2 && /^(id|name|node|vertex|gene|protein|symbol)$/.test(id) &&
    /^(prize|profit|score|terminal|group)s?$/.test(other);
  if (!isTable && (rows.length < 2 || rows.some((row) => row.width > 1))) return;
  Object.assign(found, { holds: "ids", vertexFields: isTable ? columnsUnder(rows.at(0).cells) : undefined });
  throw new SteinerError(
    "invalid-input",
    "The input lists single ids, not the two ends of edges. Give the network as the input, and this list with " +
      "--terminals-file or --prizes-file. If it is a network, name its format with --from.",
  );
}

/** Refuses a matrix, whose first row and first column list the same vertices. */
export function refuseMatrix(top: Row, rows: Rows): void {
  const labels = top.cells.slice(-rows.length);
  if (rows.length < 3 || top.width > rows.length + 1 || !rows.every(({ cells }, i) => cells[0] === labels[i])) {
    return;
  }
  if (top.cell(0) !== "" && top.width === 3 || looksNumeric(top.cell(0)) && top.width <= 4) return;
  throw new SteinerError(
    "invalid-input",
    "The input is a matrix, in which 0 could be a free edge or none. Give one edge a row: source, target, weight.",
  );
}

/** Under numbered vertices, a spreadsheet's row of sums looks like one more edge. */
export function refuseTotal(last: Row, ends: readonly number[]): void {
  if (ends.includes(last.margin) || !/^((grand )?total|sum|summe|gesamt):?$/i.test(last.cell(last.margin))) return;
  if (ends.every((end) => looksNumeric(last.cell(end)))) {
    throw faultAt(last.line, "this row holds totals, and is no edge. Remove it.");
  }
}
