import { SteinerError } from "../errors.ts";
import { plainList } from "../input/lazy_list.ts";
import { show } from "../input/wording.ts";
import { Decoder } from "./decode.ts";
import { openFile } from "./open_file.ts";
import { isFile, readParseOptions } from "./parse_options.ts";
import { readGraph } from "./read/read_graph.ts";
import { checkGraph, type Numbered, settle } from "./read/settle.ts";
import type { Context } from "./reading.ts";
import type { InputFile, ParsedInstance, ParseOptions } from "./types.ts";

/** Sees the text of every file before it is parsed, and may refuse it. */
export type CheckText = (text: string) => void;

/**
 * Reads an instance from a file: STP, PACE or OR-Library, the JSON instance, NetworkX node-link, graphology, GraphML,
 * GML, SIF, an edge list, a workbook or a map, in any usual encoding, packed or not. The format is detected from the
 * content, and its reader is loaded when it is first needed. See `docs/formats.md`.
 *
 * ```ts
 * import { parseInstance, solve } from "@steiner/steiner";
 * import assert from "node:assert/strict";
 *
 * const instance = await parseInstance("from;to;cost\na;b;1,5\nb;c;2\na;c;4\n", { terminals: ["a", "c"] });
 * assert.deepEqual([instance.format, instance.weightedBy], ["csv", 'the column "cost"']);
 * assert.equal((await solve(instance)).cost, 3.5);
 * ```
 *
 * @param input The file's bytes or text, or those with its name.
 * @throws {SteinerError} If an option is invalid, or the input is unreadable, ambiguous, unsupported or too large;
 * `disconnected` if a map's points lie on lines that do not meet.
 */
export async function parseInstance(input: InputFile, options: ParseOptions = {}): Promise<ParsedInstance> {
  const instance = await readInstance(input, options), { edges, nodes, snaps, geometry } = instance;
  if (geometry?.points) geometry.points = plainList(geometry.points);
  const lists = { edges: plainList(edges), ...(nodes && { nodes: plainList(nodes) }) };
  return { ...instance, ...lists, ...(snaps && { snaps: plainList(snaps) }) };
}

/** `parseInstance` for our own callers. A map's edges, nodes, points and snaps stay lazy lists. */
export async function readInstance(input: InputFile, options: ParseOptions): Promise<ParsedInstance> {
  const context = startReading(options, false);
  return finishReading(await readInput(input, context), context);
}

/** The first of `readInstance`'s three steps, which `inspect` and the server take one by one. */
export function startReading(options: ParseOptions, inspecting: boolean, checkText?: CheckText): Context {
  const settings = readParseOptions(options), warnings: string[] = [];
  const decoder = new Decoder(settings.limits, warnings, settings.encoding, checkText);
  return { settings, decoder, inspecting, warnings, found: {} };
}

/** The graph of the main input. */
export async function readInput(input: InputFile, context: Context): Promise<Numbered> {
  if (!isFile(input)) {
    const message = `The input must be a string or a Uint8Array, or { name, content }, not ${show(input)}.`;
    throw new SteinerError("invalid-input", message);
  }
  const file = await openFile(input, "The input", "network", context);
  return checkGraph(await readGraph(file, context), context);
}

/** The graph with its question. */
export async function finishReading(graph: Numbered, context: Context): Promise<ParsedInstance> {
  const settled = await settle(graph, context), { found: { format, ends, layer, unit }, warnings } = context;
  return {
    format: format!,
    ...settled,
    ...(ends && { ends }),
    ...(layer && { layer }),
    ...(unit && { unit }),
    warnings: [...new Set(warnings)],
  };
}
