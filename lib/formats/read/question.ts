import { SteinerError } from "../../errors.ts";
import type { Point, PointSet } from "../../geo/types.ts";
import { checkLimit } from "../../input/limits.ts";
import { unknownTerminalsError } from "../../input/unknown_terminals.ts";
import { counted, listOf } from "../../input/wording.ts";
import type { Id } from "../../types.ts";
import type { Purpose } from "../open_file.ts";
import { type Context, type Question, type Reading, within } from "../reading.ts";
import type { Position } from "../types.ts";
import type { Fields } from "./fields.ts";

/** A vertex by its id, or a place that has yet to meet the graph. */
export type Site = Id | Point;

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

export function isPoint(site: Site): site is Point {
  return typeof site === "object";
}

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
    isPoint(site) || ground.isVertex(site) && !ground.ownPoints ? site : pointNamed.get(String(site)) ?? site;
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
  wanted.directed = settings.directed || own.directed;
  // An empty list from the caller takes the input's own away.
  if (sources?.length === 0 && wanted.sources?.length === 0) delete wanted.sources;
  const question = keepKnown(wanted, ground, context);
  const hasPoints = lists.some(({ pointSet }) => pointSet);
  // Only a map, or a graph with points to place, needs to know.
  const used = new Set<Site>();
  for (const part of hasPoints || ground.ownPoints ? PARTS : []) {
    for (const site of sitesIn(question, part)) used.add(site);
  }
  const pointSets = lists.flatMap(({ pointSet }) => {
    const points = pointSet?.points.filter((point) => used.has(point)) ?? [];
    return pointSet && points.length > 0 ? { ...pointSet, points } : [];
  });
  return { question, ids: [...used].filter((site): site is Id => !isPoint(site)), pointSets };
}

/** Of points with one name, the first has it. */
export function pointsByName(lists: readonly SiteList[]): Map<string, Point> {
  const named = new Map<string, Point>();
  for (const { pointSet } of lists) {
    for (const point of pointSet?.points ?? []) {
      if (point.name !== undefined && !named.has(point.name)) named.set(point.name, point);
    }
  }
  return named;
}

/** Turns each point into its vertex, or leaves it out if it has none. */
export function locate(question: Question<Site>, vertexOf: (point: Point) => Id | undefined): Question {
  return mapSites(question, (site) => isPoint(site) ? vertexOf(site) : site);
}

function sitesIn<From>(question: Question<From>, part: Part): readonly From[] {
  if (part === "groups") return question.groups?.flatMap((group) => group) ?? [];
  return (part === "prizes" || part === "vertexCosts" ? question[part]?.map(([site]) => site) : question[part]) ?? [];
}

/** Replaces each site, or drops it. To drop all of one kind would leave another question, so that is refused. */
export function mapSites<From, To>(question: Question<From>, replace: (site: From) => To | undefined): Question<To> {
  const keep = <Item>(items: readonly (Item | undefined)[], what?: string): readonly Item[] => {
    if (!items.includes(undefined)) return items as readonly Item[];
    const kept = items.filter((item) => item !== undefined);
    if (what === undefined || kept.length > 0) return kept;
    const remedy = "Check that the graph and the list use the same names and the same coordinates.";
    throw new SteinerError("invalid-input", `--skip-missing would leave out every ${what}. ${remedy}`);
  };
  const replaceInPair = (pair: readonly [From, number]) => {
    const other = replace(pair[0]);
    if (other === undefined) return undefined;
    return (Object.is(other, pair[0]) ? pair : [other, pair[1]]) as readonly [To, number];
  };
  const { terminals, sources, leaves, groups, prizes, vertexCosts, directed } = question;
  return {
    ...(terminals && { terminals: keep(terminals.map(replace), "terminal") }),
    ...(sources && { sources: keep(sources.map(replace), "source") }),
    ...(leaves && { leaves: keep(leaves.map(replace)) }),
    ...(groups && { groups: groups.map((group, g) => keep(group.map(replace), `member of group ${g + 1}`)) }),
    ...(prizes && { prizes: keep(prizes.map(replaceInPair), "prize") }),
    ...(vertexCosts && { vertexCosts: keep(vertexCosts.map(replaceInPair)) }),
    ...(directed && { directed }),
  };
}

/** Refuses ids that are not in the graph, or drops them with a warning if the caller allows that. */
function keepKnown(question: Question<Site>, ground: Ground, { settings, warnings }: Context): Question<Site> {
  const isKnown = (site: Site) => isPoint(site) || ground.isVertex(site);
  for (const part of PARTS) {
    const sites = sitesIn(question, part), [noun, plural] = NOUNS[part];
    if (part !== "groups") checkLimit(settings.limits, "vertices", sites.length);
    const missing = [...new Set(sites.filter((site): site is Id => !isKnown(site)))];
    if (missing.length === 0) continue;
    const ids = ground.ids ?? ground.ownPoints?.points.flatMap(({ name }) => name ?? []) ?? [];
    if (!settings.skipMissing) throw unknownTerminalsError(missing, ids, {}, NOUNS[part]);
    const subject = counted(
      missing.length,
      `${noun} is not in the graph and was`,
      `${plural} are not in the graph and were`,
    );
    warnings.push(`${subject} left out: ${listOf(missing, "and", 20)}.`);
  }
  return mapSites(question, (site) => isKnown(site) ? site : undefined);
}
