import { SteinerError } from "../../../errors.ts";
import { isWeight } from "../../../input/values.ts";
import { listOf, show } from "../../../input/wording.ts";
import { toNumber } from "../../numbers.ts";
import { type Context, faultAt } from "../../reading.ts";
import { describeField, type Fields, isBlank, noFieldError } from "../fields.ts";

/** What a metre costs. */
export interface Rates {
  /** Feature → its rate, which is 0 where it is built already. */
  ofFeature: Float64Array;
  serviceLine: number;
  /** For a line that closes a gap. */
  other: number;
  /** Completes "length, times …". */
  from: string;
}

const ANY = "*", SERVICE_LINE = "service-line";
const EXAMPLE = `surface:asphalt=300,gravel=120,${ANY}=200,${SERVICE_LINE}=80`;

/**
 * Reads `--cost-per-metre`, which is `[NAME:]VALUE=RATE,…`. A bare rate is that of `*`. A `NAME` for which no value is
 * listed holds the rates itself.
 */
export function readRates(
  fields: Fields,
  isBuilt: (index: number) => boolean,
  { settings }: Context,
): Rates | undefined {
  const { costPerMetre: text, serviceLines, unweighted, transform } = settings;
  if (text === undefined) return undefined;
  if (unweighted || transform) {
    throw optionError(`contradicts --${unweighted ? "unweighted" : "transform"}. Give only one.`);
  }
  const [name, list] = splitName(text, fields), listed = readList(list);
  const any = listed.get(ANY), serviceLine = listed.get(SERVICE_LINE) ?? any;
  listed.delete(ANY);
  listed.delete(SERVICE_LINE);
  if (name === undefined && (listed.size > 0 || any === undefined)) {
    throw optionError(`must name the ${fields.noun} whose values it prices, as in ${EXAMPLE}.`);
  }
  const values = name === undefined ? [] : fields.values(name),
    numbers = name === undefined ? [] : fields.numbers(name);
  const unpriced = new Set<unknown>();
  const ofFeature = Float64Array.from({ length: fields.count }, (_, i) => {
    if (isBuilt(i)) return 0;
    const isOwn = listed.size === 0 && !isBlank(values[i]);
    if (isOwn && !isWeight(numbers[i])) {
      const remedy = `Correct it, or give each value a rate, as in --cost-per-metre ${EXAMPLE}.`;
      throw faultAt(fields.placeOf(i), `${show(values[i])} is no cost for a metre. ${remedy}`);
    }
    const rate = isOwn ? numbers[i] : listed.get(keyOf(values[i])) ?? any;
    if (rate === undefined) unpriced.add(values[i] ?? "");
    return rate ?? 0;
  });
  if (unpriced.size > 0) {
    const cause = `has no rate for ${listOf([...unpriced], "and", 20)} in ${describeField(fields, name!)}.`;
    throw optionError(`${cause} Add VALUE=RATE for each, or ${ANY}=RATE for all the rest.`);
  }
  if (serviceLines && serviceLine === undefined) {
    throw optionError(`has no rate for service lines. Add ${SERVICE_LINE}=RATE, as in ${EXAMPLE}.`);
  }
  return {
    ofFeature,
    serviceLine: serviceLine ?? 0,
    other: any ?? ofFeature.reduce((most, rate) => Math.max(most, rate), 0),
    from: name === undefined ? `${any} a metre` : `a rate by ${describeField(fields, name)}`,
  };
}

/** Names and values may hold colons themselves, as in OpenStreetMap, so the longest name that exists is meant. */
function splitName(text: string, fields: Fields): [name: string | undefined, list: string] {
  const head = text.split(/[=,]/, 1)[0], words = head.split(":");
  if (!Number.isNaN(toNumber(head)) || (words.length === 1 && text[head.length] === "=")) return [undefined, text];
  for (let count = Math.min(words.length, 8); count > 0; count--) {
    const word = words.slice(0, count).join(":"), name = text[word.length] === "=" ? undefined : fields.find(word);
    if (name !== undefined) return [name, text.slice(word.length + 1)];
  }
  throw noFieldError(`The edges have no ${fields.noun}`, words[0], "--cost-per-metre", fields.names);
}

function readList(list: string): Map<string, number> {
  return new Map(
    list.split(",").filter((item) => item.trim() !== "").map((item, i) => {
      const mark = item.lastIndexOf("="), rate = toNumber(item.slice(mark + 1));
      // A bare number further on is more likely the rest of a decimal comma.
      if (!isWeight(rate) || (mark < 0 && i > 0)) {
        throw optionError(`has ${show(item)} in place of VALUE=RATE, as in ${EXAMPLE}.`);
      }
      return [mark < 0 ? ANY : keyOf(item.slice(0, mark)), rate];
    }),
  );
}

function keyOf(value: unknown): string {
  if (value === undefined || typeof value === "object") return "";
  return Number.isNaN(toNumber(value)) ? String(value).trim().toLowerCase() : String(toNumber(value));
}

function optionError(fault: string): SteinerError {
  return new SteinerError("invalid-option", `--cost-per-metre ${fault}`, { path: "costPerMetre" });
}
