import { faultAt, type OpenFile } from "../reading.ts";
import { FORMULA } from "../write/csv.ts";

/** A row that is not blank, with its cells trimmed and unquoted, and without empty cells at its end. */
export interface Row {
  line: number;
  cells: string[];
  /** Set where the first cell would begin a comment, were it not in quotes. */
  quoted?: boolean;
}

/** Stands for any run of blanks. */
export const BLANKS = " ";

/** In the order of preference: the rarer a character is inside a cell, the more its presence means. */
export const DELIMITERS = ["\t", ";", "|", ",", BLANKS];

/** Stands for a list of one cell a line: no text holds this character. */
export const WHOLE_LINES = "\0";

/** Splits a file into at most `most` rows, at the delimiter that it names, or else that `detect` finds. */
export function readTable(
  file: OpenFile,
  detect: (text: string) => string,
  most: number,
): { rows: Row[]; delimiter: string } {
  const { text = "", delimiter = detect(text) } = file.isSheet
    ? { text: file.text, delimiter: "\t" }
    : takeSeparatorLine(file.text ?? "");
  return { rows: splitLines(text, delimiter, most, text.includes('"')), delimiter };
}

/** Excel's first line `sep=;`. The text keeps an empty line in its place, so that line numbers stay true. */
function takeSeparatorLine(text: string): { text: string; delimiter?: string } {
  const found = /^"?sep=([^\n"])"?[;, \t]*(?=\n|$)/i.exec(text);
  return found ? { text: text.slice(found[0].length), delimiter: found[1] } : { text };
}

/** The first rows, split roughly: enough to compare delimiters, without a parser that a wrong one would upset. */
export function sampleRows(text: string, delimiter: string): Row[] {
  const head = text.length > 32768 ? text.slice(0, Math.max(1024, text.lastIndexOf("\n", 32768))) : text;
  const masked = head.replace(/ \{'.*/g, " {}").replace(
    /"[^"]*"/g,
    (quoted) => quoted.slice(1, -1).replace(/[^\p{L}\w#().]/gu, "_") || " ",
  );
  return splitLines(masked, delimiter, 300, false);
}

/**
 * The npm parsers of CSV need Node.js's `Buffer`, or a stand-in that Deno refuses, so quotes are read here. With
 * `hasQuotes` false, they are ordinary characters.
 */
function splitLines(text: string, delimiter: string, most: number, hasQuotes: boolean): Row[] {
  const rows: Row[] = [];
  for (let start = 0, line = 1; start < text.length && rows.length < most; line++) {
    let end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    if (end > start) {
      const row = text.slice(start, end);
      if (delimiter === BLANKS) addRow(rows, line, splitAtBlanks(row), row);
      // A stray quote in a comment must not open a cell.
      else if (hasQuotes && row.includes('"') && !/^\s*[#%] /.test(row)) {
        const cells: string[] = [], rowEnd = end;
        end = splitQuoted(text, start, delimiter, cells, line);
        addRow(rows, line, cells, row);
        if (end > rowEnd) line += text.slice(rowEnd, end).split("\n").length - 1;
      } else addRow(rows, line, splitPlain(row, delimiter), row);
    }
    start = end + 1;
  }
  return rows;
}

function splitPlain(row: string, delimiter: string): string[] {
  const cells = row.split(delimiter);
  for (let c = 0; c < cells.length; c++) cells[c] = cells[c].trim();
  return cells;
}

/** Reads the cells of the row at `at`, and returns where it ends. A quote counts only around a whole cell. */
function splitQuoted(text: string, at: number, delimiter: string, cells: string[], line: number): number {
  const endsCell = (i: number) => i >= text.length || text[i] === delimiter || text[i] === "\n";
  for (;; at++) {
    while (!endsCell(at) && (text[at] === " " || text[at] === "\t")) at++;
    const start = at;
    let close = -1;
    if (text[at] === '"') {
      do close = text.indexOf('"', close < 0 ? at + 1 : close + 2); while (close >= 0 && text[close + 1] === '"');
      if (close < 0) {
        throw faultAt(line, "a quote is never closed. Put the whole cell in quotes, and double any quote inside it.");
      }
      at = close + 1;
    }
    while (!endsCell(at)) at++;
    const isQuoted = close >= 0 && text.slice(close + 1, at).trim() === "";
    cells.push(isQuoted ? text.slice(start + 1, close).replaceAll('""', '"') : text.slice(start, at).trim());
    if (text[at] !== delimiter) return at;
  }
}

/** Quotes hold a cell together, as do the braces around NetworkX's attributes. A lone `#` begins a remark. */
function splitAtBlanks(row: string): string[] {
  const words: string[] = row.match(/"(?:[^"]|"")*"(?!\S)|\{['"].*|\S+/g) ?? [];
  const remark = words.indexOf("#", 2);
  if (remark > 0) words.length = remark;
  return words.map((word) => /^".*"$/.test(word) ? word.slice(1, -1).replaceAll('""', '"') : word);
}

function addRow(rows: Row[], line: number, cells: string[], asWritten: string): void {
  while (cells.at(-1) === "") cells.pop();
  if (cells.length === 0) return;
  const row: Row = { line, cells };
  // A spreadsheet also quotes a whole comment, which is then a single cell.
  if (cells.length > 1 && isComment(row) && /^\s*"/.test(asWritten)) row.quoted = true;
  rows.push(row);
}

/** Takes off what protects an id in a spreadsheet: `="007"`, and the apostrophe before a would-be formula. */
export function idIn(cell: string): string {
  if (cell[0] === "'" && FORMULA.test(cell)) return cell.slice(1);
  return cell[0] === "=" && /^="\w+"$/.test(cell) ? cell.slice(2, -1) : cell;
}

/** Whether a row is a comment. `#1` could also be an id, which the caller may know. */
export function isComment({ cells: [first], quoted }: Row): boolean {
  return !quoted && (first[0] === "#" || first[0] === "%" || first.startsWith("//"));
}

/** A table need not begin in a sheet's first column. Returns how many empty ones were dropped. */
export function dropEmptyMargin(rows: Row[]): number {
  const margin = rows.reduce((least, { cells }) => least && Math.min(least, cells.findIndex(Boolean)), Infinity);
  if (margin === 0) return 0;
  for (const { cells } of rows) cells.splice(0, margin);
  return margin;
}

export function widthOf(rows: readonly Row[]): number {
  return rows.reduce((width, { cells }) => Math.max(width, cells.length), 0);
}
