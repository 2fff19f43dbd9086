import { checkLimit } from "../../input/limits.ts";
import { counted, show } from "../../input/wording.ts";
import type { Id } from "../../types.ts";
import type { Point } from "../../geo/snap_points.ts";
import { isCoordinate } from "../numbers.ts";
import { type Context, faultAt, type TerminalText } from "../reading.ts";
import { looksNumeric, readNumberColumn } from "./number_column.ts";
import {
  BLANKS,
  DELIMITERS,
  headerWord,
  idIn,
  isComment,
  readRows,
  type Row,
  sampleRows,
  takeSeparatorLine,
} from "./rows.ts";

/** The contents of one file of terminals. */
export interface TerminalList {
  ids?: Id[];
  points?: Point[];
  crs?: string;
}

type IsVertex = (id: Id) => boolean;

const ID_HEADER = /^((terminal|node|vertex|gene|protein|site|osm)s?(id|name|symbol)?|(id|name|label|symbol)s?)$/;
const AXES = [/^(x|lon|lng|long|longitude|easting)$/, /^(y|lat|latitude|northing)$/];
const MOST_ROWS_ABOVE = 20;
/** Each is searched in every row. */
const MOST_ID_COLUMNS = 8;

/** Stands for a list of one id a line: no text holds this character. */
const WHOLE_LINES = "\0";

/** Reads a list of ids, the first column of a table, or a table with a header that names coordinates. */
export async function readTerminalTable(
  file: TerminalText,
  isVertex: IsVertex,
  context: Context,
): Promise<TerminalList> {
  const { limits } = context.settings;
  const { text, delimiter = detectDelimiter(text, isVertex) } = takeSeparatorLine(file.text);
  const all = await readRows(text, delimiter, limits.vertices + MOST_ROWS_ABOVE + 1);
  checkLimit(limits, "vertices", all.length - MOST_ROWS_ABOVE);
  const holdsVertex = (rows: readonly Row[], column: number) =>
    rows.some(({ cells }) => column < cells.length && isVertex(idIn(cells[column])));
  const headerIndex = findHeader(all, isVertex);
  const words = all[headerIndex]?.cells.map(headerWord) ?? [];
  const isData = (row: Row) => !isComment(row) || holdsVertex([row], 0);
  const rows = all.slice(headerIndex + 1).filter(isData);
  const title = all.slice(0, Math.max(0, headerIndex)).filter(isData);
  if (title.length > 0) {
    context.warnings.push(`${file.name}: skipped ${counted(title.length, "row")} above the header.`);
  }

  const idColumns = [...words.keys()].filter((column) => ID_HEADER.test(words[column])).slice(0, MOST_ID_COLUMNS);
  const axes = AXES.map((axis) => words.findIndex((word) => axis.test(word)));
  if (headerIndex >= 0 && idColumns.length === 0 && axes.includes(-1)) {
    context.warnings.push(`${file.name}: ${show(all[headerIndex].cells[0])} is no vertex, and was read as a header.`);
  }
  // Beside coordinates, an id may be a mere row number, so it counts only if every one is a vertex.
  const namesVertices = (column: number) =>
    axes.includes(-1) ? holdsVertex(rows, column) : rows.every((row) => holdsVertex([row], column));
  const firstIsAnIndex = words[0] === "" || axes.includes(0);
  const column = [...firstIsAnIndex ? [] : [0], ...idColumns].find(namesVertices);
  if (!axes.includes(-1)) {
    if (column === undefined) {
      const nameColumn = words.findIndex((word) => word === "name" || word === "address");
      return { points: readPoints(rows, axes, nameColumn >= 0 ? nameColumn : idColumns[0], delimiter, context) };
    }
    context.warnings.push(`${file.name} has ids of vertices and coordinates. The ids were used.`);
  }
  if (headerIndex < 0 && isList(rows, isVertex)) return { ids: rows[0].cells.filter((cell) => cell !== "").map(idIn) };
  if (column) {
    context.warnings.push(`${file.name}: the ids came from the column ${show(all[headerIndex].cells[column])}.`);
  } else if (headerIndex < 0 && rows.every(({ cells }) => cells.every(isVertex)) && rows[0]?.cells.length > 1) {
    context.warnings.push(`${file.name} was read as a table: only its first column names terminals.`);
  }
  return {
    ids: rows.map(({ line, cells }) => {
      if (cells[column ?? 0]) return idIn(cells[column ?? 0]);
      throw faultAt(line, "this row names no terminal. Complete or remove it.");
    }),
  };
}

