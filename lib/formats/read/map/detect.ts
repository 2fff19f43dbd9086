import type { OpenFile } from "../../reading.ts";

/** The formats of maps that show themselves in their first bytes. GeoJSON is told from other JSON by its members. */
export type MapFormat = "shapefile" | "geopackage" | "osm";

export function detectMap({ bytes, text, members }: OpenFile): MapFormat | undefined {
  if (text !== undefined) return /^\s*(<[?!][^>]*>\s*)*<osm[\s>/]/.test(text.slice(0, 4096)) ? "osm" : undefined;
  if (!bytes) return members.length > 0 ? "shapefile" : undefined;
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  if (head.startsWith("SQLite format")) return "geopackage";
  // The packed form of OpenStreetMap is known only to be refused with advice.
  return head.startsWith("\0\0\x27\x0a") ? "shapefile" : head.includes("\x09OSMHeader") ? "osm" : undefined;
}
