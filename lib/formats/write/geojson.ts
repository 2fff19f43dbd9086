import { epsgCode, fitsDegrees, LOCAL_SYSTEM, WGS84 } from "../../geo/crs.ts";
import type { Result } from "../../types.ts";
import { noPositionError, Positions } from "../positions.ts";
import type { KnownInstance } from "../types.ts";
import { jsonPieces } from "./json.ts";
import { AnswerMap, type Feature } from "./map/features.ts";

/** One LineString for each edge of the tree, and one Point for each site of the question, in the input's coordinates. */
export function writeGeojson(result: Result, instance?: KnownInstance): Iterable<string> {
  if (!instance) throw noPositionError();
  const map = new AnswerMap(result, instance), { crs, remark } = describeSystem(instance);
  const { status, cost, lowerBound, gap, breakdown, profit } = result;
  const { weightedBy, geometry } = instance, warnings = remark ? [...result.warnings, remark] : result.warnings;
  return jsonPieces({
    type: "FeatureCollection",
    // RFC 7946 knows only longitude and latitude, but GDAL and QGIS still read this member for any other system.
    crs: crs && { type: "name", properties: { name: crs } },
    result: { status, cost, lowerBound, gap, breakdown, profit, weightedBy, lengthUnit: geometry?.unit, warnings },
    features: featuresOf(map),
  });
}

function* featuresOf(map: AnswerMap): Generator<object> {
  const feature = (type: string, coordinates: unknown, { properties }: Feature) => ({
    type: "Feature",
    properties,
    geometry: { type, coordinates },
  });
  for (const line of map.lines()) yield feature("LineString", line.course, line);
  for (const point of map.points()) yield feature("Point", point.course[0], point);
}

function describeSystem(instance: KnownInstance): { crs?: string; remark?: string } {
  const { lonLat, crs } = instance.geometry ?? {}, code = epsgCode(crs);
  if (lonLat && (crs === undefined || code === WGS84)) return {};
  if (crs !== undefined && code !== WGS84) return { crs: code === undefined ? crs : `urn:ogc:def:crs:EPSG::${code}` };
  const remedy = "Name their coordinate system with --crs.";
  const { x, y } = new Positions(instance);
  return x.every((east, v) => fitsDegrees([east, y[v]]))
    ? {
      remark: `The coordinates are not known to be longitude and latitude, though a GIS will take them so. ${remedy}`,
    }
    : { crs: LOCAL_SYSTEM, remark: `The coordinates are not longitude and latitude. ${remedy}` };
}
