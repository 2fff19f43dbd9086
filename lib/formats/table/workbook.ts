import { SteinerError } from "../../errors.ts";
import { checkLimit } from "../../input/limits.ts";
import { show } from "../../input/wording.ts";
import { toNumber } from "../numbers.ts";
import { layerError } from "../open_archive.ts";
import type { Purpose } from "../open_file.ts";
import { sameName } from "../read/fields.ts";
import { type Context, faultAt, type Member, type OpenFile, within } from "../reading.ts";
import { localName, readXml, type XmlAttributes, type XmlVisitor } from "../xml.ts";
import { findHeader } from "./edge_header.ts";
import { MOST_COLUMNS, sampleRows } from "./rows.ts";

/** As many as Excel has. */
const MOST_ROWS = 1_048_576;

interface Sheet {
  name: string;
  path: string;
  hidden: boolean;
}

/** Reads one part of the workbook, if it is there. The visitor gets names without their prefix. */
type ReadPart = (path: string, visitor: XmlVisitor) => void;

/** Picks a sheet of an .xlsx workbook, and writes its cells as text between tabs, so that row n is line n. O(size). */
export function openWorkbook(members: readonly Member[], file: OpenFile, purpose: Purpose, context: Context): OpenFile {
  const parts = new Map(members.map((member) => [member.name.toLowerCase(), member]));
  if (!parts.has("xl/workbook.xml")) {
    const message = `${file.label} is an office document, but no .xlsx workbook. Save the table as .xlsx or CSV.`;
    throw new SteinerError("invalid-input", message);
  }
  const readPart: ReadPart = (path, { open, close }) => {
    const part = parts.get(path.toLowerCase());
    // Each is read once, however many sheets point to it.
    if (!part || !parts.delete(path.toLowerCase())) return;
    readXml(context.decoder.toText(part.read(), file.label), context.settings.limits, {
      open: (name, ...rest) => open(localName(name), ...rest),
      close: (name, text) => close?.(localName(name), text),
    });
  };
  return within(file.label, () => {
    const { sheets, strings } = readContents(readPart), { layer } = file;
    if (purpose === "network") context.found.layers = sheets.map(({ name }) => ({ name, kind: "table" }));
    const wanted = sheets.filter(({ name, hidden }) => layer === undefined ? !hidden : sameName(name, layer));
    if (wanted.length === 0) throw layerError(file, "sheet", sheets.map(({ name }) => name), purpose);
    const budget = { used: 0 };
    const filled = wanted.map(({ name, path }) => ({ name, text: sheetText(path, strings, readPart, budget, context) }))
      .filter(({ text }) => /\S/.test(text));
    const fitting = filled.length > 1 ? narrow(filled, purpose, context) : filled;
    if (fitting.length !== 1) throw layerError(file, "sheet", filled.map(({ name }) => name), purpose);
    const [{ name, text }] = fitting;
    if (purpose === "network") context.found.layer = name;
    if (filled.length > 1) context.warnings.push(`${file.label} has several sheets, of which ${show(name)} was read.`);
    return { label: file.label, name: file.name, text, isSheet: true, members: [] };
  });
}

/** The network is the sheet whose header names two ends. Any other file is the sheet named for it, or the rest. */
function narrow<Table extends { name: string; text: string }>(
  sheets: Table[],
  purpose: Purpose,
  context: Context,
): Table[] {
  const hasEnds = ({ text }: Table) => findHeader(sampleRows(text, "\t"), context.settings.ends)?.guessed === false;
  if (purpose === "network") return sheets.filter(hasEnds);
  const named = sheets.filter(({ name }) => name.toLowerCase().includes(purpose));
  return named.length > 0 ? named : sheets.filter((sheet) => !hasEnds(sheet));
}

