import { SteinerError } from "../../errors.ts";
import { nearMatches } from "../../input/near_matches.ts";
import { A_NUMBER, AN_ID, isId, isRecord, mustBe } from "../../input/values.ts";
import { listOf, show } from "../../input/wording.ts";
import type { Id } from "../../types.ts";
import type { Context, Question } from "../reading.ts";
import { plainName } from "./fields.ts";
import { type Amount, amountList } from "./sites.ts";

type Json = Record<string, unknown>;

const MEMBERS = ["terminals", "sources", "leaves", "groups", "prizes", "vertexCosts"] as const;
/** Limits that no method here keeps. */
const UNSUPPORTED =
  /^(budget|hops?|(max)?hops?(limit|constraints?)?|max(imum)?(degrees?|depth|edges|nodes|vertices|cost)|degree(limits?|bounds?|constraints?)|quota)$/;
/** Other tools' words for what changes the question, and the member that says it here. */
const OTHER_WORDS: readonly [RegExp, string][] = [
  [/^(roots?|source|depots?|plants?)$/, '"sources"'],
  [/^((node|vertex)?(prize|profit|penalty|penaltie|reward|revenue)s?)$/, '"prizes"'],
  [/^(node|vertex)(cost|weight)s?$/, '"vertexCosts"'],
  [/^(required|mandatory|terminal)(nodes|vertices)?$/, '"terminals"'],
  [/^(weights|costs)$/, "the edges themselves"],
  [
    /^(forbidden|excluded?|avoid|blocked|obstacles|fixed|existing|capacit(y|ies)|demands?|constraints|arcs)(nodes|vertices|edges)?$/,
    "",
  ],
];

/** What a JSON object asks. Members that would change the question, but are not known, are refused or pointed out. */
export function readJsonQuestion(json: Json, { warnings }: Context): Question {
  for (const [name, value] of Object.entries(json).slice(0, 100)) {
    if ((MEMBERS as readonly string[]).includes(name) || value === null) continue;
    if (UNSUPPORTED.test(plainName(name))) {
      const message = `${show(name)} sets a limit that is not supported here. Remove it to solve without that limit.`;
      throw new SteinerError("unsupported", message, { path: name });
    }
    const meant = OTHER_WORDS.find(([pattern]) => pattern.test(plainName(name)))?.[1] ??
      (listOf(nearMatches(name, [...MEMBERS, "directed"]).filter((near) => near !== name), "or") || undefined);
    if (meant !== undefined) {
      warnings.push(`The member ${show(name)} was not used.${meant && ` If it is to count, put it in ${meant}.`}`);
    }
  }
  const read = <Value>(name: string, as: (value: unknown, name: string) => Value) => {
    try {
      return json[name] === undefined || json[name] === null ? undefined : as(json[name], name);
    } catch (error) {
      if (!isRemark(json, name)) throw error;
      warnings.push(`The member ${show(name)} names no vertex, and was not used.`);
      return undefined;
    }
  };
  return {
    terminals: read("terminals", idsIn),
    sources: read("sources", idsIn),
    leaves: read("leaves", idsIn),
    groups: read("groups", groupsIn),
    prizes: read("prizes", amountsIn),
    vertexCosts: read("vertexCosts", amountsIn),
  };
}

/** Beside terminals, `sources` may credit the data and `groups` may label it: then they hold words, but no vertex. */
function isRemark(json: Json, name: string): boolean {
  const atoms = (value: unknown): unknown[] =>
    typeof value === "object" && value !== null ? Object.values(value).flatMap(atoms) : [value];
  if ((name !== "sources" && name !== "groups") || json.terminals === undefined) return false;
  const held = atoms(json[name]), words = new Set(held.map(String));
  const listed = [json.edges, json.links, json.nodes].flatMap((list) => Array.isArray(list) ? list : []);
  return held.some((atom) => typeof atom === "string") &&
    !listed.some((item) => atoms(item).some((atom) => words.has(String(atom))));
}

/** The members of the question that `json` has. */
export function questionMembers(json: Json): string[] {
  return MEMBERS.filter((name) => json[name] !== undefined);
}

/** NetworkX names the vertices of a grid by tuples, which arrive as lists: `[0, 1]` becomes "0 1". */
export function idAt(value: unknown, ...place: PropertyKey[]): Id {
  if (isId(value)) return value;
  if (Array.isArray(value) && value.length > 0 && value.every(isId)) return value.join(" ");
  throw mustBe(AN_ID, value, ...place);
}

export function idsIn(value: unknown, ...place: PropertyKey[]): Id[] {
  if (!Array.isArray(value)) {
    throw mustBe(place[0] === "terminals" ? "a list of the ids to connect" : "a list of ids", value, ...place);
  }
  return value.every(isId) ? value : value.map((id, i) => idAt(id, ...place, i));
}

export function groupsIn(value: unknown, name: string): Id[][] {
  if (!Array.isArray(value) && !isRecord(value)) throw mustBe("a list of lists of ids", value, name);
  const read = (group: unknown, key: PropertyKey) => {
    const ids = idsIn(group, name, key);
    if (ids.length === 0) throw mustBe("a group of at least one id", group, name, key);
    return ids;
  };
  return Array.isArray(value) ? value.map(read) : Object.keys(value).map((key) => read(value[key], key));
}

export function amountsIn(value: unknown, name: string): readonly Amount<Id>[] {
  if (!isRecord(value)) throw mustBe('an object of amounts by id, such as { "a": 9 }', value, name);
  const least = name === "vertexCosts" ? 0 : -Number.MAX_VALUE;
  const ids = Object.keys(value);
  return amountList(ids.length, (i) => {
    const id = ids[i], amount = value[id];
    if (typeof amount === "number" && amount >= least && amount < Infinity) return [id, amount];
    throw mustBe(least === 0 ? `${A_NUMBER} that is not negative` : A_NUMBER, amount, name, id);
  });
}
