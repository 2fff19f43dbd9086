import { SteinerError } from "../../../lib/errors.ts";
import { parseInstance } from "../../../lib/formats/parse_instance.ts";
import { parseJson } from "../../../lib/formats/parse_json.ts";
import { readSolution } from "../../../lib/formats/read/solution.ts";
import type { ParsedInstance, TerminalFile } from "../../../lib/formats/types.ts";
import { isRecord } from "../../../lib/input/values.ts";
import { checkLimit } from "../../../lib/input/limits.ts";
import { show } from "../../../lib/input/wording.ts";
import { partsOf } from "../../parameters.ts";
import { filesOf, isForm, onlyFile, readForm } from "./form.ts";
import type { Job } from "./job.ts";
import { withQuestion } from "./question.ts";
import { RequestFiles } from "./request_files.ts";

/** The instance of a body that is one file, or a form with a graph and its side files. */
export async function readInstance(job: Job): Promise<ParsedInstance> {
  const files = new RequestFiles(job.limits, job.reading.encoding), body = await unpack(job, files);
  if (!isForm(job.contentType)) return parse(job, files, await files.read(body, "The input"));
  return parseForm(job, files, await readForm(job.contentType, body, partsOf(job.route)));
}

/** The instance and a tree, which is not yet validated, from a form or from JSON with those two members. */
export async function readInstanceAnd(part: "solution" | "result", job: Job): Promise<[ParsedInstance, unknown]> {
  const files = new RequestFiles(job.limits, job.reading.encoding), body = await unpack(job, files);
  if (isForm(job.contentType)) {
    const form = await readForm(job.contentType, body, partsOf(job.route));
    const solution = solutionOf(files, await files.read(await onlyFile(form, part), `The ${part}`));
    return [await parseForm(job, files, form), solution];
  }
  const text = await files.read(body, "The body");
  const json = /^\s*\{/.test(text) ? parseJson(text, files.limits) : undefined;
  if (!isRecord(json) || json.instance === undefined || json[part] === undefined) {
    const forms = `JSON such as { "instance": …, "${part}": … }, or a form with the parts graph and ${part}`;
    throw new SteinerError("invalid-input", `The body must be ${forms}.`);
  }
  // Text within JSON can hide its brackets behind escapes, so it is checked again as a file of its own.
  const inner = new RequestFiles(job.limits, job.reading.encoding), { instance, [part]: solution } = json;
  const graph = typeof instance === "string" ? await inner.read(instance, "The instance") : JSON.stringify(instance);
  const tree = typeof solution === "string" ? await inner.read(solution, `The ${part}`) : solution;
  return [await parse(job, files, graph), solutionOf(files, tree)];
}

function solutionOf(files: RequestFiles, solution: unknown): unknown {
  if (typeof solution === "string") {
    files.checkSolutionLines(solution);
    solution = readSolution(solution);
  }
  if (isRecord(solution) && Array.isArray(solution.edges)) checkLimit(files.limits, "edges", solution.edges.length);
  return solution;
}

async function parse(job: Job, files: RequestFiles, graph: string, terminalFiles: TerminalFile[] = []) {
  files.checkDeclaredSize(graph);
  // The bytes are counted already.
  const limits = { ...files.limits, bytes: undefined };
  const instance = await parseInstance(graph, { ...job.reading, terminalFiles, limits });
  return { ...instance, warnings: [...files.warnings, ...instance.warnings] };
}

/** Undoes `Content-Encoding`. A gzipped file within the body is unpacked when it is read. */
async function unpack({ body, gzipped }: Job, { limits }: RequestFiles): Promise<Uint8Array<ArrayBuffer>> {
  if (!gzipped) return body;
  const { gunzipSync } = await import("node:zlib");
  try {
    return new Uint8Array(gunzipSync(body, { maxOutputLength: limits.bytes }));
  } catch (error) {
    if (isRecord(error) && error.code === "ERR_BUFFER_TOO_LARGE") checkLimit(limits, "bytes", Infinity);
    throw new SteinerError("invalid-input", "The body is not the gzip data that Content-Encoding says. Pack it again.");
  }
}

async function parseForm(job: Job, files: RequestFiles, form: FormData): Promise<ParsedInstance> {
  const terminalFiles: TerminalFile[] = [];
  const graph = await files.read(await onlyFile(form, "graph"), "The input");
  for (const [i, part] of (await filesOf(form, "terminalFile")).entries()) {
    const name = typeof part === "string" ? String(i + 1) : part.name;
    terminalFiles.push({ name, content: await files.read(part, `The terminal file ${show(name)}`) });
  }
  if (!form.has("question")) return parse(job, files, graph, terminalFiles);
  const question = parseJson(await files.read(await onlyFile(form, "question"), "The question"), files.limits);
  const instance = await parse(job, files, graph, terminalFiles).catch((error) => {
    if (error.path !== "terminals" || terminalFiles.length > 0 || job.reading.terminals) throw error;
    return parse({ ...job, reading: { ...job.reading, terminals: [] } }, files, graph);
  });
  return withQuestion(instance, question);
}