function readContents(readPart: ReadPart): { sheets: Sheet[]; strings: string[] } {
  const paths = new Map<string, string>(), sheets: Sheet[] = [], strings: string[] = [];
  let stringsPath = "xl/sharedStrings.xml";
  readPart("xl/_rels/workbook.xml.rels", {
    open(_, { Id, Type = "", Target = "" }) {
      const path = Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`;
      if (Type.endsWith("/sharedStrings")) stringsPath = path;
      else if (Type.endsWith("/worksheet")) paths.set(Id, path);
    },
  });
  readPart("xl/workbook.xml", {
    open(element, attributes) {
      const path = paths.get(attributes[Object.keys(attributes).find((key) => key.endsWith(":id")) ?? ""]);
      if (element !== "sheet" || path === undefined) return;
      sheets.push({ name: attributes.name ?? "", path, hidden: /hidden/i.test(attributes.state ?? "") });
    },
  });
  const runs = new TextRuns();
  readPart(stringsPath, {
    open: (element) => runs.open(element),
    close: (element, text) => element === "si" ? strings.push(runs.take()) : runs.close(element, text),
  });
  return { sheets, strings };
}

/** Joins the runs of a formatted text, without the pronunciation that Japanese workbooks add. */
class TextRuns {
  private text = "";
  private isPronunciation = false;

  open(element: string): void {
    if (element === "rPh") this.isPronunciation = true;
  }

  close(element: string, text: string): void {
    if (element === "rPh") this.isPronunciation = false;
    else if (element === "t" && !this.isPronunciation) this.text += text;
  }

  take(): string {
    const text = this.text.replace(/_x([\dA-F]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
    this.text = "";
    return asCell(text);
  }
}

function asCell(text: string): string {
  const plain = text.replace(/\p{Cc}+/gu, " ").trim();
  return plain.includes('"') ? `"${plain.replaceAll('"', '""')}"` : plain;
}

/** A shared string can stand in any number of cells, so the text that is made must keep the limit on bytes too. */
function sheetText(
  path: string,
  strings: readonly string[],
  readPart: ReadPart,
  budget: { used: number },
  context: Context,
): string {
  const lines: string[] = [], runs = new TextRuns();
  let cells: string[] = [], cell: XmlAttributes = {}, value = "", row = 0, lastRow = 0, column = 0;
  const spend = (size: number) => checkLimit(context.settings.limits, "bytes", budget.used += size);
  const written = (): string => {
    if (cell.t === "s") return value === "" ? "" : strings[Number(value)] ?? damaged();
    if (cell.t === "inlineStr") return runs.take();
    if (cell.t === "b") return value === "1" ? "TRUE" : "FALSE";
    // In quotes, "#N/A" begins no comment.
    if (cell.t === "e") return `"${asCell(value.replaceAll('"', ""))}"`;
    if ((cell.t ?? "n") !== "n" || Number.isNaN(toNumber(value))) return asCell(value);
    const number = /^\d+$/.test(value) ? value : String(Number(value));
    return context.settings.decimal === "comma" ? number.replace(".", ",") : number;
  };
  const damaged = (): never => {
    throw faultAt(lastRow + 1, "the sheet is damaged here. Open the workbook and save it again.");
  };
  readPart(path, {
    open(element, attributes) {
      runs.open(element);
      if (element === "row") [row, column, cells] = [Number(attributes.r ?? row + 1), 0, []];
      if (element !== "c") return;
      [cell, value] = [attributes, ""];
      column = cell.r === undefined ? column + 1 : columnNumber(cell.r);
    },
    close(element, text) {
      runs.close(element, text);
      if (element === "v") value = text.trim();
      else if (element === "c") {
        const content = written();
        if (content === "") return;
        if (column < 1 || column > MOST_COLUMNS) damaged();
        spend(content.length + Math.max(0, column - cells.length));
        cells[column - 1] = content;
      } else if (element === "row" && cells.length > 0) {
        if (!Number.isInteger(row) || row <= lastRow || row > MOST_ROWS) damaged();
        spend(row - lastRow);
        lines.push("\n".repeat(row - lastRow - 1) + cells.join("\t"));
        lastRow = row;
      }
    },
  });
  return lines.join("\n");
}

/** `AB12` is in column 28. */
function columnNumber(reference: string): number {
  const letters = /^[A-Z]{0,4}/.exec(reference.toUpperCase())![0];
  return [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);
}
