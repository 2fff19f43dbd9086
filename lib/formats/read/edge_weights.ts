import { SteinerError } from "../../errors.ts";
import { isWeight } from "../../input/values.ts";
import { listOf, show } from "../../input/wording.ts";
import { checkWeight } from "../numbers.ts";
import type { Context, Place } from "../reading.ts";
import { UNIT_WEIGHTS } from "./own_weights.ts";
import {
  type Attributes,
  describeField,
  type Fields,
  fieldsOfRecords,
  holdsFor,
  noFieldError,
  plainName,
  sameName,
  subjectOf,
  truthOf,
} from "./fields.ts";
import { noScoresError, transformScores } from "./transform.ts";

/** The usual names of a weight, with or without a unit: `Length (m)`, `cost_eur`. */
const USUAL_NAME = /^(weight|cost|length)s?(\s*[([].*[)\]]|[\s_](m|km|mi|ft|eur|usd|gbp|chf))?$/i;
/** Names of numbers of which more is better. */
const SCORE_NAME =
  /score|confiden|similar|probab|likelihood|correlat|reliab|affinity|strength|coexpression|textmining|evidence|trust|pearson|spearman|jaccard|identity|pident|^experiment(al|s|ally_determined_interaction)$|(^|[^a-z])(conf|prob|sim|corr)($|[^a-z])/i;
const UNIT = /[([]\s*([^()[\]]{1,12}?)\s*[)\]]$|[\s_](m|km|mi|ft|s|min|h|ms|eur|usd|gbp|chf|met(?:er|re)s|miles)$/i;

/** Marks that say something of an edge's state: their names, the value that says it, and what to do. */
const STATES: readonly [RegExp, boolean, string][] = [
  [/^(is)?(existing|exists|built)$/, true, "If the edges that it marks cost nothing, name it with --existing."],
  [
    /^(is)?(inservice|active|enabled|brstatus)$/,
    false,
    "Remove the edges for which it is false, if they are out of use.",
  ],
];

/** The weights of a list of edges or lines. */
export interface Weighing {
  /** Absent where every edge counts 1, or the reader's own measure applies. */
  weights?: Float64Array;
  weightedBy: string;
  /** Whether `--existing` holds. The reader then makes the weight 0. */
  isBuilt: (index: number) => boolean;
}

export function isUsualWeightName(name: string): boolean {
  return USUAL_NAME.test(name.trim());
}

export function isScoreName(name: string): boolean {
  return SCORE_NAME.test(name);
}

/** Weighs features by the field that `--weight` names. `ownMeasure` describes what counts otherwise, if anything does. */
export function weighRecords(
  records: readonly Attributes[],
  placeOf: (index: number) => Place,
  noun: Fields["noun"],
  context: Context,
  ownMeasure?: string,
): Weighing {
  const fields = context.found.edgeFields = fieldsOfRecords(records, noun, placeOf);
  const { weight, transform } = context.settings;
  const measured = ownMeasure !== undefined && weight === undefined && transform === undefined;
  const price = measured && !context.settings.unweighted ? fields.find("cost") : undefined;
  if (price !== undefined && fields.holdsNumbers(price)) {
    context.warnings.push(
      `The lines count by their length, not by ${describeField(fields, price)}. --weight picks that.`,
    );
  }
  return weighBy(fields, measured ? undefined : chooseWeight(fields, fields.names, context), context, ownMeasure);
}

/**
 * Picks the field that holds the weights, or none if every edge counts 1. It never guesses: of the `offered` names,
 * only a usual one is taken unasked, or under `--transform` the only score.
 */
