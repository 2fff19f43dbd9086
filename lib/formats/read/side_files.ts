import { SteinerError } from "../../errors.ts";
import type { PointSet } from "../../geo/point_table.ts";
import { checkLimit } from "../../input/limits.ts";
import { isId, isRecord } from "../../input/values.ts";
import { show } from "../../input/wording.ts";
import type { Id } from "../../types.ts";
import { isNamed, openFile, type Purpose } from "../open_file.ts";
import { looksLikeJson, parseJson } from "../parse_json.ts";
import { type Context, labelled, type OpenFile } from "../reading.ts";
import { fieldsOfRecords } from "./fields.ts";
import { detectMap } from "./map/detect.ts";
import type { MapSource } from "./map/read_map.ts";
import { type Ground, pointsByName, type SiteList } from "./question.ts";

/** What a reader of side files returns. */
export type Sites = Omit<SiteList, "purpose" | "label">;

/** How a reader tells a header from an id, and an id with a comma from two cells. */
export interface Known extends Pick<Ground, "isVertex" | "positionOf"> {
  /** Also true for the names of points in the files before this one. */
  isSite: (id: Id) => boolean;
}

/** Reads a map's own points, and then the files of terminals, sources, prizes and groups. */
export async function readSiteLists(ground: Ground, context: Context): Promise<SiteList[]> {
  const lists: SiteList[] = [], { ownPoints } = ground;
  if (ownPoints?.points.length) {
    lists.push({ purpose: "network", label: "The input", ...sitesOfPoints(ownPoints, context) });
    context.found.vertexFields = lists[0].fields;
  }
  const ownNamed = pointsByName(lists);
  let named = ownNamed;
  const known: Known = {
    isVertex: (id) => ground.isVertex(id) || ownNamed(id) !== undefined,
    isSite: (id) => ground.isVertex(id) || named(id) !== undefined,
    positionOf: (id) => ownNamed(id)?.position ?? ground.positionOf?.(id),
  };
  for (const purpose of ["terminal", "source", "prize", "group"] as const) {
    let count = 0;
    for (const [i, input] of context.settings[`${purpose}Files`].entries()) {
      const label = `The ${purpose} file ${isNamed(input) ? show(input.name) : i + 1}`;
      const list = await openFile(input, label, purpose, context).then((file) =>
        readSites(file, purpose, known, context)
      )
        .catch((error) => Promise.reject(labelled(label, error)));
      if (list.sites.length === 0) {
        throw new SteinerError(
          "invalid-input",
          `${label} names no ${purpose}s. Give a list or table of ids, or points.`,
        );
      }
      checkLimit(context.settings.limits, purpose === "group" ? "edges" : "vertices", count += list.sites.length);
      lists.push({ purpose, label, ...list });
      if (list.pointSet) named = pointsByName(lists);
      await context.pause?.();
    }
  }
  return lists;
}

async function readSites(file: OpenFile, purpose: Purpose, known: Known, context: Context): Promise<Sites> {
  const format = detectMap(file), text = file.text ?? "";
  if (format) return readMapSites({ format, file }, context);
  if (file.isSheet || !looksLikeJson(text)) {
    const read = purpose === "group"
      ? (await import("../table/group_table.ts")).readGroupTable(file, known, context)
      : (await import("../table/site_table.ts")).readSiteTable(file, purpose, known, context);
    return "format" in read ? readMapSites(read, context) : read;
  }
  const json = parseJson(text, context.settings.limits);
  if (isRecord(json) && typeof json.type === "string") return readMapSites({ format: "geojson", file, json }, context);
  return (await import("./json_sites.ts")).readJsonSites(json, file.label, purpose, context);
}

async function readMapSites(source: MapSource, context: Context): Promise<Sites> {
  await context.pause?.();
  return sitesOfPoints(await (await import("./map/read_map.ts")).readMapPoints(source, context), context);
}

/** Points get their names from the property that `--id` names. */
function sitesOfPoints(pointSet: PointSet, { settings: { id } }: Context): Sites {
  const { points } = pointSet;
  const placeOf = (i: number) => points[i].name === undefined ? `Point ${i + 1}` : `The point ${show(points[i].name)}`;
  const fields = fieldsOfRecords(points.map(({ properties }) => properties ?? {}), "property", placeOf);
  const naming = id === undefined ? undefined : fields.find(id);
  if (naming !== undefined) {
    fields.values(naming).forEach((name, i) => isId(name) && (points[i].name = String(name).trim()));
  }
  const keys = fields.names.filter((name) => name === naming || /^(f?id|name|osm_?id|objectid)$/i.test(name));
  return { sites: points, fields, keys, pointSet };
}
