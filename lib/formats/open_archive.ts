import { SteinerError } from "../errors.ts";
import { listOf, show } from "../input/wording.ts";
import { isZip } from "./decode.ts";
import type { Purpose } from "./open_file.ts";
import type { Context, Member, OpenFile } from "./reading.ts";
import { listZip } from "./zip.ts";

/** What comes along with the data in a download. */
const PAPERS = /(^|\/)(readme|licen[cs]e|citation|copying)[^/]*$|\.(md|pdf|html?|png|jpe?g|qml|qmd)$/i;

/** Opens a zip: as a workbook, as shapefiles, or as the one file that is meant, whose `bytes` are not yet decoded. */
export async function openArchive(
  zip: Uint8Array,
  file: OpenFile,
  purpose: Purpose,
  context: Context,
): Promise<OpenFile> {
  const members = listZip(zip, file.label, context.decoder);
  if (members.some(({ name }) => name === "[Content_Types].xml" || name === "mimetype")) {
    return (await import("./table/workbook.ts")).openWorkbook(members, file, purpose, context);
  }
  const data = members.filter(({ name }) => !PAPERS.test(name));
  const named = file.layer === undefined ? [] : findMembers(data, file.layer);
  if (data.some(isShapefile) && (named.length === 0 || named.some(isShapefile))) return { ...file, members };
  if (purpose === "network" && data.length > 1) context.found.layers = data.map(({ name }) => ({ name }));
  const choices = named.length > 0 ? named : data;
  if (choices.length !== 1) throw layerError(file, "file", choices.map(({ name }) => name), purpose);
  const [{ name, read }] = choices, bytes = read();
  if (isZip(bytes)) {
    throw new SteinerError("invalid-input", `${file.label} holds another archive, ${show(name)}. Unpack it first.`);
  }
  if (purpose === "network") context.found.layer = name;
  return { ...file, name, bytes, layer: named.length > 0 ? undefined : file.layer };
}

function isShapefile({ name }: Member): boolean {
  return /\.shp$/i.test(name);
}

/** A file may be named without its folder and its ending. */
function findMembers(members: readonly Member[], layer: string): Member[] {
  const exact = members.filter(({ name }) => name === layer);
  return exact.length > 0 ? exact : members.filter(({ name }) => {
    const base = name.slice(name.lastIndexOf("/") + 1).toLowerCase();
    return [base, base.replace(/\.\w+$/, "")].includes(layer.toLowerCase());
  });
}

/** The error for a container in which it is not clear what to read. */
export function layerError(
  { label, name, layer }: OpenFile,
  noun: string,
  names: readonly string[],
  purpose: Purpose,
): SteinerError {
  if (names.length === 0) return new SteinerError("invalid-input", `${label} holds no ${noun} with data.`);
  const remedy = purpose === "network"
    ? `Give --layer ${listOf(names, "or", 20)}.`
    : `Name ${listOf(names, "or", 20)} after the file, as in ${show(`${name ?? "FILE"}#${names[0]}`)}.`;
  return layer === undefined
    ? new SteinerError("invalid-input", `${label} holds several ${noun}s. ${remedy}`)
    : new SteinerError("invalid-option", `${label} has no single ${noun} ${show(layer)}. ${remedy}`);
}
