import { lazyList } from "../../input/lazy_list.ts";
import { isCoordinate, toNumber } from "../numbers.ts";
import type { MapSource } from "../read/map/read_map.ts";
import { faultAt, type OpenFile } from "../reading.ts";
import type { Columns } from "./column_fields.ts";
import { findAxisPairs } from "./column_names.ts";

const KINDS =
  "(MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION|CIRCULARSTRING|(COMPOUND|MULTI)CURVE|CURVEPOLYGON|MULTISURFACE";
/** Perhaps with PostGIS's `SRID=…;`. In a sample of rows, a quoted cell has `_` for its blanks and marks. */
const WELL_KNOWN_TEXT = new RegExp(`^(SRID[=_]\\d+[;_] ?)?(${KINDS})[ _]?(ZM?|M)?[ _]?(\\(|EMPTY$)`, "i");
/** The byte order and the kind, and at least one position, in hexadecimal. */
const WELL_KNOWN_BINARY = /^0(1(0[1-9A-C]00|[B-F][\dA-F]0[37B])00[02468ACE]0|0[02468ACE]000000[1-9A-C])[\dA-F]{32}/i;
/** The first rows may lack a geometry. */
const ROWS_SEARCHED = 100;

/** The shape of each row, as well-known text. */
export interface Shapes {
  /** The columns that it comes from. */
  columns: number[];
  texts: string[];
}

export function isGeometry(cell: string): boolean {
  const head = cell.slice(0, 80);
  return cell.length > 9 && (WELL_KNOWN_TEXT.test(head) || WELL_KNOWN_BINARY.test(head));
}

/** The column of well-known text. Of several, one of lines is taken if `ofLines`, and else one of points. */
export function findShapes({ rows }: Columns, ofLines: boolean): Shapes | undefined {
  const found = [...rows.slice(0, ROWS_SEARCHED)].flatMap(({ cells }) =>
    cells.flatMap((cell, column) => isGeometry(cell) ? [{ cell, column }] : [])
  );
  const column =
    (found.find(({ cell }) => /STRING|CURVE(?!P)|^010[25]/i.test(cell.slice(0, 40)) === ofLines) ?? found[0])?.column;
  return column === undefined ? undefined : { columns: [column], texts: rows.map((row) => row.cell(column)) };
}

/** Straight lines between the coordinates in a row: `x1,y1,x2,y2` or `from_lon,from_lat,to_lon,to_lat`. */
export function findSegments(columns: Columns, required: boolean): Shapes | undefined {
  const pairs = findAxisPairs(columns.names).filter(({ stem }) => stem.length > 0);
  if (pairs.length !== 2 || pairs[0].markers !== pairs[1].markers) return undefined;
  if (pairs[0].stem.some((word) => /^(to|target|end|dst|dest|destination|2|b|v)$/.test(word))) pairs.reverse();
  const used = pairs.flatMap(({ first, second }) => [first, second]);
  if (!used.every((column) => columns.holdsNumbers(columns.names[column]))) return undefined;
  const numbers = used.map((column) =>
    required
      ? columns.numbers(String(column + 1))
      : columns.rows.map((row) => toNumber(row.cell(column).replace(",", ".")))
  );
  const texts = columns.rows.map(({ line }, i) => {
    const [x1, y1, x2, y2] = numbers.map((values) => values[i]);
    if ([x1, y1, x2, y2].every(isCoordinate)) return `LINESTRING (${x1} ${y1}, ${x2} ${y2})`;
    if (required) throw faultAt(line, "expected the four coordinates of a line. Complete or remove the row.");
    return "";
  });
  return { columns: used, texts };
}

/** Hands a table to the reader of maps, with its other columns as properties. */
export function asMap(file: OpenFile, columns: Columns, shapes: Shapes): MapSource {
  const recordAt = columns.records(shapes.columns);
  const rows = lazyList(
    shapes.texts.length,
    (i) => ({ geometry: shapes.texts[i], properties: recordAt(i), line: columns.rows.at(i).line }),
  );
  return { format: "wkt", file, rows };
}
