import { show } from "../../input/wording.ts";
import type { Ways } from "./directions.ts";
import { weighBy } from "./edge_weights.ts";
import { describeField, type Fields, isBlank, plainName, truthOf } from "./fields.ts";
import { type Context, faultAt } from "../reading.ts";

/** The column that prices an edge against its direction, as pgRouting's `reverse_cost` does for `cost`. */
function reverseOf({ names }: Fields, name: string | undefined): string | undefined {
  if (name === undefined) return undefined;
  const plain = plainName(name), wanted = [`reverse${plain}`, `${plain}reverse`, `rev${plain}`, `r${plain}`];
  return names.find((other) => wanted.includes(plainName(other)));
}

/** Where `cost` has a `reverse_cost`, it is the weight unless the caller says otherwise. */
export function routingCost(fields: Fields, { settings: { weight, unweighted } }: Context): string | undefined {
  const cost = fields.find("cost");
  return weight === undefined && !unweighted && reverseOf(fields, cost) !== undefined ? cost : undefined;
}

/** The fields to read the weight `name` from. If it has a reverse, a negative number only closes a way, and counts 1. */
export function withoutClosures(fields: Fields, name: string | undefined): Fields {
  if (reverseOf(fields, name) === undefined) return fields;
  return { ...fields, numbers: (name) => fields.numbers(name).map(asOpen) };
}

function asOpen(cost: number): number {
  return cost < 0 ? 1 : cost;
}

/** The two ways of each edge, where there is a `reverse_cost`. A blank there closes that way, as a negative does. */
export function findPricedWays(fields: Fields, weight: string | undefined, context: Context): Ways | undefined {
  const gate = [weight, fields.find("cost")].find((name) => reverseOf(fields, name) !== undefined);
  // Without a `cost` beside it, a `reverse_cost` still says which edges run both ways.
  const reverse = reverseOf(fields, gate ?? (context.settings.directed ? "cost" : undefined));
  if (reverse === undefined) return undefined;
  const along = gate === undefined ? [] : fields.numbers(gate), written = fields.values(reverse);
  const against = fields.numbers(reverse).map((number, e) => isBlank(written[e]) ? -1 : number);
  const open = { ...fields, numbers: () => against.map(asOpen) };
  const back = gate !== undefined && gate === weight ? weighBy(open, reverse, { ...context, found: {} }) : undefined;
  return (e, cost) => [
    along[e] < 0 ? Infinity : cost,
    against[e] < 0 ? Infinity : back && !back.isBuilt(e) ? back.weights![e] : cost,
  ];
}

export function isOneWayName(name: string): boolean {
  return /^(is)?(oneway|directed)$/.test(plainName(name));
}

/**
 * 1 if a word in lower case lets an edge run along its direction only, −1 if against it, and 0 if both ways. Where
 * Geofabrik's B for "both" stands in the column, F and T are "from" and "to", not false and true.
 */
export function signOf(word: string, isGeofabrik: boolean): number | undefined {
  if (isGeofabrik && /^[bft]$/.test(word)) return "tbf".indexOf(word) - 1;
  if (/^(-1|reverse|tf)$/.test(word)) return -1;
  const truth = word === "ft" || truthOf(word);
  return truth === undefined ? undefined : Number(truth);
}

/** Reads `oneway` as OpenStreetMap and Geofabrik write it, `directed`, Gephi's `Type`, or Omics Integrator's U and D. */
export function findOneWays(fields: Fields, { warnings }: Context): Ways | undefined {
  const wordsIn = (name: string) => fields.values(name).map((value) => String(value ?? "").toLowerCase());
  const flag = fields.names.find(isOneWayName);
  const name = flag ?? fields.names.filter((name) => /^(type|direction(ality)?|4)$/.test(plainName(name))).slice(0, 4)
    .find((name) => wordsIn(name).every((word) => /^(u|d|(un)?directed)$/.test(word)));
  if (name === undefined) return undefined;
  const words = wordsIn(name), isGeofabrik = words.includes("b");
  const signs = words.map((word, e) => {
    if (flag === undefined) return word[0] === "d" ? 1 : 0;
    const sign = signOf(word, isGeofabrik);
    if (sign !== undefined) return sign;
    throw faultAt(
      fields.placeOf(e),
      `${show(word)} in ${describeField(fields, name)} is no direction. Write yes, no or -1.`,
    );
  });
  if (signs.some((sign) => sign !== 1)) {
    warnings.push(`Edges run one way or both as ${describeField(fields, name)} says.`);
  }
  return (e, cost) => [signs[e] < 0 ? Infinity : cost, signs[e] > 0 ? Infinity : cost];
}
