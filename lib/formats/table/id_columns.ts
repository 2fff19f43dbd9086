import { PRIZE_NAME } from "../read/amounts.ts";
import { plainName, truthOf } from "../read/fields.ts";
import { isMarkName } from "../read/marks.ts";
import { GROUP_NAME } from "../read/roles.ts";
import type { Known } from "../read/side_files.ts";
import type { Context } from "../reading.ts";
import type { Columns } from "./column_fields.ts";
import { isRowName, isTraitName, isVertexKind } from "./column_names.ts";
import { profileOf } from "./column_values.ts";
import { isGeometry } from "./geometry_column.ts";
import { looksNumeric } from "./number_column.ts";
import { idIn, type Row } from "./rows.ts";
import { isIdName, namesVertex } from "./site_header.ts";

/** Each is searched in every row. */
const MOST_ID_COLUMNS = 16;
/** How far a file may have rounded a position, as a share of it: a metre or so in degrees, and more in UTM. */
const ROUNDING = 1e-6;

/**
 * The columns that may hold the ids, the likeliest first: one named for a vertex, the first, one named as an id, and
 * any other of words. `axes` are the columns of the coordinates, if there are any.
 */
export function idColumns(
  columns: Columns,
  header: readonly string[],
  axes: readonly number[],
  { settings: { id } }: Context,
): number[] {
  const { names, rows } = columns, chosen = id === undefined ? undefined : columns.find(id);
  if (chosen !== undefined) return [columns.columnOf(chosen)];
  if (header.length === 0) return [0];
  const open = [...names.keys()].filter((c) => c < MOST_ID_COLUMNS || isIdName(names[c])).slice(0, 2 * MOST_ID_COLUMNS)
    .filter((c) => !axes.includes(c) && !describesSites(columns, c));
  const [ofVertices, ofIds] = [namesVertex, isIdName].map((fits) => open.filter((c) => fits(names[c])));
  const isIndex = header[0] === "" || (isRowName(names[0]) && !isIdName(names[0]));
  const numbersRows = open[0] === 0 && isIndex && profileOf(rows, 0).counts;
  const first = numbersRows ? [] : open.slice(0, 1);
  if (axes.length > 0) return [...new Set([...ofVertices, ...first.filter((c) => c === 0), ...ofIds])];
  // A number is a vertex by chance, so a column of them needs a name for that, or to be all that there is.
  const mayBeIds = (c: number) => !columns.holdsNumbers(names[c]) || (numbersRows && open.length === 2);
  const rest = open.filter((c) => c > 0 && !isTraitName(names[c]) && mayBeIds(c));
  // Beside `substation`, a first column of 1, 2, 3 only counts the rows, though these may be vertices too.
  const kinds = open.filter((c) => isVertexKind(names[c]));
  if (kinds.length > 0 && rows.length > 1 && profileOf(rows, 0).counts) ofVertices.push(...kinds);
  return [...new Set([...ofVertices, ...first, ...ofIds, ...rest, ...open.slice(0, 1)])];
}

/** Whether a column holds prizes, groups or marks. A first column `terminal` of 0 and 1 may still list two vertices. */
function describesSites({ names, rows }: Columns, column: number): boolean {
  const name = names[column];
  if (PRIZE_NAME.test(plainName(name)) || GROUP_NAME.test(plainName(name))) return true;
  if (names.length === 1 || !isMarkName(name) || rows.some((row) => truthOf(row.cell(column)) === undefined)) {
    return false;
  }
  return column > 0 || profileOf(rows, column).repeats || !looksNumeric(rows.at(0).cell(column));
}

/** Beside coordinates, an id may be a mere row number. It counts if each is a vertex, and none lies elsewhere. */
export function namesItsVertices(
  { rows, names, find }: Columns,
  column: number,
  axes: readonly number[],
  { isVertex, positionOf }: Known,
  { settings }: Context,
): boolean {
  const ids = rows.map((row) => idIn(row.cell(column)));
  if (settings.coordinates?.every(find) || !ids.every(isVertex)) return false;
  if (settings.id !== undefined || namesVertex(names[column]) || !ids.every((id) => /^\d+$/.test(id))) return true;
  const positionIn = (row: Row) =>
    axes.length > 0
      ? axes.map((c) => row.cell(c).replace(",", "."))
      : /\(([\d.-]+) ([\d.-]+)/.exec(row.cells.find(isGeometry) ?? "")?.slice(1);
  return rows.every((row, i) => {
    const given = positionIn(row) ?? [];
    return positionOf?.(ids[i])?.every((value, axis) =>
      Math.abs(value - Number(given[axis])) <= ROUNDING * Math.abs(value)
    ) ?? true;
  });
}
