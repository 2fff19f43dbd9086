import type { Position } from "./types.ts";

const WGS84 = 4326;

/** The EPSG code in a name such as `EPSG:25832` or `urn:ogc:def:crs:EPSG::25832`. */
export function epsgCode(crs: string | undefined): number | undefined {
  if (crs === undefined) return undefined;
  if (/CRS:?84$/i.test(crs)) return WGS84;
  const code = /EPSG(?:[:/][\d.]*)?[:/](\d+)\s*$/i.exec(crs)?.[1];
  return code === undefined ? undefined : Number(code);
}

export function fitsDegrees([x, y]: Position): boolean {
  return Math.abs(x) <= 360 && Math.abs(y) <= 90;
}

/** Geographic systems that were registered after EPSG's block from 4000 to 4999 was full. */
const LATER_GEOGRAPHIC = [6318, 6668, 6706, 7844];

/** Whether positions are longitude and latitude: they can be, and `crs` does not say otherwise. */
export function isLonLat(crs: string | undefined, positions: readonly Position[]): boolean {
  const code = epsgCode(crs) ?? 0;
  const geographic = crs === undefined || (code >= 4000 && code < 5000) || LATER_GEOGRAPHIC.includes(code) ||
    /longlat|^GEOG|^WGS ?84$/i.test(crs);
  return geographic && positions.every(fitsDegrees);
}
