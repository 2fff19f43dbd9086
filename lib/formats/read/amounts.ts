/** The prizes and vertex costs among the fields of a list of sites. */
import { SteinerError } from "../../errors.ts";
import { joinedList } from "../../input/lazy_list.ts";
import { counted, listOf, show } from "../../input/wording.ts";
import { type Context, faultAt, type Question } from "../reading.ts";
import { describeField, type Fields, isBlank, plainName } from "./fields.ts";
import { inList, type SiteList } from "./question.ts";
import { type Amount, amountList, SiteSet, sitesOf } from "./sites.ts";

export const PRIZE_NAME: RegExp =
  /^(node|vertex)?(prize|profit|revenue|reward|penalty|penalties|benefit)s?(eur|usd|gbp|chf)?$/;
const VERTEX_COST_NAME = /^(node|vertex)?(cost|weight)s?$/;
/** In a list of terminals, these may be meant as prizes too. */
const RANK_NAME = /prize|profit|revenue|reward|benefit|score|^(weight|value|amount|log2?(fc|foldchange)|\d+)$/;
const P_VALUE_NAME = /^(adj|adjusted)?[pq](val|value)?(adj|adjusted)?$|^fdr$/;

export function amountNames({ fields, keys = [] }: SiteList): string[] {
  return fields?.names.filter((name) => !keys.includes(name) && fields.holdsNumbers(name)) ?? [];
}

/** `--prize` speaks of the files of prizes if they have such a field, or else of the input, or else of the terminals. */
export function readPrizes(lists: readonly SiteList[], context: Context): Map<SiteList, readonly Amount[]> {
  const { prize } = context.settings;
  const named = (list: SiteList) => prize === undefined ? undefined : list.fields?.find(prize);
  const carrier = ["prize", "network", "terminal"].find((kind) =>
    lists.some((list) => list.purpose === kind && named(list))
  );
  if (prize !== undefined && !carrier) {
    throw new SteinerError(
      "invalid-option",
      `Only sources or groups have ${show(prize)}. Give prizes with --prizes-file.`,
    );
  }
  const prizes = new Map<SiteList, readonly Amount[]>();
  for (const list of lists) {
    inList(list, () => {
      const name = (list.purpose === carrier ? named(list) : undefined) ??
        (list.purpose === "prize" ? choosePrize(list) : undefined);
      if (name === undefined) return;
      prizes.set(list, readAmounts(list, name, "prize"));
      warnOfOddPrizes(list, name, prizes.get(list)!, context);
    });
  }
  return prizes;
}

function choosePrize(list: SiteList): string {
  const numeric = amountNames(list), usual = numeric.filter((name) => PRIZE_NAME.test(plainName(name)));
  const choices = usual.length > 0 ? usual : numeric;
  if (choices.length === 1) return choices[0];
  throw new SteinerError(
    "invalid-input",
    choices.length === 0
      ? "there are no amounts. Give each id or point its prize, or pass the file as --terminals-file."
      : `it is not clear which ${list.fields!.noun} holds the prizes. Give --prize ${listOf(choices, "or", 20)}.`,
  );
}

function warnOfOddPrizes(
  { label, purpose, sites, fields }: SiteList,
  name: string,
  prizes: readonly Amount[],
  { warnings }: Context,
): void {
  const warn = (count: number, one: string, many: string, rest: string) =>
    count > 0 && warnings.push(`${label}: ${counted(count, one, many)} ${rest}`);
  let negative = 0;
  for (const [, amount] of prizes) if (amount < 0) negative++;
  warn(negative, "prize is", "prizes are", "negative, and a negative prize is a cost for using that vertex.");
  const repeats = prizes.length - new SiteSet(sitesOf(prizes)).size;
  warn(repeats, "row repeats", "rows repeat", "an id. The prizes of one vertex were added up.");
  if (purpose === "prize") {
    warn(sites.length - prizes.length, "entry has", "entries have", "no amount, and so no prize.");
  }
  if (P_VALUE_NAME.test(plainName(name))) {
    const remedy = "For p-values, give their negative logarithm.";
    warnings.push(
      `${label}: the prizes are from ${describeField(fields!, name)}, and larger counts as better. ${remedy}`,
    );
  }
}

/** A site that several lists price has the last one's cost. */
export function readVertexCosts(
  lists: readonly SiteList[],
  { settings: { vertexCost } }: Context,
): readonly Amount[] | undefined {
  if (vertexCost === undefined) return undefined;
  const all = joinedList(lists.map((list) => {
    const name = list.fields?.find(vertexCost);
    return name === undefined ? [] : inList(list, () => readAmounts(list, name, "vertex cost"));
  }));
  const priced = new SiteSet(), last: number[] = [];
  for (let i = 0; i < all.length; i++) last[priced.add(all.at(i)![0])] = i;
  return amountList(last.length, (i) => all.at(last[i]));
}

/** The sites that have a number in the field `name`. A blank is no amount, and any other text is a fault. */
function readAmounts(list: SiteList, name: string, noun: "prize" | "vertex cost"): readonly Amount[] {
  const fields = list.fields as Fields, amounts = fields.numbers(name);
  let written: readonly unknown[] | undefined;
  return amountList(amounts.length, (i) => {
    if (Number.isFinite(amounts[i]) && (amounts[i] >= 0 || noun === "prize")) return [list.sites[i], amounts[i]];
    if (isBlank((written ??= fields.values(name))[i])) return undefined;
    const expected = noun === "prize" ? "a finite number" : "a finite number from 0 up";
    throw faultAt(
      fields.placeOf(i),
      `the ${noun} ${show(written[i])} is not ${expected}. Correct it, or leave it blank.`,
    );
  });
}

/** Numbers that would change the question are never passed over in silence. */
export function warnOfUnusedAmounts(lists: readonly SiteList[], own: Question, { settings, warnings }: Context): void {
  const { prize, prizeFiles, vertexCost } = settings;
  for (const list of lists) {
    const { purpose, label, fields } = list;
    const unused = (...patterns: RegExp[]) =>
      amountNames(list).find((name) =>
        patterns.some((pattern) => pattern.test(plainName(name))) &&
        ![prize, vertexCost].some((word) => word && fields!.find(word) === name)
      );
    const warn = (name: string | undefined, remedy: string) =>
      name !== undefined && warnings.push(`${label}: ${describeField(fields!, name)} was not used. ${remedy}`);
    if (prize === undefined && prizeFiles.length === 0) {
      if (purpose === "terminal") {
        warn(
          unused(PRIZE_NAME, RANK_NAME),
          "Every terminal must be connected. For prizes, give the file as --prizes-file.",
        );
      } else if (purpose === "network" && !own.prizes) {
        warn(unused(PRIZE_NAME), "If it holds prizes, name it with --prize.");
      }
    }
    if (vertexCost === undefined && (purpose === "source" || purpose === "network" && !own.vertexCosts)) {
      warn(unused(VERTEX_COST_NAME), "If a vertex in the tree costs this, name it with --vertex-cost.");
    }
  }
}
