import { SteinerError } from "../../errors.ts";
import { epsgCode, horizontalWkt, WGS84 } from "../../geo/crs.ts";
import { boundsOf } from "../../geo/metric.ts";
import { wktOf } from "../../geo/registry.ts";
import type { Geometry, Position } from "../../geo/types.ts";
import { DEFAULT_LIMITS } from "../../input/limits.ts";
import { rounded } from "../../input/wording.ts";
import type { Result } from "../../types.ts";
import { noPositionError } from "../positions.ts";
import { type Database, quoted, type SqlValue, withDatabase } from "../sqlite.ts";
import type { KnownInstance } from "../types.ts";
import { AnswerMap, type Feature } from "./map/features.ts";

/** A row of `gpkg_spatial_ref_sys`. */
type System = [name: string, id: number, organization: string, code: number, definition: string];

/** "GPKG", and version 1.2. */
const APPLICATION_ID = 0x47504b47, VERSION = 10200;
const PAGE_SIZE = 4096;
const UNKNOWN_PLANE = -1, CUSTOM_SYSTEM = 100_000;
/** SQLite allows 2,000 columns. The properties past these go into one more, as JSON. */
const MOST_COLUMNS = 500, OTHERS = "other_properties";

/** SQLite's file is copied each time that it grows by an eighth. In a pause, a host can free the old copies. */
const FEATURES_BETWEEN_PAUSES = 5000;

/** The tables that every GeoPackage has. */
const SCHEMA = `
  PRAGMA page_size = ${PAGE_SIZE}; PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${VERSION}; BEGIN;
  CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
    organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
  CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
    description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
  CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
    column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
    srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
    PRIMARY KEY (table_name, column_name));`;

/** The features of `writeGeojson`, as the layers `network` and `points`. It is held whole, so `mostBytes` limits it. */
export async function writeGeopackage(
  result: Result,
  instance?: KnownInstance,
  mostBytes: number = DEFAULT_LIMITS.bytes,
): Promise<Uint8Array> {
  if (!instance) throw noPositionError();
  const map = new AnswerMap(result, instance), own = await systemOf(instance.geometry);
  const systems: System[] = [
    ["Undefined Cartesian SRS", UNKNOWN_PLANE, "NONE", UNKNOWN_PLANE, "undefined"],
    ["Undefined geographic SRS", 0, "NONE", 0, "undefined"],
    (await systemOf({ lonLat: true }))!,
    ...own ? [own] : [],
  ];
  const { cost, status, lowerBound } = result, unit = instance.geometry?.unit ?? "map units";
  const about = `Cost ${rounded(cost)} (${status}), lower bound ${rounded(lowerBound)}. Lengths in ${unit}.`;
  return await withDatabase(undefined, async (database) => {
    database.run(SCHEMA);
    for (const system of systems) {
      database.run("INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)", system);
    }
    const system = own?.[1] ?? UNKNOWN_PLANE;
    // SQLite refuses to grow past this.
    database.run(`PRAGMA max_page_count = ${Math.ceil(mostBytes / PAGE_SIZE)}`);
    await addLayer(database, { name: "network", type: "LINESTRING", about, system }, () => map.lines());
    await addLayer(database, { name: "points", type: "POINT", about: "", system }, () => map.points());
    database.run("COMMIT");
    return database.export();
  }).catch((error) => {
    if (!/is full/.test(String(error))) throw error;
    const size = mostBytes.toLocaleString("en-US");
    throw new SteinerError("too-large", `The GeoPackage would pass the limit of ${size} bytes. Write GeoJSON instead.`);
  });
}

async function systemOf({ lonLat, crs, definition = crs }: Partial<Geometry> = {}): Promise<System | undefined> {
  const code = epsgCode(crs) ?? (lonLat && crs === undefined ? WGS84 : undefined);
  const wkt = horizontalWkt(definition ?? "") ?? (code === undefined ? undefined : await wktOf(code));
  if (code !== undefined) return [`EPSG:${code}`, code, "EPSG", code, wkt ?? "undefined"];
  // GDAL also takes a PROJ string or another register's code as a definition.
  return crs === undefined ? undefined : ["The input's system", CUSTOM_SYSTEM, "NONE", CUSTOM_SYSTEM, wkt ?? crs];
}