/** One row of several ids, rather than a table of one row. */
function isList(rows: readonly Row[], isVertex: IsVertex): boolean {
  return rows.length === 1 && rows[0].cells.slice(1).some((cell) => isVertex(cell) || !looksNumeric(cell));
}

/** The delimiter that makes vertices of most first cells, or that shows a header with coordinates. */
function detectDelimiter(text: string, isVertex: IsVertex): string {
  const lines = text.slice(0, 32768).split("\n", 300).map((line) => line.trim());
  let best = WHOLE_LINES, bestScore = lines.filter((line) => isVertex(unquoted(line))).length;
  for (const delimiter of DELIMITERS) {
    const sample = sampleRows(text, delimiter);
    const words = sample[findHeader(sample, isVertex)]?.cells.map(headerWord) ?? [];
    if (words.length > 1 && (delimiter !== BLANKS || namesAxes(words))) return delimiter;
    const score = lines.filter((line) => isVertex(unquoted(line.split(delimiter, 1)[0].trim()))).length;
    // "New York" in a list stays whole even if there is a vertex "New".
    if (delimiter === BLANKS ? score > 2 * bestScore : score > bestScore) [best, bestScore] = [delimiter, score];
  }
  // With no vertex in sight, the cells still make a better error message than the lines.
  return bestScore > 0 ? best : DELIMITERS.find((mark) => mark !== BLANKS && text.includes(mark)) ?? best;
}

function unquoted(cell: string): string {
  return idIn(cell.replace(/^"(.*)"$/, "$1"));
}

function namesAxes(words: readonly string[]): boolean {
  return AXES.every((axis) => words.some((word) => axis.test(word)));
}

/** The position of the header, or −1. No row from the first that names a vertex can be one. */
function findHeader(rows: readonly Row[], isVertex: IsVertex): number {
  for (const [index, row] of rows.slice(0, MOST_ROWS_ABOVE).entries()) {
    const { cells } = row, words = cells.map(headerWord);
    if (namesAxes(words) && !cells.every(isVertex)) return index;
    if (isVertex(idIn(cells[0]))) break;
    const below = rows[index + 1]?.cells ?? [];
    if (cells.some(looksNumeric) || (isComment(row) && cells.length !== below.length)) continue;
    const headsNumbers = cells.length > 1 && below.length === cells.length && looksNumeric(below.at(-1));
    const wordsBelow = below.map(headerWord);
    const isTitle = !below.some(isVertex) && (namesAxes(wordsBelow) || wordsBelow.some((word) => ID_HEADER.test(word)));
    if (!isTitle && (headsNumbers || words.some((word) => ID_HEADER.test(word)))) return index;
  }
  return -1;
}

function readPoints(
  rows: readonly Row[],
  axes: readonly number[],
  nameColumn: number | undefined,
  delimiter: string,
  context: Context,
): Point[] {
  const [xs, ys] = axes.map((column) => readNumberColumn(rows, column, delimiter, context));
  return rows.map(({ line, cells }, i) => {
    const name = nameColumn === undefined || !cells[nameColumn] ? undefined : idIn(cells[nameColumn]);
    if (isCoordinate(xs[i]) && isCoordinate(ys[i])) return { name, position: [xs[i], ys[i]] };
    const found = axes.map((column) => show(cells[column])).join(" and ");
    throw faultAt(line, `expected two coordinates, but found ${found}. Complete or remove the row.`);
  });
}