export function chooseWeight(
  fields: Fields,
  offered: readonly string[],
  { settings, warnings }: Context,
  hasOwnMeasure = false,
): string | undefined {
  const { weight, unweighted, transform, existing } = settings, { noun, holdsNumbers } = fields;
  if (unweighted || fields.count === 0) return undefined;
  const marks = existing === undefined ? undefined : fields.find(subjectOf(existing));
  const names = [...new Set(offered)].filter((name) => name !== marks);
  if (weight !== undefined) {
    const found = fields.find(weight);
    if (found !== undefined) return found;
    throw noFieldError(`The edges have no ${noun}`, weight, "--weight", names.filter(holdsNumbers));
  }
  const scores = names.filter((name) => isScoreName(name) && holdsNumbers(name));
  const usual = names.filter(isUsualWeightName);
  if (transform && usual.length === 0) {
    const score = scores.length === 1 ? scores[0] : scores.find((name) => sameName(name, "combined_score"));
    if (score !== undefined) return score;
  }
  const rivals = transform ? [...usual, ...scores] : usual;
  if (usual.length === 1 && rivals.length === 1) return usual[0];
  const plain = usual.find((name) => sameName(name, "weight"));
  if (plain !== undefined) {
    const others = listOf(rivals.filter((name) => name !== plain), "or");
    warnings.push(`The ${noun} ${show(plain)} gives the weights, not ${others}. --weight picks another.`);
    return plain;
  }
  if (usual.length === 0 && hasOwnMeasure) return undefined;
  const choices = usual.length > 0 ? rivals : names.filter(holdsNumbers);
  if (choices.length > 0) {
    throw new SteinerError(
      "invalid-input",
      `It is not clear which ${noun} holds the weights. Give --weight ${listOf(choices, "or", 20)}, ` +
        "or count every edge as 1 with --unweighted." +
        (!transform && choices.some(isScoreName) ? " A score also needs --transform, to make it a cost." : ""),
    );
  }
  if (names.length > 0) warnings.push(`Every edge counts 1, as there are no numbers in ${listOf(names, "or")}.`);
  return undefined;
}

/** Reads the weights from the field `name`, under `--transform`, and finds the edges that `--existing` marks. */
export function weighBy(
  fields: Fields,
  name: string | undefined,
  context: Context,
  ownMeasure: string = UNIT_WEIGHTS,
): Weighing {
  const { settings: { transform, unweighted }, found, warnings } = context;
  const { isBuilt, remark } = findBuilt(fields, context);
  warnOfUnusedStates(fields, context);
  if (name === undefined) {
    if (transform && fields.count > 0) throw noScoresError();
    return { weightedBy: (unweighted ? UNIT_WEIGHTS : ownMeasure) + remark, isBuilt };
  }
  found.weight = name;
  const described = describeField(fields, name), weights = new Float64Array(fields.numbers(name));
  weights.forEach((number, i) => {
    // What is built already needs no price. 1 is a valid score under every transform.
    if (Number.isNaN(number) && isBuilt(i)) weights[i] = 1;
    else if (!isWeight(number)) checkWeight(number, fields.values(name)[i], fields.placeOf(i));
  });
  if (!transform) {
    found.unit = UNIT.exec(name.slice(-40))?.slice(1).find(Boolean);
    if (isScoreName(name)) {
      warnings.push(
        `The weights are from ${described}, which sounds like a score, so the tree takes the links that score lowest. ` +
          "If more is better, give --transform one-minus, minus-log or inverse.",
      );
    }
  }
  return { weights, weightedBy: transformScores(weights, described, fields.placeOf, context) + remark, isBuilt };
}

function findBuilt(
  fields: Fields,
  { settings: { existing }, warnings }: Context,
): Pick<Weighing, "isBuilt"> & { remark: string } {
  if (existing === undefined) return { isBuilt: () => false, remark: "" };
  const built = holdsFor(fields, existing, "--existing");
  if (!built) throw noFieldError(`The edges have no ${fields.noun}`, subjectOf(existing), "--existing", fields.names);
  const count = built.filter(Boolean).length;
  if (count === 0) warnings.push(`--existing ${show(existing)} holds for no edge, so nothing counts as built.`);
  return { isBuilt: (index) => built[index], remark: count > 0 ? `; 0 for the ${count} built already` : "" };
}

function warnOfUnusedStates(fields: Fields, { settings: { existing }, warnings }: Context): void {
  for (const [pattern, telling, remedy] of STATES) {
    const name = fields.names.find((name) => pattern.test(plainName(name)));
    if (name === undefined || (existing !== undefined && (telling || fields.find(subjectOf(existing)) === name))) {
      continue;
    }
    const truths = fields.values(name).map(truthOf);
    if (truths.includes(telling) && truths.includes(!telling)) {
      warnings.push(`Every edge counts alike, whatever ${describeField(fields, name)} says. ${remedy}`);
    }
  }
}
