import { isZip } from "./decode.ts";
import { detectMap } from "./read/map/detect.ts";
import type { Context, Member, OpenFile } from "./reading.ts";
import type { InputFile, NamedFile } from "./types.ts";

/** What a file is given for. */
export type Purpose = "network" | "terminal" | "source" | "prize" | "group";

/** Unpacks, counts and decodes a file. A workbook becomes the text of one sheet, and a zip the one file that is meant. */
export async function openFile(input: InputFile, label: string, purpose: Purpose, context: Context): Promise<OpenFile> {
  const given: Partial<NamedFile> & Pick<NamedFile, "content"> = isNamed(input) ? input : { content: input };
  const [, name = given.name, layerInName] =
    /^(.*\.(?:gpkg|zip|xls[xm]))#(.+)$/is.exec(given.name?.slice(0, 4096) ?? "") ?? [];
  const layer = (purpose === "network" ? context.settings.layer : undefined) ?? given.layer ?? layerInName;
  const members: Member[] = [];
  for (const sibling of given.siblings ?? []) {
    const content = await context.decoder.unpack(sibling.content, label);
    members.push({
      name: sibling.name,
      read: () => typeof content === "string" ? new TextEncoder().encode(content) : content,
    });
  }
  const file: OpenFile = { label, name, layer, members };
  const content = await context.decoder.unpack(given.content, label);
  if (typeof content === "string" || !isZip(content)) return withContent(file, content, context);
  const opened = await (await import("./open_archive.ts")).openArchive(content, file, purpose, context);
  return opened.bytes ? withContent({ ...opened, bytes: undefined }, opened.bytes, context) : opened;
}

export function isNamed(file: InputFile): file is NamedFile {
  return typeof file === "object" && !(file instanceof Uint8Array);
}

function withContent(file: OpenFile, content: string | Uint8Array, { decoder }: Context): OpenFile {
  if (typeof content !== "string" && detectMap({ ...file, bytes: content })) return { ...file, bytes: content };
  return { ...file, text: decoder.toText(content, file.label) };
}
