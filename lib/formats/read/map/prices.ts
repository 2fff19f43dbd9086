import { METRES_IN, type Metric } from "../../../geo/metric.ts";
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

/** The units that a weight's name may end in, in metres. */
const METRES_IN_WEIGHT: ReadonlyMap<string, number> = new Map([
  ...Object.entries(METRES_IN),
  ...["meters", "metres"].map((unit) => [unit, 1] as const),
  ...["mi", "miles"].map((unit) => [unit, 1609.344] as const),
]);
/** A street's stated length may differ from its drawn one, but not by this factor. Any two units do. */
const OTHER_UNIT = 2;

/** The input's own weights, and the lengths that they belong to. A length may be NaN. */
interface Measured {
  weights: ArrayLike<number>;
  lengths: Float64Array;
}

/** `weightedBy` where the weights are a map's lengths. */
export function describeLength({ lonLat, unit }: Geometry): string {
  return lonLat ? "length in metres, on a sphere" : `planar length, in ${unit ? UNIT_NAMES[unit] : "map units"}`;
}

/** How lengths on the map become weights. */
export interface Pricing {
  rates?: Rates;
  /** Rates take the input's own weights as lengths, in units of this many metres. */
  metresInWeight: number;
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
  measured: Measured | undefined,
  context: Context,
): Pricing {
  const { settings, warnings, found } = context, rates = readRates(fields, isBuilt, context);
  if (rates && metre === undefined && found.weight === undefined) {
    warnings.push("The unit of the coordinates is not known, and was taken as a metre. Name the system with --crs.");
  }
  const named = METRES_IN_WEIGHT.get(found.unit?.toLowerCase() ?? ""), metresInWeight = named ?? 1;
  const weight = found.weight === undefined ? "weight" : show(found.weight);
  const scale = measured ? weightPerLength(measured) : NaN;
  const differs = (factor: number) => factor > OTHER_UNIT || factor < 1 / OTHER_UNIT;
  if (rates && measured && named === undefined && (found.unit !== undefined || differs(scale * (metre ?? NaN)))) {
    warnings.push(`--cost-per-metre takes each line's ${weight} as its length in metres, which it seems not to be.`);
  }
  const isLength = /len|dist|l[äa]e?nge/i.test(found.weight ?? "length") && !differs(scale);
  if (settings.serviceLines && !rates && measured && !isLength) {
    warnings.push(
      `Service lines cost their length on the map, and other lines their ${weight}. ` +
        "To price both alike, give --cost-per-metre.",
    );
  }
  if (rates) delete found.unit;
  return {
    rates,
    metresInWeight,
    weighLength: (length, rate) => settings.unweighted ? 1 : rate === undefined ? length : rate * length / (metre ?? 1),
    // The description ends with a remark on what is built already, after a semicolon.
    describe: (weightedBy, detail = "") =>
      weightedBy.replace(/(; 0 for [^;]*)?$/, (remark) => detail + (rates ? `, times ${rates.from}` : "") + remark),
  };
}

/** Over the lines that have both. NaN if none has. */
function weightPerLength({ weights, lengths }: Measured): number {
  let weight = 0, length = 0;
  lengths.forEach((own, line) => {
    if (own > 0 && weights[line] > 0) weight += weights[line], length += own;
  });
  return weight / length;
}
