import type { Id, Result } from "../../types.ts";

/** One edge a row, under a header. The `csv` reader gives the same ids back. */
export function writeCsv({ edges }: Result): string {
  const rows = edges.map(({ source, target, weight, index }) => `${cell(source)},${cell(target)},${weight},${index}\n`);
  return `source,target,weight,index\n${rows.join("")}`;
}

/** Text that a spreadsheet would run as a formula, even behind the apostrophes that guard it. */
export const FORMULA = /^'*(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

function cell(id: Id): string {
  if (typeof id === "number" || /^-?\d+$/.test(id)) return String(id);
  const text = FORMULA.test(id) ? `'${id}` : id;
  return /^[\p{L}\p{N}_.:-]+( [\p{L}\p{N}_.:-]+)*$/u.test(text) ? text : `"${text.replaceAll('"', '""')}"`;
}
