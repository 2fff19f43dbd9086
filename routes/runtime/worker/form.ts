import { SteinerError } from "../../../lib/errors.ts";
import { listOf, show } from "../../../lib/input/wording.ts";

/** Deno's parser takes seconds over some ten thousand parts. */
const MOST_PARTS = 32;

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

export function onlyPart(form: FormData, name: string): string | File {
  const parts = form.getAll(name);
  if (parts.length === 1) return parts[0];
  throw new SteinerError("invalid-input", `The form must have one part "${name}", not ${parts.length}.`, {
    path: name,
  });
}
