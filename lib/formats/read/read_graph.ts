import { SteinerError } from "../../errors.ts";
import { flagOf } from "../../input/option_table.ts";
import { looksLikeJson, parseJson } from "../parse_json.ts";
import type { Context, OpenFile, Reading } from "../reading.ts";
import type { InputFormat } from "../types.ts";
import { detectMap } from "./map/detect.ts";
import type { MapSource } from "./map/read_map.ts";

/** What every signature must show itself within. */
const HEAD_LENGTH = 65_536;

/** How each syntax begins, in the order in which they are tried. Anything else is a table. */
const SIGNATURES: readonly [InputFormat, RegExp][] = [
  ["graphml", /^\s*<(\?xml|!--|!DOCTYPE|([\w-]+:)?graphml|gexf|osm|kml|html|graph\s)/i],
  ["stp", /^[^\S\n]*(33d32945|section[^\S\n]+(graph|comments?|terminals)[^\S\n]*$)/im],
  ["gml", /^(?:\s|#.*\n|\w+[^\S\n]+(?:"[^"]*"|[\d.]+)(?=\s))*graph\s*\[/i],
];

/** Formats that are not read, and would be misread as tables. */
const FOREIGN: readonly [string, RegExp][] = [
  ["a Pajek file", /^\*(vertices|network)\s/im],
  ["a Graphviz file", /^\s*(strict\s+)?(di)?graph\b[^\n,;{]{0,80}\{/i],
  ["a DIMACS graph", /^(c([ \t].*)?\n)*p (sp|edge|col|max|min|tw) \d+ \d+\s*\n/],
  ["a TSPLIB file", /^(NODE_COORD|EDGE_WEIGHT)_SECTION\b/m],
  ["RDF in Turtle", /^@prefix /m],
];

/** Detects the format of the main input, and has its reader read it. */
export async function readGraph(file: OpenFile, context: Context): Promise<Reading> {
  const read = await readSyntax(file, context);
  if (!("format" in read)) {
    warnOfIdleOptions(file, read, context);
    return read;
  }
  if (read.format !== "wkt") context.found.format = read.format;
  return (await import("./map/read_map.ts")).readMap(read, context);
}

async function readSyntax(file: OpenFile, context: Context): Promise<Reading | MapSource> {
  const { settings: { from, limits }, found } = context, map = detectMap(file), text = file.text ?? "";
  if (map && (from === undefined || from === map || file.text === undefined)) return { format: map, file };
  if (!/\S/.test(text)) throw new SteinerError("invalid-input", "The input is empty. Give a graph with its edges.");
  const syntax = from ?? (file.isSheet ? "xlsx" : detectSyntax(text));
  switch (syntax) {
    case "stp":
    case "pace":
      found.format = "stp";
      return (await import("./stp.ts")).readStp(text, context);
    case "graphml":
      found.format = syntax;
      return (await import("./graphml.ts")).readGraphml(text, context);
    case "gml":
      found.format = syntax;
      return (await import("./gml.ts")).readGml(text, context);
    case "osm":
      return { format: syntax, file };
    case "json":
    case "node-link":
    case "graphology":
    case "geojson": {
      const json = parseJson(text, limits), { detectJsonFormat, readJson } = await import("./json.ts");
      // "json" covers every kind of JSON, since that is what a media type or a file's ending can tell.
      const format = found.format = syntax === "json" ? detectJsonFormat(json) : syntax;
      return format === "geojson" ? { format, file, json } : readJson(json, format, context);
    }
    case "geopackage":
    case "shapefile":
      throw new SteinerError("invalid-input", `The input is text, and no ${syntax}. Leave --from out.`);
  }
  const orLibrary = await import("./or_library.ts");
  if (syntax === "or-library" || (from === undefined && orLibrary.isOrLibrary(text))) {
    found.format = "or-library";
    return orLibrary.readOrLibrary(text, context);
  }
  found.format = file.isSheet ? "xlsx" : "csv";
  return (await import("./edge_list.ts")).readEdgeList(file, context);
}

function detectSyntax(text: string): InputFormat {
  if (looksLikeJson(text)) return "json";
  const head = text.slice(0, HEAD_LENGTH), format = SIGNATURES.find(([, signature]) => signature.test(head))?.[0];
  const foreign = format === undefined && FOREIGN.find(([, signature]) => signature.test(head))?.[0];
  if (!foreign) return format ?? "csv";
  const remedy = "Export it as GraphML, GML or an edge list; if it is an edge list, give --from csv.";
  throw new SteinerError("invalid-input", `The input seems to be ${foreign}, which is not read. ${remedy}`);
}

function warnOfIdleOptions(file: OpenFile, { splits }: Reading, { settings, found, warnings }: Context): void {
  if (file.layer !== undefined) warnings.push("--layer applies only to a GeoPackage, a zip or a workbook.");
  if (settings.ends && !found.ends) warnings.push("--ends applies only to tables, and to JSON edges that are objects.");
  for (const name of ["joinTolerance", "joinCrossings"] as const) {
    if (settings[name] && !splits) warnings.push(`${flagOf(name)} applies only to the lines of a map.`);
  }
}
