import { isRecord } from "../../../input/values.ts";
import { checkLimit, type InputLimits } from "../../../input/limits.ts";
import { show } from "../../../input/wording.ts";
import { isCoordinate, toNumber } from "../../numbers.ts";
import { faultAt } from "../../reading.ts";
import type { Position } from "../../types.ts";
import type { Point } from "../../../geo/snap_points.ts";

/** One feature's lines: several for a MultiLineString, which share its properties. */
export interface LineFeature {
  parts: Position[][];
  properties: Record<string, unknown>;
  path: string;
}

/** What a GeoJSON value holds, by kind. */
export interface Features {
  lines: LineFeature[];
  points: Point[];
  /** The middle of each polygon feature, such as a building's outline. */
  areas: Point[];
  /** How many features have no geometry, or an empty one. */
  empty: number;
  crs?: string;
}

/** Sorts a collection, a feature or a bare geometry into lines, points and areas. Heights are dropped. */
export function readFeatures(json: unknown, limits: InputLimits): Features {
  const found: Features = {
    lines: [],
    points: [],
    areas: [],
    empty: 0,
    crs: isRecord(json) ? crsName(json) : undefined,
  };
  let segmentCount = 0;

  // The depth of this recursion is bounded by the limit on nesting.
  function visit(value: unknown, path: string, feature: Record<string, unknown>): void {
    const at = (member: string) => path === "" ? member : `${path}.${member}`;
    if (!isRecord(value)) throw faultAt(path || "type", `expected a GeoJSON object, not ${show(value)}.`);
    const type = typeof value.type === "string" ? value.type.trim().toLowerCase() : "";
    if (type === "featurecollection" || type === "geometrycollection") {
      const member = type === "featurecollection" ? "features" : "geometries";
      mapList(value[member], at(member), (item, itemPath) => visit(item, itemPath, feature));
    } else if (type === "feature") {
      if (value.geometry === null || value.geometry === undefined) found.empty++;
      else visit(value.geometry, at("geometry"), value);
    } else if (!/^(multi)?(point|linestring|polygon)$/.test(type)) {
      const remedy = "Export the layer as GeoJSON.";
      throw faultAt(
        at("type"),
        `expected a GeoJSON type such as "FeatureCollection", not ${show(value.type)}. ${remedy}`,
      );
    } else if (Array.isArray(value.coordinates) && value.coordinates.length === 0) found.empty++;
    else addGeometry(type, value.coordinates, at("coordinates"), feature);
  }

  function addGeometry(type: string, coordinates: unknown, path: string, feature: Record<string, unknown>): void {
    const each = <Item>(read: (value: unknown, path: string) => Item): Item[] =>
      type.startsWith("multi") ? mapList(coordinates, path, read) : [read(coordinates, path)];
    const properties = isRecord(feature.properties) ? feature.properties : {};
    if (type.endsWith("linestring")) {
      const parts = each(readLine);
      for (const part of parts) checkLimit(limits, "edges", segmentCount += Math.max(0, part.length - 1));
      found.lines.push({ parts, properties, path: path.replace(/\.?(geometry\.)?coordinates$/, "") });
      return;
    }
    const name = [properties.name ?? properties.Name ?? properties.NAME, feature.id, properties.id]
      .map((value) => typeof value === "string" || typeof value === "number" ? String(value).trim() : "")
      .find((text) => text !== "");
    if (type.endsWith("point")) { for (const position of each(readPosition)) found.points.push({ name, position }); }
    else {
      const outline = each((rings, ringsPath) => mapList(rings, ringsPath, readLine)[0]?.slice(1) ?? []).flat();
      if (outline.length === 0) found.empty++;
      else found.areas.push({ name, position: meanOf(outline) });
    }
    checkLimit(limits, "vertices", found.points.length + found.areas.length);
  }

  visit(json, "", {});
  return found;
}

function mapList<Item>(value: unknown, path: string, read: (item: unknown, path: string) => Item): Item[] {
  if (!Array.isArray(value)) throw faultAt(path, `expected a list, not ${show(value)}.`);
  return value.map((item, i) => read(item, `${path}[${i}]`));
}

function readLine(value: unknown, path: string): Position[] {
  return mapList(value, path, readPosition);
}

function readPosition(value: unknown, path: string): Position {
  const x = Array.isArray(value) ? toNumber(value[0]) : NaN, y = Array.isArray(value) ? toNumber(value[1]) : NaN;
  if (isCoordinate(x) && isCoordinate(y)) return [x, y];
  const found = Array.isArray(value) ? `[${value.slice(0, 3).map(show).join(", ")}]` : show(value);
  throw faultAt(path, `expected a position of two numbers, [x, y] or [longitude, latitude], not ${found}.`);
}

function meanOf(positions: readonly Position[]): Position {
  const mean = (axis: number) => positions.reduce((sum, position) => sum + position[axis], 0) / positions.length;
  return [mean(0), mean(1)];
}

/** The name in a GeoJSON object's legacy `crs` member. */
function crsName({ crs }: Record<string, unknown>): string | undefined {
  if (typeof crs === "string") return crs;
  if (!isRecord(crs) || !isRecord(crs.properties)) return undefined;
  const { name, code } = crs.properties;
  return typeof name === "string" ? name : typeof code === "number" ? `EPSG:${code}` : undefined;
}
