import { fitsDegrees } from "./crs.ts";
import { datumCodeOf, datumNameOf, projStringOf } from "./registry.ts";
import { LON_LAT, lookUpSystem, type System } from "./system.ts";
import type { Geometry, Position } from "./types.ts";

/** Takes positions from one system to another. */
export interface Reprojection {
  /** Nothing for a position that one of the systems does not cover. */
  convert(position: Position): Position | undefined;
  /** Whether the systems are on different datums, and the shift of one is not known. */
  lacksShift: boolean;
}

/** Datums on these ellipsoids lie within a metre or two of WGS 84, unless they state a shift. */
const MODERN = /(SPHEROID|ELLIPSOID)\s*\[\s*"[^"]*"\s*,\s*6378137\b|\+(ellps|datum)=(GRS80|WGS84|NAD83)|\+a=6378137\b/i;
const SHIFT = /TOWGS84\s*\[|\+towgs84=/i;
/** Metres. NAD27's shift is a grid that PROJ strings only name: this is its mean over the United States. */
const NAD27_SHIFT = "+ellps=clrk66 +towgs84=-8,160,176";

/** The way between two systems, or nothing if one has no place on the Earth or a projection that proj4 lacks. */
export async function reprojection(from: System, to: System): Promise<Reprojection | undefined> {
  const isSame = from.definition === to.definition || (from.code !== undefined && from.code === to.code);
  if (isSame) return { convert: (position) => position, lacksShift: false };
  if (from.kind === "local" || to.kind === "local") return undefined;
  const { default: proj4 } = await import("npm:proj4@^2.23.0");
  const shiftIn = (projString: string) =>
    /\+towgs84=(\S+)/.exec(projString)?.[1] ?? (proj4.Proj(projString) as { datum_params?: unknown[] }).datum_params;
  try {
    const texts = [await withShift(from, shiftIn), await withShift(to, shiftIn)].map(forProj4);
    const isPlaced = (text: string) => MODERN.test(text) || SHIFT.test(text) || /\+datum=/.test(text);
    const sameDatum = datumNameOf(texts[0]) !== undefined && datumNameOf(texts[0]) === datumNameOf(texts[1]);
    const lacksShift = !sameDatum && !texts.every(isPlaced);
    const isWgs84 = (text: string) => MODERN.test(text) && !/towgs84\W[^\]+]*[1-9]|grad/i.test(text);
    if (from.kind === "geographic" && to.kind === "geographic" && texts.every(isWgs84)) {
      return { convert: (position) => position, lacksShift };
    }
    const converter = proj4(texts[0], texts[1]);
    const [before, after] = texts.map(scaleOf);
    const convert = (position: Position): Position | undefined => {
      if (from.kind === "geographic" && !fitsDegrees(position)) return undefined;
      try {
        const [x, y] = converter.forward([position[0] * before, position[1] * before]);
        return Number.isFinite(x + y) ? [x / after, y / after] : undefined;
      } catch {
        return undefined;
      }
    };
    return { convert, lacksShift };
  } catch {
    return undefined;
  }
}

/** A definition in the words that proj4 knows, and without the grids that it lacks. */
function forProj4(definition: string): string {
  return definition.replace("+datum=NAD27", NAD27_SHIFT).replace('"Longitude_Of_Origin"', '"Central_Meridian"')
    .replace(/\+nadgrids=(?!@null)[^\s"]+|,\s*EXTENSION\["PROJ4_GRIDS","[^"]*"\]/g, "");
}

/** What to multiply coordinates by for proj4, which takes degrees, and axes that point east and north. */
function scaleOf(definition: string): number {
  if (/^GEOGCS.*UNIT\s*\[\s*"(grad|gon)/is.test(definition)) return 0.9;
  return /\+axis=wsu|South_Orientated/i.test(definition) ? -1 : 1;
}

/** A definition with the shift of its datum. Files rarely state one, and without it a point is up to 1 km off. */
async function withShift(
  { definition, code, kind }: System,
  shiftIn: (projString: string) => unknown,
): Promise<string> {
  const listed = (code?: number) => code === undefined ? undefined : projStringOf(code);
  if (definition.startsWith("+")) return definition;
  const own = kind === "geographic" && scaleOf(definition) !== 1 ? undefined : await listed(code);
  if (own || SHIFT.test(definition)) return own ?? definition;
  const datum = await listed(await datumCodeOf(definition)), shift = datum && shiftIn(forProj4(datum));
  const spheroid = /SPHEROID\s*\[(?:[^[\]]|\[[^[\]]*\])*\]/i;
  return shift ? definition.replace(spheroid, `$&,TOWGS84[${shift}]`) : definition;
}

/** The way from a map's positions to longitude and latitude, if its system is known. */
export async function toLonLat(geometry: Geometry): Promise<Reprojection["convert"] | undefined> {
  const crs = geometry.definition ?? geometry.crs, system = crs === undefined ? undefined : await lookUpSystem(crs);
  if (system && (system.kind === "geographic") === geometry.lonLat) {
    return (await reprojection(system, LON_LAT))?.convert;
  }
  return geometry.lonLat ? (position) => position : undefined;
}
