import { SteinerError } from "../errors.ts";
import type { Result } from "../types.ts";
import { outputFormat, type Text, type Writer } from "./output_formats.ts";
import type { KnownInstance, OutputFormat } from "./types.ts";
import { writeCsv } from "./write/csv.ts";
import { writeDot } from "./write/dot.ts";
import { writeGeojson } from "./write/geojson.ts";
import { writeGraphml } from "./write/graphml.ts";
import { writeJson } from "./write/json.ts";
import { writePace } from "./write/pace.ts";
import { writeSvg } from "./write/svg.ts";
import { writeText } from "./write/text.ts";

/** The writers of text, loaded ahead so that no caller has to wait. */
const WRITERS: Partial<Record<OutputFormat, Writer<Text>>> = {
  text: writeText,
  json: writeJson,
  pace: writePace,
  csv: writeCsv,
  geojson: writeGeojson,
  dot: writeDot,
  svg: writeSvg,
  graphml: writeGraphml,
};

/**
 * Writes a result as text for people, JSON, a PACE solution, CSV, GeoJSON, DOT, SVG or GraphML. Ids stay text in each:
 * they are escaped, and never become markup or a spreadsheet formula. For a GeoPackage, use `streamResult`.
 *
 * ```ts
 * import { formatResult, solve } from "@steiner/steiner";
 * import assert from "node:assert/strict";
 *
 * const result = await solve({ edges: [[1, 2, 4], [2, 3, 1], [1, 3, 9]], terminals: [1, 3] });
 * assert.equal(formatResult(result, "pace"), "VALUE 5\n1 2\n2 3\n");
 * ```
 *
 * @param instance The instance that was solved. `geojson` needs it, with positions; `svg` draws it behind the tree,
 * and `text` describes it. Prizes and sources are known only from it.
 * @throws {SteinerError} If the format is unknown, or is `geojson` and the tree has no positions.
 */
export function formatResult(result: Result, format: OutputFormat, instance?: KnownInstance): string {
  if (outputFormat(format).binary) {
    throw new SteinerError("invalid-option", `The format ${format} is not text. Write it with streamResult.`);
  }
  const text = WRITERS[format]!(result, instance);
  return typeof text === "string" ? text : [...text].join("");
}
