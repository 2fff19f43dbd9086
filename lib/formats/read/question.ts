import { SteinerError } from "../../errors.ts";
import type { FilePoint, PointSet } from "../../geo/point_table.ts";
import { checkLimit } from "../../input/limits.ts";
import { unknownTerminalsError } from "../../input/unknown_terminals.ts";
import { VertexNumbers } from "../../input/vertex_numbers.ts";
import { counted, listOf } from "../../input/wording.ts";
import type { Id } from "../../types.ts";
import type { Purpose } from "../open_file.ts";
import { type Context, type Question, type Reading, within } from "../reading.ts";
import type { Position } from "../types.ts";
import type { Fields } from "./fields.ts";
import { type Amount, amountList, isPoint, type Site, SiteSet, sitesOf } from "./sites.ts";

/** The sites of one file, each with its fields. */
export interface SiteList {
  /** `network` for the input's own vertices or points. */
  purpose: Purpose;
  label: string;
  sites: readonly Site[];
  fields?: Fields;
  /** The fields that say which site it is, and so hold no amounts. */
  keys?: readonly string[];
  /** Where the file's shape, and not a field, makes the groups. */
  groups?: Site[][];
  /** Present where the sites are points. */
  pointSet?: PointSet;
}

/** What the input offers to ask about. */
export interface Ground extends Pick<Reading, "question" | "vertices"> {
  isVertex: (id: Id) => boolean;
  /** Where near matches are sought. */
  ids?: readonly Id[];
  positionOf?: (id: Id) => Position | undefined;
  /** A map's own points, which are its terminals unless they are given another part. */
  ownPoints?: PointSet;
}

/** A question whose ids are all known, with the vertices and the points that it mentions, each once. */
export interface Asked {
  question: Question<Site>;
  ids: Id[];
  pointSets: PointSet[];
}

/** What a message calls one site and several of each member. */
const NOUNS = {
  terminals: ["terminal", "terminals"],
  sources: ["source", "sources"],
  leaves: ["leaf", "leaves"],
  groups: ["group member", "group members"],
  prizes: ["prized id", "prized ids"],
  vertexCosts: ["priced id", "priced ids"],
} as const;

type Part = keyof typeof NOUNS;
const PARTS = Object.keys(NOUNS) as Part[];

/** Runs `read`, and names the list's file in its refusals. */
export function inList<Value>({ purpose, label }: SiteList, read: () => Value): Value {
  return purpose === "network" ? read() : within(label, read);
}

/** Puts the caller's flags and files in the place of what the input asks itself, member by member. */
export async function askQuestion(context: Context, ground: Ground): Promise<Asked> {
  return askOfLists(await readLists(ground, context), ground, context);
}

/** A map's own points, and the contents of every side file. */
export async function readLists(ground: Ground, context: Context): Promise<SiteList[]> {
  const { terminalFiles, sourceFiles, prizeFiles, groupFiles } = context.settings;
  const hasLists = ground.ownPoints ||
    [terminalFiles, sourceFiles, prizeFiles, groupFiles].some(({ length }) => length > 0);
  return hasLists ? (await import("./side_files.ts")).readSiteLists(ground, context) : [];
}

/** The second half of `askQuestion`. */
export async function askOfLists(lists: readonly SiteList[], ground: Ground, context: Context): Promise<Asked> {
  const { settings } = context, { vertices, question: own = {} } = ground;
  const { terminals, sources, leaves, prize, vertexCost, sourceWhere, id, coordinates } = settings;
  if (vertices) {
    lists = [{ purpose: "network", label: "The input", sites: vertices.ids, fields: vertices.fields }, ...lists];
  }
  const pointNamed = pointsByName(lists);
  const resolve = (site: Site) =>
    isPoint(site) || ground.isVertex(site) && !ground.ownPoints ? site : pointNamed(site) ?? site;
  await context.pause?.();
  const needsFields = lists.length > 0 || (prize ?? vertexCost ?? sourceWhere ?? id ?? coordinates) !== undefined;
  const wanted = mapSites(
    needsFields ? (await import("./roles.ts")).castRoles(lists, own, resolve, context) : {
      ...own,
      terminals: terminals ?? own.terminals,
      sources: sources ?? own.sources,
      leaves: leaves ?? own.leaves,
    },
    resolve,
  );
  if (settings.directed || own.directed) wanted.directed = true;
  // An empty list from the caller takes the input's own away.
  if (sources?.length === 0 && wanted.sources?.length === 0) delete wanted.sources;
  await context.pause?.();
  const question = keepKnown(wanted, ground, context);
  const hasPoints = lists.some(({ pointSet }) => pointSet);
  // Only a map, or a graph with points to place, needs to know.
  const used = new SiteSet();
  for (const part of hasPoints || ground.ownPoints ? PARTS : []) {
    for (const sites of listsIn(question, part)) for (const site of sites) used.add(site);
  }
  const pointSets = lists.flatMap(({ pointSet }) => {
    const points = pointSet?.points.filter((point) => used.has(point)) ?? [];
    return pointSet && points.length > 0 ? { ...pointSet, points } : [];
  });
  return { question, ids: used.ids, pointSets };
}

