import { SteinerError } from "../../errors.ts";
import { groupBy } from "../../graph/group_by.ts";
import { counted, listOf, show } from "../../input/wording.ts";
import { type Context, faultAt, type Question, within } from "../reading.ts";
import { describeField, type Fields, holdsFor, isBlank, noFieldError, plainName, subjectOf } from "./fields.ts";
import { readMarks } from "./marks.ts";
import { isPoint, type Site, type SiteList } from "./question.ts";

export const PRIZE_NAME: RegExp =
  /^(node|vertex)?(prize|profit|revenue|reward|penalty|penalties|benefit)s?(eur|usd|gbp|chf)?$/;
const VERTEX_COST_NAME = /^(node|vertex)?(cost|weight)s?$/;
/** In a list of terminals, these may be meant as prizes too. */
const RANK_NAME = /prize|profit|revenue|reward|benefit|score|^(weight|value|amount|log2?(fc|foldchange)|\d+)$/;
const P_VALUE_NAME = /^(adj|adjusted)?[pq](val|value)?(adj|adjusted)?$|^fdr$/;
export const GROUP_NAME: RegExp = /^(group|set|cluster|pathway|zone)s?(id|name|no|nr)?$/;

type Amount = readonly [Site, number];

/**
 * Gives every site of the lists its part in the question. What the caller gives for a member replaces what the input
 * says of it, in `own` or else in the marks of its vertices. `resolve` turns the name of a point into that point.
 */
export function castRoles(
  lists: readonly SiteList[],
  own: Question,
  resolve: (site: Site) => Site,
  context: Context,
): Question<Site> {
  const { settings } = context;
  checkFieldsExist(lists, context);
  const listsFor = (purpose: SiteList["purpose"]) => lists.filter((list) => list.purpose === purpose);
  const [input] = listsFor("network"), terminalLists = listsFor("terminal");
  const markable = lists.filter(({ purpose }) => purpose !== "group");
  const marksOf = new Map(markable.map((list) => [list, inList(list, () => readMarks(list, context))]));
  const marked = (part: "terminals" | "sources" | "leaves", chosen: readonly SiteList[]) =>
    joined(chosen.map((list) => marksOf.get(list)![part]));
  const sideLists = [...terminalLists, ...listsFor("prize")];

  const prizesOf = readPrizes(lists, context);
  const prizes = joined([...prizesOf.values()]) ?? own.prizes;
  const groups = joined(listsFor("group").map((list) => inList(list, () => readGroups(list)))) ?? own.groups;
  const sources = joined([
    settings.sources,
    ...listsFor("source").map((list) => marksOf.get(list)!.sources ?? list.sites),
    ...[...listsFor("network"), ...sideLists].map((list) => inList(list, () => sourcesWhere(list, context))),
  ]) ?? marked("sources", sideLists) ?? own.sources ?? marked("sources", listsFor("network"));
  if (settings.sourceWhere !== undefined && sources?.length === 0) {
    throw new SteinerError(
      "invalid-option",
      `--source-where ${show(settings.sourceWhere)} holds for no vertex or point.`,
    );
  }

  // To stand in a list makes a terminal only of a site that the list gives no other part.
  const sourceSites = new Set(sources?.map(resolve));
  const terminalsOf = (list: SiteList): readonly Site[] | undefined => {
    const { terminals } = marksOf.get(list)!;
    if (terminals || (list === input && !list.pointSet)) return terminals;
    const optional = list === input
      ? [...prizes?.map(([site]) => site) ?? [], ...groups?.flat() ?? []]
      : prizesOf.get(list)?.map(([site]) => site) ?? [];
    const others = new Set(optional.map(resolve));
    const rest = list.sites.filter((site) => !others.has(resolve(site)) && !(isPoint(site) && sourceSites.has(site)));
    if (prizesOf.has(list) && (list !== input || rest.length > 0)) {
      context.warnings.push(
        `${list.label}: whatever has a prize may be left out. ` +
          `${counted(rest.length, "entry has", "entries have")} none, and must be connected.`,
      );
    }
    return rest;
  };
  const given = joined([settings.terminals, ...terminalLists.map(terminalsOf), marked("terminals", listsFor("prize"))]);
  warnOfUnusedAmounts(lists, own, context);
  return {
    terminals: given ?? own.terminals ?? (input && terminalsOf(input)),
    sources,
    leaves: settings.leaves ?? marked("leaves", sideLists) ?? own.leaves ?? marked("leaves", listsFor("network")),
    groups,
    prizes,
    vertexCosts: readVertexCosts(lists, context) ?? own.vertexCosts,
  };
}

