import { SteinerError } from "../../../lib/errors.ts";
import type { NamedFile } from "../../../lib/formats/types.ts";
import { listOf, show } from "../../../lib/input/wording.ts";

/** Deno's parser takes seconds over some ten thousand parts. */
const MOST_PARTS = 64;
const SIBLING_ENDING = /\.(dbf|prj|cpg|shx|sbn|sbx|qix|qmd|qpj|shp\.xml)$/i;

type FormFile = string | NamedFile & { siblings?: NamedFile[] };

export function isForm(contentType: string): boolean {
  return /^multipart\/form-data\b/i.test(contentType);
}

/** Reads a multipart form whose parts may have only these names. */
export async function readForm(contentType: string, body: Uint8Array<ArrayBuffer>, names: string[]): Promise<FormData> {
  const malformed = (): never => {
    const remedy = "Let the client set Content-Type, so that it names the form's boundary.";
    throw new SteinerError("invalid-input", `The body is not a well-formed multipart form. ${remedy}`);
  };
  const boundary = /;\s*boundary="?([\w'()+,./:=?-][\w'()+,./:=? -]{0,69})/i.exec(contentType)?.[1].trim() ??
    malformed();
  // A form of n parts has n + 1 boundaries, which cut it into n + 2 pieces.
  if (new TextDecoder().decode(body).split(`--${boundary}`, MOST_PARTS + 3).length > MOST_PARTS + 2) {
    throw new SteinerError("too-large", `The form has more than the limit of ${MOST_PARTS} parts.`);
  }
  const headers = { "content-type": `multipart/form-data; boundary="${boundary}"` };
  const form = await new Response(body, { headers }).formData().catch(malformed);
  for (const name of form.keys()) {
    if (names.includes(name)) continue;
    const remedy = `Its parts are ${listOf(names)}, and options go in the query.`;
    throw new SteinerError("invalid-input", `The form cannot have a part ${show(name)}. ${remedy}`);
  }
  return form;
}

/** The one file of a part. */
export async function onlyFile(form: FormData, name: string): Promise<FormFile> {
  const files = await filesOf(form, name);
  if (files.length === 1) return files[0];
  const message = `The form must have one part "${name}", not ${files.length}.`;
  throw new SteinerError("invalid-input", message, { path: name });
}

/** The files of all parts with one name. A shapefile's other files are the siblings of the .shp of the same name. */
export async function filesOf(form: FormData, part: string): Promise<FormFile[]> {
  const files: FormFile[] = await Promise.all(
    form.getAll(part).map(async (it) => typeof it === "string" ? it : { name: it.name, content: await it.bytes() }),
  );
  const named = files.filter((file) => typeof file !== "string");
  const shapefiles = named.filter(({ name }) => /\.shp$/i.test(name));
  return files.filter((file) => {
    if (typeof file === "string" || !SIBLING_ENDING.test(file.name)) return true;
    const mainName = file.name.replace(SIBLING_ENDING, ".shp").toLowerCase();
    const shapefile = shapefiles.find(({ name }) => name.toLowerCase() === mainName);
    if (shapefile) (shapefile.siblings ??= []).push(file);
    return !shapefile;
  });
}
