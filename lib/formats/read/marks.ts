import { SteinerError } from "../../errors.ts";
import { counted, show } from "../../input/wording.ts";
import { type Context, faultAt } from "../reading.ts";
import { describeField, type Fields, isBlank, plainName, truthOf } from "./fields.ts";
import type { SiteList } from "./question.ts";
import type { Site } from "./sites.ts";

type Part = "terminals" | "sources" | "leaves";

/** The names of fields of true and false that say which sites play a part. */
const MARK_NAMES: Record<Part, RegExp> = {
  terminals: /^(is)?(terminals?|term|required|mandatory)(node|vertex|flag)?\??$/,
  sources: /^(is)?source\??$/,
  leaves: /^(is)?leaf\??$/,
};
const ROLE_NAME = /^(node|vertex)?(role|type|kind|class)$/;
const ROLE =
  /^(terminal|source|leaf|prize|steiner|nonterminal|junction|optional|relay|candidate|normal|other|)(node|vertex|point)?$/;
/** Other words for a choice, which may or may not be the choice of terminals. */
const CHOICE_NAME = /^(is|to|must)?(select(ed)?|connect(ed)?|included?|use|active|chosen|keep|target|seed)\??$/;
/** A name that asks a question, as `is_customer` and `hasDemand` do, so that 0 and 1 below it are no amounts. */
const ASKS = /^([Ii]s|[Hh]as|IS|HAS)([ _.-]|(?<=[a-z])[A-Z])/;
/** Among the kinds of a list's entries, these suggest that it is a list of all vertices. */
const TELLING_KIND = /^(terminal|nonterminal|steiner|junction|optional|relay)(node|vertex|point)?$/;
/** Each is read whole. */
const MOST_FIELDS = 8;

export function isMarkName(name: string): boolean {
  return Object.values(MARK_NAMES).some((pattern) => pattern.test(plainName(name)));
}

/** The sites that a list marks as terminals, sources or leaves: by a field of true and false, or by a field of roles. */
export function readMarks(
  { purpose, label, sites, fields, keys = [] }: SiteList,
  { settings, warnings }: Context,
): Partial<Record<Part, Site[]>> {
  if (!fields) return {};
  const named = (pattern: RegExp) =>
    fields.names.filter((name) => !keys.includes(name) && pattern.test(plainName(name))).slice(0, MOST_FIELDS);
  const marks: Partial<Record<Part, Site[]>> = {};
  for (const part of Object.keys(MARK_NAMES) as Part[]) {
    const needed = part === "terminals" && purpose === "terminal";
    const found =
      named(MARK_NAMES[part]).map((name) => ({ name, truths: truthsIn(fields, name, needed) })).find(({ truths }) =>
        truths
      ) ??
        named(ROLE_NAME).map((name) => ({ name, truths: rolesIn(fields, name, part) })).find(({ truths }) => truths);
    // Where every entry has source 1, that is where its data came from.
    if (!found || (part === "sources" && fields.values(found.name).every((value) => String(value) === "1"))) continue;
    const chosen = sites.filter((_, i) => found.truths![i]), field = describeField(fields, found.name);
    if (chosen.length === 0) {
      if (needed && settings.prize === undefined) {
        throw new SteinerError("invalid-input", `${field} marks no terminal. Mark some, or remove it.`);
      }
      continue;
    }
    marks[part] = chosen;
    if (part !== "terminals" && purpose !== "source" && settings[part] === undefined) {
      const count = part === "sources" ? counted(chosen.length, "source") : counted(chosen.length, "leaf", "leaves");
      warnings.push(`${label}: ${field} marks ${count}. --${part} replaces such marks.`);
    }
  }
  const isChoice = (name: string) => {
    const truths = truthsIn(fields, name, false);
    return truths?.includes(true) && truths.includes(false) && !isMarkName(name) &&
      (CHOICE_NAME.test(plainName(name)) ||
        fields.noun === "column" && (ASKS.test(name) || !fields.holdsNumbers(name)));
  };
  const tellsKinds = (name: string) => {
    const telling = fields.values(name).map((kind) => typeof kind === "string" && TELLING_KIND.test(plainName(kind)));
    return telling.includes(true) && telling.includes(false);
  };
  const choice = purpose === "terminal" && !marks.terminals &&
    ([...named(CHOICE_NAME), ...named(/./)].find(isChoice) ?? named(ROLE_NAME).find(tellsKinds));
  if (choice) {
    const remedy = 'To connect only some, mark them true or false under the name "terminal".';
    warnings.push(`${label}: ${describeField(fields, choice)} was not used, so every entry is a terminal. ${remedy}`);
  }
  return marks;
}

/** A field of other words, such as the name of an airport's terminal, marks nothing. One of both may hold a slip. */
function truthsIn(fields: Fields, name: string, strict: boolean): boolean[] | undefined {
  const values = fields.values(name), truths = values.map(truthOf), odd = truths.indexOf(undefined);
  if (values.every(isBlank)) return undefined;
  if (odd < 0) return truths as boolean[];
  const plain = truths.filter((truth, i) => truth !== undefined && !isBlank(values[i])).length;
  if (plain < truths.filter((truth) => truth === undefined).length) return undefined;
  if (!strict) return MARK_NAMES.terminals.test(plainName(name)) ? truths.map(Boolean) : undefined;
  const message = `${show(values[odd])} in ${describeField(fields, name)} is neither true nor false. Correct it.`;
  throw faultAt(fields.placeOf(odd), message);
}

function rolesIn(fields: Fields, name: string, part: Part): boolean[] | undefined {
  const roles = fields.values(name).map((value) => ROLE.exec(typeof value === "string" ? plainName(value) : "")?.[1]);
  if (roles.includes(undefined) || !roles.includes("terminal")) return undefined;
  return roles.map((role) => role === { terminals: "terminal", sources: "source", leaves: "leaf" }[part]);
}
