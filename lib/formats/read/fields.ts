import { SteinerError } from "../../errors.ts";
import { listOf, show } from "../../input/wording.ts";
import { toNumber } from "../numbers.ts";
import { faultAt, type Place } from "../reading.ts";

export type Attributes = Readonly<Record<string, unknown>>;

/** The named values of a list of edges, vertices or points: a table's columns, or attributes, or properties. */
export interface Fields {
  readonly noun: "attribute" | "column" | "property";
  /** The length of the list. */
  readonly count: number;
  /** A column without a name goes by its number. */
  readonly names: readonly string[];
  /** The field that a caller's word stands for. */
  find(word: string): string | undefined;
  /** Whether any of its values is a number. */
  holdsNumbers(name: string): boolean;
  values(name: string): readonly unknown[];
  /** NaN where a value is no number. */
  numbers(name: string): readonly number[];
  recordAt(index: number): Attributes;
  placeOf(index: number): Place;
}

/** The fields of objects, which may all inherit defaults from one prototype. O(size). */
export function fieldsOfRecords(
  records: readonly Attributes[],
  noun: Fields["noun"],
  placeOf: (index: number) => Place,
): Fields {
  const numeric = new Map<string, boolean>();
  const note = (record: Attributes) => {
    for (const name of Object.keys(record)) {
      if (!numeric.get(name)) numeric.set(name, !Number.isNaN(toNumber(record[name])));
    }
  };
  records.forEach(note);
  note(Object.getPrototypeOf(records[0] ?? {}) ?? {});
  const names = [...numeric.keys()];
  return {
    noun,
    count: records.length,
    names,
    find: (word) => findName(names, word),
    holdsNumbers: (name) => numeric.get(name) ?? false,
    values: (name) => records.map((record) => record[name]),
    numbers: (name) => records.map((record) => toNumber(record[name])),
    recordAt: (index) => records[index],
    placeOf,
  };
}

export function sameName(a: string, b: string): boolean {
  return a.trim().toLowerCase() === b.trim().toLowerCase();
}

export function findName(names: readonly string[], word: string): string | undefined {
  return names.includes(word) ? word : names.find((name) => sameName(name, word));
}

/** A field's name without what varies between writers: case, spaces, punctuation, a unit and a leading `#`. */
export function plainName(name: string): string {
  return name.slice(0, 80).normalize("NFKC").toLowerCase().replace(/[([].*|[\s_.:#%-]/g, "");
}

/** `the column "cost"`, or `column 3`. */
export function describeField({ noun }: Fields, name: string): string {
  return noun === "column" && /^\d+$/.test(name) ? `column ${name}` : `the ${noun} ${show(name)}`;
}

/** The error for a flag that names no field. `lack` is a clause such as "The edges have no column". */
export function noFieldError(lack: string, word: string, flag: string, choices: readonly string[]): SteinerError {
  const remedy = choices.length > 0 ? `Give ${flag} ${listOf([...new Set(choices)], "or", 20)}.` : `Leave ${flag} out.`;
  return new SteinerError("invalid-option", `${lack} ${show(word)}. ${remedy}`);
}

/** Whether a value says that there is none. */
export function isBlank(value: unknown): boolean {
  return value === undefined || value === null ||
    (typeof value === "string" && /^(|-|#?n\/?a|nan|null|none)$/i.test(value.trim()));
}

// As spreadsheets and databases write them, in the commonest languages.
const TRUE = /^(true|t|yes|y|x|1([.,]0+)?|wahr|ja|j|vrai|oui|verdadero|verdadeiro|vero|s[ií]|sim|waar|[✓✔])$/i;
const FALSE = /^(false|f|no|n|0([.,]0+)?|falsch|nein|faux|non|falso|não|onwaar|nee)$/i;

/** What a mark says, where a blank says no. Undefined for any other value. */
export function truthOf(value: unknown): boolean | undefined {
  if (isBlank(value)) return false;
  const word = typeof value === "object" ? "" : String(value).trim();
  return TRUE.test(word) ? true : FALSE.test(word) ? false : undefined;
}

/** The field in a condition `NAME` or `NAME=VALUE`. */
export function subjectOf(condition: string): string {
  return condition.split("=", 1)[0];
}

/** For which items a condition holds: `NAME` is true or 1, or `NAME=VALUE`. Undefined if there is no such field. */
export function holdsFor(fields: Fields, condition: string, flag: string): boolean[] | undefined {
  const subject = subjectOf(condition), name = fields.find(subject);
  if (name === undefined) return undefined;
  const wanted = condition.slice(subject.length + 1);
  return fields.values(name).map((value, i) => {
    if (subject !== condition) {
      return typeof value !== "object" &&
        (sameName(String(value ?? ""), wanted) || toNumber(value) === toNumber(wanted));
    }
    const truth = truthOf(value);
    if (truth !== undefined) return truth;
    const remedy = `Correct it, or give the value that counts: ${flag} NAME=VALUE.`;
    throw faultAt(
      fields.placeOf(i),
      `${show(value)} in ${describeField(fields, name)} is neither true nor false. ${remedy}`,
    );
  });
}