async function addLayer(
  database: Database,
  { name, type, about, system }: { name: string; type: "LINESTRING" | "POINT"; about: string; system: number },
  features: () => Iterable<Feature>,
): Promise<void> {
  const { columns, hasOthers } = columnsOf(features());
  const declared = [...columns.values(), ...hasOthers ? [{ name: OTHERS, type: "TEXT" }] : []];
  const list = declared.map(({ name, type = "TEXT" }) => `, ${quoted(name)} ${type}`).join("");
  database.run(`CREATE TABLE ${name} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom ${type}${list})`);
  const insert = database.prepare(`INSERT INTO ${name} VALUES (NULL, ?${", ?".repeat(declared.length)})`);
  let bounds = boundsOf([]), count = 0;
  for (const { course, properties } of features()) {
    const cells = Array.from(
      columns,
      ([key, { type }]) => Object.hasOwn(properties, key) ? cellOf(properties[key], type) : null,
    );
    if (hasOthers) {
      cells.push(JSON.stringify(Object.fromEntries(Object.entries(properties).filter(([key]) => !columns.has(key)))));
    }
    insert.run([blobOf(course, type, system), ...cells]);
    bounds = boundsOf(course, bounds);
    if (++count % FEATURES_BETWEEN_PAUSES === 0) await new Promise((resume) => setTimeout(resume, 0));
  }
  const { left, bottom, right, top } = bounds;
  insert.free();
  database.run(
    "INSERT INTO gpkg_contents (table_name, data_type, identifier, description, min_x, min_y, max_x, max_y, srs_id) " +
      "VALUES (?, 'features', ?, ?, ?, ?, ?, ?, ?)",
    [name, name, about, ...[left, bottom, right, top].map((side) => Number.isFinite(side) ? side : null), system],
  );
  database.run("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)", [name, type, system]);
}

/** Property → its column, with the narrowest type that holds all its values. SQLite's names know no case. */
function columnsOf(features: Iterable<Feature>) {
  const columns = new Map<string, { name: string; type?: string }>(), taken = new Set(["", "fid", "geom", OTHERS]);
  let hasOthers = false;
  for (const { properties } of features) {
    for (const [key, value] of Object.entries(properties)) {
      if (!columns.has(key) && columns.size < MOST_COLUMNS) {
        let name = key.replaceAll("\0", "").toWellFormed();
        while (taken.has(name.toLowerCase())) name = `input_${name}`;
        taken.add(name.toLowerCase());
        columns.set(key, {
          name,
          type: /^(weight|length|cost|prize|snapDistance)$/.test(key) && typeof value === "number" ? "REAL" : undefined,
        });
      }
      const column = columns.get(key), type = typeOf(value);
      if (!column) hasOthers = true;
      else if (type && column.type !== type) {
        column.type = column.type === undefined
          ? type
          : /^(REAL|INTEGER){2}$/.test(column.type + type)
          ? "REAL"
          : "TEXT";
      }
    }
  }
  return { columns, hasOthers };
}

function typeOf(value: unknown): string | undefined {
  if (value === null || value === undefined) return undefined;
  if (typeof value === "number") return Number.isSafeInteger(value) ? "INTEGER" : "REAL";
  return typeof value === "boolean" ? "BOOLEAN" : "TEXT";
}

function cellOf(value: unknown, type?: string): SqlValue {
  if (value === null || value === undefined) return null;
  return type !== "TEXT" ? Number(value) : typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** A GeoPackage's header without a box, and then well-known binary, all little-endian. */
function blobOf(course: readonly Position[], type: "LINESTRING" | "POINT", system: number): Uint8Array {
  const first = type === "POINT" ? 13 : 17,
    blob = new Uint8Array(first + 16 * course.length),
    view = new DataView(blob.buffer);
  blob.set([0x47, 0x50, 0, 1, 0, 0, 0, 0, 1, type === "POINT" ? 1 : 2]);
  view.setInt32(4, system, true);
  if (type === "LINESTRING") view.setUint32(13, course.length, true);
  course.flat().forEach((value, i) => view.setFloat64(first + 8 * i, value, true));
  return blob;
}
