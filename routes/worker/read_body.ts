import { SteinerError } from "../../lib/errors.ts";
import { Decoder } from "../../lib/formats/decode.ts";
import { parseInstance } from "../../lib/formats/parse_instance.ts";
import { parseJson } from "../../lib/formats/parse_json.ts";
import type { ParsedInstance, TerminalFile } from "../../lib/formats/types.ts";
import { isRecord } from "../../lib/input/instance_schema.ts";
import { checkLimit, type InputLimits } from "../../lib/input/limits.ts";
import { listOf, show } from "../../lib/input/wording.ts";
import type { Job } from "./job.ts";

type Content = string | Uint8Array;

/** The instance of a body that is one file, or a form with a graph and its terminal files. */
export async function readInstance(job: Job): Promise<ParsedInstance> {
  const body = await unpack(job);
  if (!isForm(job)) return parse(job, body);
  return parseForm(job, await readForm(job, body, ["graph", "terminalFile"]));
}

/** The instance and the solution's text, from a form or from JSON with those two members. */
export async function readInstanceAndSolution(job: Job): Promise<[ParsedInstance, string]> {
  const body = await unpack(job), limits = inputLimits(job);
  if (isForm(job)) {
    const form = await readForm(job, body, ["graph", "terminalFile", "solution"]);
    const solution = await onlyPart(form, "solution"), instance = await parseForm(job, form);
    return [instance, await new Decoder(limits, instance.warnings).decode(solution, "The solution")];
  }
  const text = await new Decoder(limits, []).decode(body, "The body");
  const json = /^\s*\{/.test(text) ? parseJson(text, limits) : undefined;
  if (!isRecord(json) || json.instance === undefined || json.solution === undefined) {
    throw new SteinerError(
      "invalid-input",
      'The body must be JSON of the form { "instance": …, "solution": … }, or a form with the parts graph and solution.',
    );
  }
  const asText = (member: unknown) => typeof member === "string" ? member : JSON.stringify(member);
  return [await parse(job, asText(json.instance)), asText(json.solution)];
}

export function inputLimits({ limits }: Job): InputLimits {
  return {
    bytes: limits.maxBodyBytes,
    edges: limits.maxEdges,
    vertices: limits.maxVertices,
    nesting: limits.maxNesting,
  };
}

function parse(job: Job, graph: Content, terminalFiles: TerminalFile[] = []): Promise<ParsedInstance> {
  return parseInstance(graph, { ...job.reading, terminalFiles, limits: inputLimits(job) });
}

/** Undoes `Content-Encoding`. A gzipped file within the body is the parser's business. */
async function unpack(job: Job): Promise<Uint8Array<ArrayBuffer>> {
  if (!job.gzipped) return job.body;
  const { gunzipSync } = await import("node:zlib");
  try {
    return new Uint8Array(gunzipSync(job.body, { maxOutputLength: job.limits.maxBodyBytes }));
  } catch (error) {
    if (isRecord(error) && error.code === "ERR_BUFFER_TOO_LARGE") checkLimit(inputLimits(job), "bytes", Infinity);
    throw new SteinerError(
      "invalid-input",
      "The body is not whole gzip data, as Content-Encoding says. Pack it again.",
    );
  }
}

function isForm({ contentType }: Job): boolean {
  return /^multipart\/form-data\b/i.test(contentType);
}

async function readForm({ contentType }: Job, body: Uint8Array<ArrayBuffer>, parts: string[]): Promise<FormData> {
  const form = await new Response(body, { headers: { "content-type": contentType } }).formData().catch(() => {
    const remedy = "Let the client set Content-Type, so that it names the form's boundary.";
    throw new SteinerError("invalid-input", `The body is not a well-formed multipart form. ${remedy}`);
  });
  for (const name of form.keys()) {
    if (parts.includes(name)) continue;
    const remedy = `Its parts are ${listOf(parts)}, and options go in the query.`;
    throw new SteinerError("invalid-input", `The form cannot have a part ${show(name)}. ${remedy}`);
  }
  return form;
}

async function parseForm(job: Job, form: FormData): Promise<ParsedInstance> {
  const terminalFiles: TerminalFile[] = [];
  for (const part of form.getAll("terminalFile")) {
    terminalFiles.push(typeof part === "string" ? part : { name: part.name, content: await part.bytes() });
  }
  return parse(job, await onlyPart(form, "graph"), terminalFiles);
}

async function onlyPart(form: FormData, name: string): Promise<Content> {
  const parts = form.getAll(name);
  if (parts.length === 1) return typeof parts[0] === "string" ? parts[0] : await parts[0].bytes();
  throw new SteinerError("invalid-input", `The form must have one part "${name}", not ${parts.length}.`, {
    path: name,
  });
}
