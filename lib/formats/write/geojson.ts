import type { Result } from "../../types.ts";
import { epsgCode } from "../../geo/crs.ts";
import { courseOf, noPositionError, positionsOf } from "../positions.ts";
import type { KnownInstance } from "../types.ts";
import { writeJson } from "./json.ts";

/** One LineString for each edge of the tree, along its real course, and one Point for each terminal. */
export function writeGeojson(result: Result, instance?: KnownInstance): string {
  if (!instance) throw noPositionError();
  const positions = positionsOf(instance);
  const feature = (type: string, coordinates: unknown, properties: object) => ({
    type: "Feature",
    properties,
    geometry: { type, coordinates },
  });
  const lines = result.edges.flatMap((edge) => {
    const course = courseOf(instance, positions, edge.index);
    if (!course) throw noPositionError(positions.has(String(edge.source)) ? edge.target : edge.source);
    // A GIS calls a line without length invalid. It is left out where that changes no sum.
    const isEmpty = course.every(([x, y]) => x === course[0][0] && y === course[0][1]);
    return isEmpty && edge.weight === 0 ? [] : [feature("LineString", course, edge)];
  });
  const snapDistances = new Map(instance.snaps?.map(({ terminal, distance }) => [String(terminal), distance]));
  const points = [...new Map(instance.terminals.map((id) => [String(id), id]))].map(([key, name]) => {
    if (!positions.has(key)) throw noPositionError(name);
    return feature("Point", positions.get(key), { name, terminal: true, snapDistance: snapDistances.get(key) });
  });
  const { status, cost, lowerBound, gap, warnings } = result;
  return writeJson({
    type: "FeatureCollection",
    crs: legacyCrs(instance.geometry?.crs),
    result: { status, cost, lowerBound, gap, weightedBy: instance.weightedBy, warnings },
    features: [...lines, ...points],
  });
}

/** RFC 7946 knows only longitude and latitude, but GDAL and QGIS still read this member for any other system. */
function legacyCrs(crs: string | undefined): object | undefined {
  const code = epsgCode(crs);
  if (crs === undefined || code === 4326) return undefined;
  return { type: "name", properties: { name: code === undefined ? crs : `urn:ogc:def:crs:EPSG::${code}` } };
}
