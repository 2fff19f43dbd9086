import { SteinerError } from "../../../errors.ts";
import type { PointSet } from "../../../geo/point_table.ts";
import { namePoints } from "../../../geo/snap_points.ts";
import type { Point, Properties } from "../../../geo/types.ts";
import { counted, show } from "../../../input/wording.ts";
import { type Context, faultAt, type OpenFile, type Reading } from "../../reading.ts";
import { fieldsOfRecords } from "../fields.ts";
import { askQuestion } from "../question.ts";
import type { MapFormat } from "./detect.ts";
import { readGeojson } from "./geojson.ts";
import { Layer, type Use } from "./layer.ts";
import { isPositionName } from "./line_map.ts";
import { linesOfLayer } from "./lines_of_layer.ts";
import { placeOnLines } from "./place_on_lines.ts";

/** A row of a table with a column of well-known text. */
export interface WktRow {
  geometry: string;
  properties: Properties;
  line: number;
}

/** A file that holds a map. */
export type MapSource =
  | { format: MapFormat; file: OpenFile }
  | { format: "geojson"; file: OpenFile; json: unknown }
  | { format: "wkt"; file: OpenFile; rows: Iterable<WktRow> };

/** Makes a graph of a map's lines, and puts the question's points on it. */
export async function readMap(source: MapSource, context: Context): Promise<Reading> {
  const layer = await readLayer(source, "network", context), { warnings } = context;
  if (layer.empty > 0) warnings.push(`Skipped ${counted(layer.empty, "feature")} without geometry.`);
  if (context.inspecting && layer.points.length + layer.areas.length > 0) {
    const records = layer.points.concat(layer.areas).map(({ properties = {} }) => properties);
    context.found.vertexFields = fieldsOfRecords(records, "property", (i) => `Point ${i + 1}`);
  }
  await context.pause?.();
  const { weightedBy, ...map } = await linesOfLayer(layer, context);
  const areas = takesAreas(layer, context) ? layer.areas : [];
  const points = layer.points.concat(areas), own = layer.pointTable;
  namePoints(points.map(({ name }) => name), isPositionName).forEach((name, i) => points[i].name = name);
  await context.pause?.();
  const asked = await askQuestion(context, {
    isVertex: (id) => map.vertexOf(id) !== undefined,
    ids: map.ids.length > 0 ? map.ids.filter((id) => id !== undefined) : undefined,
    ownPoints: { name: "The input's layer of points", points },
  });
  const usesAreas = asked.pointSets.some(({ points }) => points.some((point) => point.table === own && point.outline));
  if (usesAreas) warnOfAreas("The input", areas, context);
  else if (layer.areas.length > 0) {
    const remedy = "To connect buildings, give the file as --terminals-file too.";
    warnings.push(`Skipped ${counted(layer.areas.length, "polygon")}: only lines make the network. ${remedy}`);
  }
  return { weightedBy, ...await placeOnLines(map, asked, context, own) };
}

/** The points and footprints of a file beside the network. */
export async function readMapPoints(source: MapSource, context: Context): Promise<PointSet> {
  const { points, areas, records, empty, crs, expectsCrs } = await readLayer(source, "points", context);
  const { label } = source.file, skipped = records.length + empty;
  warnOfAreas(label, areas, context);
  if (skipped > 0) {
    context.warnings.push(`${label} has ${counted(skipped, "feature")} without a point, which were skipped.`);
  }
  return { name: label, points: points.concat(areas), crs, expectsCrs };
}

/** Beside points, polygons are mostly a backdrop, unless the question is one about buildings. */
function takesAreas({ points }: Layer, { settings, found }: Context): boolean {
  const { serviceLines, prize, sources, sourceWhere } = settings;
  return points.length === 0 || Boolean(serviceLines || prize || sources || sourceWhere || found.layer?.includes(","));
}

function warnOfAreas(label: string, areas: readonly Point[], { warnings }: Context): void {
  if (areas.length > 0) warnings.push(`${label} has ${counted(areas.length, "polygon")}. Each stands for its middle.`);
}

async function readLayer(source: MapSource, use: Use, context: Context): Promise<Layer> {
  const { file } = source;
  if (file.layer !== undefined && source.format !== "shapefile" && source.format !== "geopackage") {
    context.warnings.push(`${file.label} has no layers, so ${show(file.layer)} was not looked for.`);
  }
  switch (source.format) {
    case "geojson":
      return readGeojson(source.json, context);
    case "wkt":
      return await readWktRows(source.rows, context);
    case "shapefile":
      return (await import("./shapefile.ts")).readShapefile(file, use, context);
    case "geopackage":
      return (await import("./geopackage.ts")).readGeopackage(file, use, context);
    case "osm":
      if (file.text !== undefined) return (await import("./osm.ts")).readOsm(file.text, use, context);
      throw new SteinerError(
        "invalid-input",
        `${file.label} is in OpenStreetMap's PBF format. Turn it into XML, as with: osmium cat FILE -o map.osm`,
      );
  }
}

/** Reads the geometries of a table, which must all be in one system. */
export async function readWktRows(rows: Iterable<WktRow>, { settings }: Context): Promise<Layer> {
  const { readWkt } = await import("./wkt.ts"), layer = new Layer(settings);
  layer.expectsCrs = true;
  for (const { geometry, properties, line } of rows) {
    layer.add(line, properties, () => {
      const { shape, crs = layer.crs } = readWkt(geometry, settings.limits);
      if (crs === (layer.crs ??= crs)) return shape;
      throw faultAt(line, `this geometry is in ${crs}, and those above in ${layer.crs}. Export all in one system.`);
    });
  }
  return layer;
}
