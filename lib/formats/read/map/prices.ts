import type { Metric } from "../../../geo/metric.ts";
import type { Geometry } from "../../../geo/types.ts";
import { show } from "../../../input/wording.ts";
import type { Context } from "../../reading.ts";
import type { Fields } from "../fields.ts";
import { type Rates, readRates } from "./rates.ts";

const UNIT_NAMES: Readonly<Record<string, string>> = {
  "m": "metres",
  "km": "kilometres",
  "ft": "feet",
  "US ft": "US feet",
};

/** `weightedBy` where the weights are a map's lengths. */
export function describeLength({ lonLat, unit }: Geometry): string {
  return lonLat ? "length in metres, on a sphere" : `planar length, in ${unit ? UNIT_NAMES[unit] : "map units"}`;
}

/** How lengths on the map become weights. */
export interface Pricing {
  rates?: Rates;
  /** The weight of a line that has none of its own, at its rate if there are rates. */
  weighLength(length: number, rate?: number): number;
  /** Adds `detail`, and the rates, to the description of the weights. */
  describe(weightedBy: string, detail?: string): string;
}

/** Applies `--cost-per-metre` and `--unweighted`, and warns where lengths and weights may not be in one unit. */
export function priceLengths(
  fields: Fields,
  isBuilt: (index: number) => boolean,
  { metre }: Metric,
  context: Context,
): Pricing {
  const { settings, warnings, found } = context, rates = readRates(fields, isBuilt, context);
  if (rates && metre === undefined && found.weight === undefined) {
    warnings.push("The unit of the coordinates is not known, and was taken as a metre. Name the system with --crs.");
  }
  if (rates && found.weight !== undefined && (found.unit ?? "m")[0] !== "m") {
    warnings.push(`--cost-per-metre takes ${show(found.weight)} as a length in metres.`);
  }
  const isLength = /len|dist|l[äa]e?nge/i.test(found.weight ?? "length") && (found.unit ?? "m")[0] === "m";
  if (settings.serviceLines && !rates && found.weight !== undefined && !isLength) {
    warnings.push(
      `Service lines cost their length, and other lines their ${show(found.weight)}. ` +
        "To price both alike, give --cost-per-metre.",
    );
  }
  if (rates) delete found.unit;
  return {
    rates,
    weighLength: (length, rate) => settings.unweighted ? 1 : rate === undefined ? length : rate * length / (metre ?? 1),
    // The description ends with a remark on what is built already, after a semicolon.
    describe: (weightedBy, detail = "") =>
      weightedBy.replace(/(; 0 for [^;]*)?$/, (remark) => detail + (rates ? `, times ${rates.from}` : "") + remark),
  };
}
