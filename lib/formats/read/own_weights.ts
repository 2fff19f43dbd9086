/** For the formats whose weights have no name: STP, OR-Library, SIF and lists in JSON. */
import { SteinerError } from "../../errors.ts";
import { show } from "../../input/wording.ts";
import type { Context } from "../reading.ts";

/** `weightedBy` where there are no weights, or the caller wants none. */
export const UNIT_WEIGHTS = "1 for every edge";

/** `weightedBy` where the format has one place for them. */
export const OWN_WEIGHTS = "the file's own weights";

/** Refuses the flags that name a field of the edges, for a format whose edges have none. */
export function refuseWeightName({ settings }: Context, what: string): void {
  for (const option of ["weight", "existing"] as const) {
    const name = settings[option];
    if (name === undefined || (option === "weight" && name.trim().toLowerCase() === "weight")) continue;
    throw new SteinerError("invalid-option", `${what} have no attribute ${show(name)}. Leave --${option} out.`);
  }
}
