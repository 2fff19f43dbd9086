import { SteinerError } from "../../../errors.ts";
import { epsgCode, fitsDegrees, horizontalWkt, titleOf } from "../../../geo/crs.ts";
import { boundsOf } from "../../../geo/metric.ts";
import { identify } from "../../../geo/registry.ts";
import { lookUpSystem, type System } from "../../../geo/system.ts";
import type { Geometry, Position } from "../../../geo/types.ts";
import { show } from "../../../input/wording.ts";
import type { Context } from "../../reading.ts";

/** Positions that can be gone through more than once. */
export type PositionList = () => Iterable<Position>;

/** The system that `--crs` names, if it is given. */
export async function givenSystem({ settings: { crs } }: Context): Promise<System | undefined> {
  const system = crs === undefined ? undefined : await lookUpSystem(crs);
  if (crs === undefined || system) return system;
  const remedy = "Give a code such as EPSG:25832, a PROJ string or the text of a .prj file.";
  throw new SteinerError("invalid-option", `--crs ${show(crs)} is not a known coordinate system. ${remedy}`);
}

/** Whether positions can be degrees. Real projected data never lies so near its origin, but a sketch in whole numbers may. */
export function looksLikeDegrees(positions: Iterable<Position>): boolean {
  let areWhole = true;
  for (const position of positions) {
    if (!fitsDegrees(position)) return false;
    areWhole &&= position.every(Number.isInteger);
  }
  return !areWhole;
}

/**
 * Decides what the network's positions mean: by the system that the input names, or else by `--crs`. With neither, they
 * are longitude and latitude if they can be, which is worth a warning where the format `expectsCrs`.
 */
export async function geometryOf(
  named: string | undefined,
  positions: PositionList,
  context: Context,
  expectsCrs = false,
): Promise<Geometry> {
  const { settings, warnings } = context, { left, right, bottom, top } = boundsOf(positions());
  const fits = left > right || (fitsDegrees([left, bottom]) && fitsDegrees([right, top]));
  const given = await givenSystem(context);
  let crs = named, system = named === undefined ? undefined : await lookUpSystem(named);
  const isUsable = system && system.kind !== "local" && (fits || system.kind !== "geographic");
  // In lon/lat GeoJSON with a table of projected points, --crs is meant for the table.
  if (given && !isUsable && (given.kind === "geographic" || !looksLikeDegrees(positions()))) {
    [crs, system] = [settings.crs, given];
  }
  const lonLat = fits && (system ? system.kind === "geographic" : crs === undefined || epsgCode(crs) !== undefined);
  const reading = `were ${lonLat ? "taken as longitude and latitude" : "measured as planar"}`;
  const remedy = "Name the system with --crs.";
  if (crs !== undefined && !system) {
    warnings.push(`The coordinate system ${show(titleOf(crs))} is not known, so the coordinates ${reading}. ${remedy}`);
  } else if (!system && expectsCrs) {
    warnings.push(`The input names no coordinate system, so its coordinates ${reading}. ${remedy}`);
  } else if (!lonLat && (!system || system.kind === "geographic")) {
    warnings.push(`The coordinates cannot be longitude and latitude, so they ${reading}. ${remedy}`);
    return { lonLat };
  } else if (system?.kind === "mercator") {
    const name = system.code === 3857 ? "Web Mercator" : "Mercator";
    const cause = `${name} stretches lengths away from the equator.`,
      remedy = "For metres, export the map in EPSG:4326.";
    if (settings.costPerMetre !== undefined) throw new SteinerError("invalid-input", `${cause} ${remedy}`);
    warnings.push(`${cause} ${remedy}`);
  }
  const unit = lonLat ? "m" : system?.unit, definition = crs === undefined ? undefined : horizontalWkt(crs);
  if (definition) {
    const code = system?.code ?? (system?.kind === "local" ? undefined : await identify(definition));
    crs = code === undefined ? definition : `EPSG:${code}`;
  }
  return { lonLat, ...(crs && { crs }), ...(definition && { definition }), ...(unit && { unit }) };
}
