import { SteinerError } from "../../errors.ts";
import { isRecord } from "../../input/values.ts";
import { checkLimit } from "../../input/limits.ts";
import { readIds } from "../../input/network.ts";
import { counted } from "../../input/wording.ts";
import type { Id } from "../../types.ts";
import { readFeatures } from "./map/features.ts";
import type { PointSet } from "../../geo/snap_points.ts";
import { looksLikeJson, parseJson } from "../parse_json.ts";
import type { Context, TerminalText } from "../reading.ts";
import { readTerminalTable, type TerminalList } from "../table/terminal_table.ts";

/** The caller's terminals, from the option and from every file. */
export interface WantedTerminals {
  ids: Id[];
  pointSets: PointSet[];
}

/** Reads the caller's terminals. `isVertex` tells a header from an id, and an id with a comma from two cells. */
export async function readTerminals(context: Context, isVertex: (id: Id) => boolean): Promise<WantedTerminals> {
  const wanted: WantedTerminals = { ids: [...context.settings.terminals ?? []], pointSets: [] };
  let count = wanted.ids.length;
  for (const file of context.terminalTexts) {
    const { ids = [], points = [], crs } = await readFile(file, isVertex, context);
    if (ids.length + points.length === 0) {
      throw new SteinerError(
        "invalid-input",
        `${file.name} names no terminals. Give one id a line, or GeoJSON points.`,
      );
    }
    checkLimit(context.settings.limits, "vertices", count += ids.length + points.length);
    wanted.ids = wanted.ids.concat(ids);
    if (points.length > 0) wanted.pointSets.push({ name: file.name, points, crs });
  }
  return wanted;
}

async function readFile(file: TerminalText, isVertex: (id: Id) => boolean, context: Context): Promise<TerminalList> {
  try {
    return looksLikeJson(file.text)
      ? readJsonTerminals(file, context)
      : await readTerminalTable(file, isVertex, context);
  } catch (error) {
    if (!(error instanceof SteinerError)) throw error;
    throw new SteinerError(error.code, `${file.name}: ${error.message}`, error);
  }
}

function readJsonTerminals({ name, text }: TerminalText, { settings, warnings }: Context): TerminalList {
  const json = parseJson(text, settings.limits);
  if (!isRecord(json)) return { ids: readIds(json) };
  if (!("type" in json)) return { ids: readIds(json.terminals) };
  const { points, areas, lines, empty, crs } = readFeatures(json, settings.limits);
  if (areas.length > 0) warnings.push(`${name} has ${counted(areas.length, "polygon")}. Each stands for its middle.`);
  const skipped = lines.length + empty;
  if (skipped > 0) warnings.push(`${name} has ${counted(skipped, "feature")} without a point, which were skipped.`);
  return { points: [...points, ...areas], crs };
}