/** Finds points by their names. Of those with one name, the first has it. */
export function pointsByName(lists: readonly SiteList[]): (name: Id) => FilePoint | undefined {
  const sets = lists.flatMap(({ pointSet }) => pointSet ?? []), points: FilePoint[] = [];
  let names: VertexNumbers | undefined;
  return (name) => {
    if (sets.length === 0) return undefined;
    if (!names) {
      names = new VertexNumbers(0);
      for (const set of sets) {
        for (const point of set.points) if (point.name !== undefined && names.addNew(point.name)) points.push(point);
      }
    }
    return names.has(name) ? points[names.find(name)] : undefined;
  };
}

/** Turns each point into its vertex, or leaves it out if it has none. */
export function locate(question: Question<Site>, vertexOf: (point: FilePoint) => Id | undefined): Question {
  return mapSites(question, (site) => isPoint(site) ? vertexOf(site) : site);
}

function listsIn<From>(question: Question<From>, part: Part): readonly (readonly From[])[] {
  if (part === "groups") return question.groups ?? [];
  return [part === "prizes" || part === "vertexCosts" ? sitesOf(question[part]) : question[part] ?? []];
}

/** Like `map`, but gives the list itself if no item changes. Groups may have millions of members. */
function mappedIfChanged<From, To>(list: readonly From[], replace: (item: From) => To): readonly To[] {
  let mapped: To[] | undefined;
  for (let i = 0; i < list.length; i++) {
    const item = list.at(i)!, other = replace(item);
    if (!Object.is(other, item)) mapped ??= list.map((same) => same as unknown as To);
    if (mapped) mapped[i] = other;
  }
  return mapped ?? list as readonly unknown[] as readonly To[];
}

/** Replaces each site, or drops it. To drop all of one kind would leave another question, so that is refused. */
export function mapSites<From, To>(question: Question<From>, replace: (site: From) => To | undefined): Question<To> {
  const requireSome = <Item>(kept: readonly Item[], given: readonly unknown[], what?: string): readonly Item[] => {
    if (what === undefined || kept.length > 0 || given.length === 0) return kept;
    const remedy = "Check that the graph and the list use the same names and the same coordinates.";
    throw new SteinerError("invalid-input", `--skip-missing would leave out every ${what}. ${remedy}`);
  };
  const ofSites = (sites: readonly From[], what?: string) => {
    const others = mappedIfChanged(sites, replace);
    const kept = others.includes(undefined) ? others.filter((site) => site !== undefined) : others as readonly To[];
    return requireSome(kept, sites, what);
  };
  const ofAmounts = (amounts: readonly Amount<From>[], what?: string) => {
    const kept = amountList(amounts.length, (i): Amount<To> | undefined => {
      const [site, amount] = amounts.at(i)!, other = replace(site);
      return other === undefined ? undefined : [other, amount];
    });
    return requireSome(kept, amounts, what);
  };
  const { terminals, sources, leaves, groups, prizes, vertexCosts, directed } = question;
  return {
    ...(terminals && { terminals: ofSites(terminals, "terminal") }),
    ...(sources && { sources: ofSites(sources, "source") }),
    ...(leaves && { leaves: ofSites(leaves) }),
    ...(groups && { groups: groups.map((group, g) => ofSites(group, `member of group ${g + 1}`)) }),
    ...(prizes && { prizes: ofAmounts(prizes, "prize") }),
    ...(vertexCosts && { vertexCosts: ofAmounts(vertexCosts) }),
    ...(directed && { directed }),
  };
}

/** Refuses ids that are not in the graph, or drops them with a warning if the caller allows that. */
function keepKnown(question: Question<Site>, ground: Ground, { settings, warnings }: Context): Question<Site> {
  const isKnown = (site: Site) => isPoint(site) || ground.isVertex(site);
  let isWhole = true;
  for (const part of PARTS) {
    const lists = listsIn(question, part), [noun, plural] = NOUNS[part], unknown = new SiteSet();
    if (part !== "groups") checkLimit(settings.limits, "vertices", lists[0].length);
    for (const sites of lists) for (const site of sites) if (!isKnown(site)) unknown.add(site);
    if (unknown.size === 0) continue;
    isWhole = false;
    const missing = unknown.ids;
    const ids = ground.ids ?? ground.ownPoints?.points.flatMap(({ name }) => name ?? []) ?? [];
    if (!settings.skipMissing) throw unknownTerminalsError(missing, ids, {}, NOUNS[part]);
    const subject = counted(
      missing.length,
      `${noun} is not in the graph and was`,
      `${plural} are not in the graph and were`,
    );
    warnings.push(`${subject} left out: ${listOf(missing, "and", 20)}.`);
  }
  return isWhole ? question : mapSites(question, (site) => isKnown(site) ? site : undefined);
}
