import type { Position } from "./types.ts";

export const WGS84 = 4326;

/** The systems of the OGC's own register, by the EPSG codes that differ from them only in the order of the axes. */
const OGC_CODES: Readonly<Record<string, number>> = { 84: WGS84, 83: 4269, 27: 4267 };

/** A coordinate reference system without a place on the Earth, in well-known text. */
export const LOCAL_SYSTEM = 'LOCAL_CS["Not longitude and latitude",UNIT["unknown",1]]';

/** The EPSG code in a name such as `EPSG:25832` or `urn:ogc:def:crs:EPSG::25832`, or at the end of well-known text. */
export function epsgCode(crs: string | undefined): number | undefined {
  if (crs === undefined) return undefined;
  const wkt = horizontalWkt(crs);
  const ogc = wkt ? undefined : /CRS:?(84|83|27)h?$/i.exec(crs.trim())?.[1] ?? /^WGS ?(84)$/i.exec(crs)?.[1];
  if (ogc) return OGC_CODES[ogc];
  const code = wkt
    ? /(?:AUTHORITY|ID)\s*\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]$/i.exec(wkt)
    : /EPSG(?:[:/][\d.]*)?(?:[:/]|\.xml#)(\d+)/i.exec(crs) ?? /^(?:EPSG ?)?(\d+)$/i.exec(crs.trim());
  return code ? Number(code[1]) : undefined;
}

/** The part of well-known text that defines positions on the ground, without any system of heights. */
export function horizontalWkt(crs: string): string | undefined {
  const start = crs.search(/\b(PROJCR?S|PROJECTEDCRS|GEOGCR?S|GEODCRS|GEOGRAPHICCRS|LOCAL_CS|ENGCRS)\s*\[/i);
  if (start < 0) return undefined;
  for (let at = start, depth = 0, quoted = false; at < crs.length; at++) {
    if (crs[at] === '"') quoted = !quoted;
    else if (!quoted && crs[at] === "[") depth++;
    else if (!quoted && crs[at] === "]" && --depth === 0) return crs.slice(start, at + 1);
  }
  return undefined;
}

/** The name that a system goes by, for messages. */
export function titleOf(crs: string): string {
  return /"([^"]*)"/.exec(horizontalWkt(crs) ?? "")?.[1] ?? crs;
}

export function fitsDegrees([x, y]: Position): boolean {
  return Math.abs(x) <= 360 && Math.abs(y) <= 90;
}
