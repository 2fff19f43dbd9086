import { SteinerError } from "../errors.ts";
import { show } from "../input/wording.ts";
import { Decoder } from "./decode.ts";
import { readParseOptions } from "./parse_options.ts";
import { looksLikeJson, parseJson } from "./parse_json.ts";
import type { Context, Reading, TerminalText } from "./reading.ts";
import { settleTerminals } from "./read/settle_terminals.ts";
import type { InputFormat, ParsedInstance, ParseOptions } from "./types.ts";

/**
 * Reads an instance from the contents of a file: STP or PACE, the JSON instance, NetworkX node-link, graphology,
 * GraphML, an edge list or GeoJSON lines, in any usual encoding, gzipped or not. The format is detected from the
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
 * @param input The file's bytes, or its text.
 * @throws {SteinerError} If an option is invalid, or the input is unreadable, ambiguous, unsupported or too large;
 * `disconnected` if GeoJSON points lie on lines that do not meet.
 */
export async function parseInstance(input: string | Uint8Array, options: ParseOptions = {}): Promise<ParsedInstance> {
  const settings = readParseOptions(options);
  if (typeof input !== "string" && !(input instanceof Uint8Array)) {
    throw new SteinerError("invalid-input", `The input must be a string or a Uint8Array, not ${show(input)}.`);
  }
  const warnings: string[] = [];
  const decoder = new Decoder(settings.limits, warnings, settings.encoding);
  const text = await decoder.decode(input, "The input");
  if (!/\S/.test(text)) throw new SteinerError("invalid-input", "The input is empty. Give a graph with its edges.");
  const terminalTexts: TerminalText[] = [];
  for (const [i, file] of settings.terminalFiles.entries()) {
    const named = typeof file === "object" && "content" in file;
    const name = `The terminal file ${named ? show(file.name) : i + 1}`;
    terminalTexts.push({ name, text: await decoder.decode(named ? file.content : file, name) });
  }
  const context: Context = { settings, terminalTexts, warnings };
  const [format, reading] = await read(text, context);
  if (settings.joinTolerance && format !== "geojson") warnings.push("--join-tolerance applies only to GeoJSON lines.");
  return { format, ...await settleTerminals(reading, context), warnings };
}

async function read(text: string, context: Context): Promise<[InputFormat, Reading]> {
  const { from, limits } = context.settings;
  switch (from ?? detectSyntax(text)) {
    case "stp":
    case "pace":
      return ["stp", (await import("./read/stp.ts")).readStp(text, context)];
    case "graphml":
      return ["graphml", (await import("./read/graphml.ts")).readGraphml(text, context)];
    case "csv":
    case "tsv":
    case "edgelist":
      return ["csv", await (await import("./read/edge_list.ts")).readEdgeList(text, context)];
  }
  const json = parseJson(text, limits);
  const { detectJsonFormat, readJson } = await import("./read/json.ts");
  // "json" covers every kind of JSON, since that is what a media type or a file's ending can tell.
  const format = from === "geojson" || from === "node-link" || from === "graphology" ? from : detectJsonFormat(json);
  if (format === "geojson") return [format, await (await import("./read/map/geojson.ts")).readGeojson(json, context)];
  return [format, readJson(json, format, context)];
}

function detectSyntax(text: string): "json" | "graphml" | "stp" | "csv" {
  if (looksLikeJson(text)) return "json";
  if (/^\s*<(\?xml|!--|!DOCTYPE|([\w-]+:)?graphml|gexf|osm|kml|html)/i.test(text)) return "graphml";
  return /^[^\S\n]*(33d32945|section[^\S\n]+(graph|comments?|terminals)[^\S\n]*$)/im.test(text.slice(0, 65536))
    ? "stp"
    : "csv";
}
