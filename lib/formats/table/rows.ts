import { printable } from "../../input/wording.ts";
import { faultAt } from "../reading.ts";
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

/** Excel's first line `sep=;`. The text keeps an empty line in its place, so that line numbers stay true. */
export function takeSeparatorLine(text: string): { text: string; delimiter?: string } {
  const found = /^"?sep=([^\n"])"?[;, \t]*(?=\n|$)/i.exec(text);
  return found ? { text: text.slice(found[0].length), delimiter: found[1] } : { text };
}

/** The first rows, split roughly: enough to compare delimiters, without a parser that a wrong one would upset. */
export function sampleRows(text: string, delimiter: string): Row[] {
  const head = text.length > 32768 ? text.slice(0, Math.max(1024, text.lastIndexOf("\n", 32768))) : text;
  const masked = head.replace(/ \{'.*/g, " {}").replace(
    /"[^"]*"/g,
    (quoted) => quoted.slice(1, -1).replace(/[^\w#().]/g, "_") || " ",
  );
  return splitLines(masked, delimiter, 300);
}

/** Splits text into at most `most` rows. The CSV library is loaded only for text with quotes in it. */
export async function readRows(text: string, delimiter: string, most: number): Promise<Row[]> {
  if (delimiter === BLANKS || !text.includes('"')) return splitLines(text, delimiter, most);
  const { CsvError, parse } = await import("npm:csv-parse@^7.0.3/sync");
  const rows: Row[] = [];
  // The parser reports where a record ends, so the next one begins a line later.
  let line = 1;
  let rawLines: string[] | undefined;
  try {
    // A stray quote in a comment must not open a cell.
    parse(text.replace(/^[^\S\n]*[#%] .*/gm, (comment) => comment.replaceAll('"', "")), {
      delimiter,
      record_delimiter: "\n",
      trim: true,
      relax_column_count: true,
      relax_quotes: true,
      on_record(cells, { lines }) {
        addRow(rows, line, cells, () => (rawLines ??= text.split("\n"))[line - 1]);
        line = lines + 1;
        if (rows.length >= most) throw rows;
        return null;
      },
    });
  } catch (error) {
    if (error === rows) return rows;
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === "CSV_QUOTE_NOT_CLOSED" ? "a quote is never closed" : printable(error.message);
    throw faultAt(line, `${cause}. Put the whole cell in quotes, and double any quote inside it.`);
  }
  return rows;
}

function splitLines(text: string, delimiter: string, most: number): Row[] {
  const rows: Row[] = [];
  for (let start = 0, line = 1; start < text.length && rows.length < most; line++) {
    let end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    if (end > start) {
      const row = text.slice(start, end);
      const cells = delimiter === BLANKS ? splitAtBlanks(row) : row.split(delimiter).map((cell) => cell.trim());
      addRow(rows, line, cells, () => row);
    }
    start = end + 1;
  }
  return rows;
}

/** Quotes hold a cell together, as do the braces around NetworkX's attributes. A lone `#` begins a remark. */
function splitAtBlanks(row: string): string[] {
  const words: string[] = row.match(/"(?:[^"]|"")*"(?!\S)|\{['"].*|\S+/g) ?? [];
  const remark = words.indexOf("#", 2);
  if (remark > 0) words.length = remark;
  return words.map((word) => /^".*"$/.test(word) ? word.slice(1, -1).replaceAll('""', '"') : word);
}

function addRow(rows: Row[], line: number, cells: string[], asWritten: () => string): void {
  while (cells.at(-1) === "") cells.pop();
  if (cells.length === 0) return;
  const row: Row = { line, cells };
  // A spreadsheet also quotes a whole comment, which is then a single cell.
  if (cells.length > 1 && isComment(row) && /^\s*"/.test(asWritten())) row.quoted = true;
  rows.push(row);
}

/** Takes off what protects an id in a spreadsheet: `="007"`, and the apostrophe before a would-be formula. */
export function idIn(cell: string): string {
  if (cell[0] === "'" && FORMULA.test(cell)) return cell.slice(1);
  return cell[0] === "=" && /^="\w+"$/.test(cell) ? cell.slice(2, -1) : cell;
}

/** A header cell, without what varies between writers: case, spaces, punctuation, a unit and a leading `#`. */
export function headerWord(cell: string): string {
  return cell.slice(0, 80).normalize("NFKC").toLowerCase().replace(/[([].*|[\s_.:#%-]/g, "");
}

/** Whether a row is a comment. `#1` could also be an id, which the caller may know. */
export function isComment({ cells: [first], quoted }: Row): boolean {
  return !quoted && (first[0] === "#" || first[0] === "%" || first.startsWith("//"));
}
