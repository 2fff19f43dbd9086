import { SteinerError } from "../../errors.ts";
import { listOf, show } from "../../input/wording.ts";
import type { Context } from "../reading.ts";

/** `weightedBy` where there are no weights, or the caller wants none. */
export const UNIT_WEIGHTS = "1 for every edge";

/** The usual names of a weight, with or without a unit: `Length (m)`, `cost_eur`. */
const USUAL_NAME = /^(weight|cost|length)s?(\s*[([].*[)\]]|[\s_](m|km|mi|ft|eur|usd|gbp|chf))?$/i;

export function isUsualWeightName(name: string): boolean {
  return USUAL_NAME.test(name.trim());
}

/**
 * Picks the attribute or column that holds the weights, or none if every edge counts 1. It never guesses: only a
 * usual name is taken unasked. `holdsNumbers` tells which of the `names` are worth offering.
 */
export function chooseWeight(
  names: readonly string[],
  holdsNumbers: (name: string) => boolean,
  noun: "attribute" | "column" | "property",
  { settings, warnings }: Context,
): string | undefined {
  if (settings.unweighted) return undefined;
  const { weight } = settings;
  if (weight !== undefined) {
    const found = names.includes(weight) ? weight : names.find((name) => sameName(name, weight));
    if (found !== undefined) return found;
    const choices = names.filter(holdsNumbers);
    const remedy = choices.length > 0 ? `Give --weight ${listOf(choices, "or", 20)}.` : "Leave --weight out.";
    throw new SteinerError("invalid-option", `The edges have no ${noun} ${show(weight)}. ${remedy}`);
  }
  const usual = names.filter(isUsualWeightName);
  if (usual.length === 1) return usual[0];
  const plain = usual.find((name) => sameName(name, "weight"));
  if (plain !== undefined) {
    const others = listOf(usual.filter((name) => name !== plain), "or");
    warnings.push(`The ${noun} ${show(plain)} gives the weights, not ${others}. --weight picks another.`);
    return plain;
  }
  const choices = usual.length > 0 ? usual : names.filter(holdsNumbers);
  if (choices.length > 0) {
    throw new SteinerError(
      "invalid-input",
      `It is not clear which ${noun} holds the weights. Give --weight ${listOf(choices, "or", 20)}, ` +
        "or count every edge as 1 with --unweighted.",
    );
  }
  if (names.length > 0) warnings.push(`Every edge counts 1, as there are no numbers in ${listOf(names, "or")}.`);
  return undefined;
}

function sameName(a: string, b: string): boolean {
  return a.trim().toLowerCase() === b.trim().toLowerCase();
}

/** Refuses `--weight` for a format whose weights have no name. */
export function refuseWeightName({ settings: { weight } }: Context, what: string): void {
  if (weight === undefined || sameName(weight, "weight")) return;
  throw new SteinerError("invalid-option", `${what} have no attribute ${show(weight)}. Leave --weight out.`);
}
