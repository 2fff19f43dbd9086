import { SteinerError } from "../errors.ts";

/** The most that an input may hold. Past any of these, it is refused as `too-large`. */
export interface InputLimits {
  /** Bytes in all files together, before and after decompression. Default and maximum: 500,000,000. */
  bytes: number;
  /** Edges; for GeoJSON, straight segments. Default and maximum: 20,000,000. */
  edges: number;
  /** Vertices; also terminals. Default and maximum: 10,000,000. */
  vertices: number;
  /** Depth of JSON values and XML elements. Default and maximum: 200. */
  nesting: number;
}

/** Just inside what the JavaScript engine can hold in one string, one heap and one `Map`. */
export const DEFAULT_LIMITS: Readonly<InputLimits> = {
  bytes: 500_000_000,
  edges: 20_000_000,
  vertices: 10_000_000,
  nesting: 200,
};

/** Refuses a count that is past its limit. */
export function checkLimit(limits: InputLimits, kind: keyof InputLimits, count: number): void {
  if (count <= limits[kind]) return;
  const limit = limits[kind].toLocaleString("en-US");
  throw new SteinerError(
    "too-large",
    kind === "nesting"
      ? `The input is nested deeper than the limit of ${limit} levels. Remove the deeply nested data.`
      : `The input has more than the limit of ${limit} ${kind}. Cut it down to the part around the terminals.`,
  );
}
