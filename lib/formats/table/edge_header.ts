import { isUsualWeightName } from "../read/choose_weight.ts";
import { looksNumeric } from "./number_column.ts";
import { BLANKS, DELIMITERS, headerWord, isComment, type Row, sampleRows } from "./rows.ts";

/** The header of an edge list. */
export interface EdgeHeader {
  /** Its position among the rows. */
  index: number;
  names: string[];
  /** The columns of the two ends. */
  source: number;
  target: number;
  /** Whether it is known only by the numbers below it, and not by its words. */
  guessed?: boolean;
}

const MOST_ROWS_ABOVE = 100;

/** The usual names of the two ends, the most telling first. */
const END_NAMES = [
  ["source", "target"],
  ["from", "to"],
  ["u", "v"],
  ["src", "dst"],
  ["src", "dest"],
  ["source", "destination"],
  ["origin", "destination"],
  ["tail", "head"],
  ["start", "end"],
  ...["node", "vertex", "id", "protein", "gene", "interactor", "end"].flatMap((stem) => [
    [`${stem}1`, `${stem}2`],
    [`${stem}a`, `${stem}b`],
  ]),
];

/** Finds the header by the names of its columns, or else as a first row of words above a column of numbers. */
export function findHeader(rows: readonly Row[]): EdgeHeader | undefined {
  const top = rows.slice(0, MOST_ROWS_ABOVE);
  let dataRowsAbove = 0;
  for (const [index, row] of top.entries()) {
    const header = namedHeader(row, index);
    // Vertices can be called u and v too, but then the rows above look just like theirs.
    const isEdge = header && dataRowsAbove > 0 && header.names.length === 2 &&
      (header.names[0].length === 1 || dataRowsAbove === index && /^(start|tail)/i.test(header.names[header.source]));
    const next = top[index + 1];
    const isTitle = header && next && next.cells.length !== row.cells.length && namedHeader(next, index + 1);
    if (header && !isEdge && !isTitle && !isLoneComment(header, top)) return header;
    if (!isComment(row) && row.cells.length === 2) dataRowsAbove++;
  }
  const index = top.findIndex((row) => !isComment(row) && row.cells.length > 2);
  if (index < 0 || index + 1 >= top.length) return undefined;
  const names = top[index].cells;
  const headsNumbers = names.some((_, column) => column > 1 && looksNumeric(top[index + 1].cells[column]));
  // A weight that went wrong, such as "n/a" or "5 km", is no column's name.
  const isName = (name: string) =>
    /^\p{L}|^$/u.test(name) && !/^(n\/?a|nan|null|none|inf(inity)?)$|\s\d+[.,]\d+$/i.test(name);
  if (!headsNumbers || !names.slice(2).every(isName) || top.slice(0, index).some(isBareEdge)) return undefined;
  const [source, target] = [...names.keys()].filter((c) => names[c] !== "" && !isUsualWeightName(names[c]));
  return target === undefined ? undefined : { index, names, source, target, guessed: true };
}

function isBareEdge(row: Row): boolean {
  return row.cells.length === 2 && !isComment(row);
}

/** A comment such as "# roads from here to there" has the words of a header, but not the table's width. */
function isLoneComment({ index, names }: EdgeHeader, rows: readonly Row[]): boolean {
  return isComment(rows[index]) && rows.find((row, i) => i > index && !isComment(row))?.cells.length !== names.length;
}

function namedHeader({ cells }: Row, index: number): EdgeHeader | undefined {
  const names = (/^[#%]+$/.test(cells[0]) ? cells.slice(1) : cells).map((cell) => cell.replace(/^[#%]+\s*/, ""));
  if (names.some(looksNumeric)) return undefined;
  const words = names.map(headerWord);
  const stems = words.map((word) => word.replace(/^(node|vertex)(?=\w\w)|(?<=\w)(node|vertex)?(id)?$/g, ""));
  for (const candidates of [words, stems]) {
    for (const [sourceName, targetName] of END_NAMES) {
      const source = candidates.indexOf(sourceName), target = candidates.indexOf(targetName);
      if (source >= 0 && target >= 0) return { index, names, source, target };
    }
  }
  return undefined;
}

/** The delimiter under which the first rows look most like an edge list. */
export function detectDelimiter(text: string): string {
  let best = BLANKS, bestScore = 0;
  for (const delimiter of DELIMITERS) {
    const sample = sampleRows(text, delimiter);
    const header = findHeader(sample);
    // Blanks also split a title such as "Links from A to B", so there the next row must agree.
    const agrees = delimiter !== BLANKS || sample[(header?.index ?? 0) + 1]?.cells.length === header?.names.length;
    if (header && !header.guessed && agrees) return delimiter;
    const rows = sample.filter((row) => !isComment(row));
    // Columns that were lined up by eye have tabs and spaces mixed.
    if (delimiter === BLANKS && best === "\t" && !header && rows.every(isWeightedEdge)) return BLANKS;
    const split = rows.filter(({ cells }) => cells.length > 1 && !splitsDecimal(cells, delimiter));
    const score = (split.length + (delimiter === BLANKS ? 0 : split.filter(isWeightedEdge).length)) / rows.length;
    // A later delimiter is commoner inside cells, so it must do much better.
    if (score > 1.9 * bestScore) [best, bestScore] = [delimiter, score];
  }
  return best;
}

function isWeightedEdge({ cells }: Row): boolean {
  return cells.length === 3 && looksNumeric(cells[2]);
}

/** Whether the comma in `a b 1,5` was taken for the delimiter. */
function splitsDecimal(cells: readonly string[], delimiter: string): boolean {
  return delimiter === "," && cells.length === 2 && /^\S+\s+\S+\s+\d+$/.test(cells[0]) && /^\d+$/.test(cells[1]);
}