/** The lists that are there, end to end. Undefined if none is. */
function joined<Item>(lists: readonly (readonly Item[] | undefined)[]): Item[] | undefined {
  return lists.some(Boolean) ? lists.flatMap((list) => list ?? []) : undefined;
}

function inList<Value>({ purpose, label }: SiteList, read: () => Value): Value {
  return purpose === "network" ? read() : within(label, read);
}

function amountNames({ fields, keys = [] }: SiteList): string[] {
  return fields?.names.filter((name) => !keys.includes(name) && fields.holdsNumbers(name)) ?? [];
}

/** A flag that names a field must find it somewhere. */
function checkFieldsExist(lists: readonly SiteList[], { settings }: Context): void {
  const { prize, vertexCost, sourceWhere, id, coordinates = [] } = settings;
  const flags: (readonly [string, string | undefined])[] = [
    ["--prize", prize],
    ["--vertex-cost", vertexCost],
    ["--source-where", sourceWhere && subjectOf(sourceWhere)],
    ["--id", id],
    ...coordinates.map((axis) => ["--coordinates", axis] as const),
  ];
  for (const [flag, word] of flags) {
    if (word === undefined || lists.some(({ fields }) => fields?.find(word) !== undefined)) continue;
    const isAmount = flag === "--prize" || flag === "--vertex-cost";
    const choices = lists.flatMap((list) => isAmount ? amountNames(list) : list.fields?.names ?? []);
    throw noFieldError("No vertex or point has an attribute or column", word, flag, choices);
  }
}

function sourcesWhere({ sites, fields }: SiteList, { settings: { sourceWhere } }: Context): Site[] | undefined {
  const holds = fields && sourceWhere !== undefined ? holdsFor(fields, sourceWhere, "--source-where") : undefined;
  return holds && sites.filter((_, i) => holds[i]);
}

/** `--prize` speaks of the files of prizes if they have such a field, or else of the input, or else of the terminals. */
function readPrizes(lists: readonly SiteList[], context: Context): Map<SiteList, Amount[]> {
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
  const prizes = new Map<SiteList, Amount[]>();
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
  const negative = prizes.filter(([, amount]) => amount < 0).length;
  warn(negative, "prize is", "prizes are", "negative, and a negative prize is a cost for using that vertex.");
  const repeats = prizes.length - new Set(prizes.map(([site]) => site)).size;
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
function readVertexCosts(lists: readonly SiteList[], { settings: { vertexCost } }: Context): Amount[] | undefined {
  return vertexCost === undefined ? undefined : [
    ...new Map(lists.flatMap((list) => {
      const name = list.fields?.find(vertexCost);
      return name === undefined ? [] : inList(list, () => readAmounts(list, name, "vertex cost"));
    })),
  ];
}

/** The sites that have a number in the field `name`. A blank is no amount, and any other text is a fault. */
function readAmounts(list: SiteList, name: string, noun: "prize" | "vertex cost"): Amount[] {
  const fields = list.fields as Fields, written = fields.values(name);
  return fields.numbers(name).flatMap((amount, i): Amount[] => {
    if (Number.isFinite(amount) && (amount >= 0 || noun === "prize")) return [[list.sites[i], amount]];
    if (isBlank(written[i])) return [];
    const expected = noun === "prize" ? "a finite number" : "a finite number from 0 up";
    throw faultAt(
      fields.placeOf(i),
      `the ${noun} ${show(written[i])} is not ${expected}. Correct it, or leave it blank.`,
    );
  });
}

function readGroups({ sites, fields, groups }: SiteList): Site[][] {
  if (groups) return groups;
  const names = fields?.names.filter((name) => GROUP_NAME.test(plainName(name))) ?? [];
  const name = names.length === 1 ? names[0] : fields?.find("group");
  if (!fields || name === undefined) {
    throw new SteinerError("invalid-input", 'there are no groups. Give one group a line, or a column "group".');
  }
  const values = fields.values(name), members = [...sites.keys()].filter((i) => !isBlank(values[i]));
  return Array.from(groupBy(members, (i) => JSON.stringify(values[i])).values(), (group) => group.map((i) => sites[i]));
}

/** Numbers that would change the question are never passed over in silence. */
function warnOfUnusedAmounts(lists: readonly SiteList[], own: Question, { settings, warnings }: Context): void {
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
