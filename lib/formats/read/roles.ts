import { SteinerError } from "../../errors.ts";
import { groupBy } from "../../graph/group_by.ts";
import { joinedList } from "../../input/lazy_list.ts";
import { counted, show } from "../../input/wording.ts";
import type { Context, Question } from "../reading.ts";
import { amountNames, readPrizes, readVertexCosts, warnOfUnusedAmounts } from "./amounts.ts";
import { holdsFor, isBlank, noFieldError, plainName, subjectOf } from "./fields.ts";
import { readMarks } from "./marks.ts";
import { inList, type SiteList } from "./question.ts";
import { isPoint, type Site, SiteSet, sitesOf } from "./sites.ts";

export const GROUP_NAME: RegExp = /^(group|set|cluster|pathway|zone)s?(id|name|no|nr)?$/;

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
  const sourceSites = new SiteSet(sources?.map(resolve));
  const terminalsOf = (list: SiteList): readonly Site[] | undefined => {
    const { terminals } = marksOf.get(list)!;
    if (terminals || (list === input && !list.pointSet)) return terminals;
    const others = new SiteSet();
    for (const optional of list === input ? [sitesOf(prizes), ...groups ?? []] : [sitesOf(prizesOf.get(list))]) {
      for (const site of optional) others.add(resolve(site));
    }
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
function joined<Item>(lists: readonly (readonly Item[] | undefined)[]): readonly Item[] | undefined {
  return lists.some(Boolean) ? joinedList(lists.map((list) => list ?? [])) : undefined;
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
