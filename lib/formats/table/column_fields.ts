import { SteinerError } from "../../errors.ts";
import { show } from "../../input/wording.ts";
import { toNumber } from "../numbers.ts";
import { type Attributes, type Fields, findName } from "../read/fields.ts";
import { type Context, faultAt } from "../reading.ts";
import { looksNumeric, readNumberColumn } from "./number_column.ts";
import { MOST_COLUMNS, type Rows } from "./rows.ts";

/** The columns of a table. */
export interface Columns extends Fields {
  readonly rows: Rows;
  columnOf(name: string): number;
  /** Row → its record, which lacks some columns. */
  records(without?: readonly number[]): (index: number) => Attributes;
}

/** A number as a program writes it. `007` is an id. */
const PLAIN_NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;

/** The columns of the rows under a header. Each can also be called by its number, from 1. */
export function columnsOf(
  rows: Rows,
  header: readonly string[],
  delimiter: string,
  context: Context,
): Columns {
  const tooWide = rows.find(({ width }) => width > MOST_COLUMNS);
  if (tooWide) {
    throw faultAt(
      tooWide.line,
      `this row has ${tooWide.width} cells, too many for a table. Put each entry on a line of its own.`,
    );
  }
  const names = Array.from({ length: Math.max(header.length, rows.width) }, (_, c) => header[c] || String(c + 1));
  const first = new Map(names.map((name, c) => [name, c] as const).reverse());
  const isNumber = (word: string) => /^[1-9]\d*$/.test(word) && Number(word) <= names.length;
  const columnOf = (name: string) => first.get(name) ?? Number(name) - 1;
  const { weight, prize, vertexCost, costPerMetre } = context.settings;
  const find = (word: string) => {
    const name = isNumber(word) ? names[Number(word) - 1] : findName(names, word);
    return name !== undefined && isNumber(word) && names.indexOf(name) !== names.lastIndexOf(name) ? word : name;
  };
  const numbers = (name: string) => {
    const column = columnOf(name), twin = names.lastIndexOf(name);
    if (twin <= column) return readNumberColumn(rows, column, delimiter, context);
    const flag = context.found.weight === name ? "--weight " : "the number ";
    const remedy = `Give ${flag}${column + 1} or ${flag}${twin + 1}.`;
    throw new SteinerError("invalid-input", `Two columns are called ${show(name)}. ${remedy}`);
  };
  const records = (without: readonly number[] = []) => {
    // Only the columns that count are held to one decimal mark.
    const amounts = new Map(
      [weight, prize, vertexCost, /^\d+$/.test(costPerMetre ?? "") ? undefined : costPerMetre].flatMap((word) => {
        const name = word === undefined ? undefined : find(word);
        return name === undefined ? [] : [[columnOf(name), numbers(name)]];
      }),
    );
    return recordReader(rows, { names, without, amounts, delimiter });
  };
  let numeric: Set<number> | undefined, recordAt: Fields["recordAt"] | undefined;
  return {
    noun: "column",
    count: rows.length,
    names,
    rows,
    columnOf,
    find,
    numbers,
    holdsNumbers: (name) => (numeric ??= numericColumns(rows)).has(columnOf(name)),
    values(name) {
      const column = columnOf(name);
      return rows.map((row) => row.cell(column));
    },
    records,
    recordAt: (index) => (recordAt ??= records())(index),
    placeOf: (index) => rows.at(index).line,
  };
}

function recordReader(
  rows: Rows,
  { names, without, amounts, delimiter }: {
    names: readonly string[];
    without: readonly number[];
    amounts: ReadonlyMap<number, readonly number[]>;
    delimiter: string;
  },
): (index: number) => Attributes {
  return (index) =>
    Object.fromEntries(
      rows.at(index).cells.flatMap((cell, c) => {
        if (cell === "" || without.includes(c)) return [];
        const plain = delimiter === ";" ? cell.replace(",", ".") : cell;
        const number = amounts.get(c)?.[index] ?? (PLAIN_NUMBER.test(plain) ? toNumber(plain) : NaN);
        return [[names[c], Number.isNaN(number) ? cell : number]];
      }),
    );
}

function numericColumns(rows: Rows): Set<number> {
  const numeric = new Set<number>();
  for (const row of rows) {
    for (let c = 0; c < row.width; c++) if (!numeric.has(c) && looksNumeric(row.cell(c))) numeric.add(c);
  }
  return numeric;
}
