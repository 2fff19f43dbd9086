import { SteinerError } from "../../errors.ts";
import { listOf, show } from "../../input/wording.ts";
import { isScoreName, isUsualWeightName } from "../read/edge_weights.ts";
import { noFieldError, subjectOf } from "../read/fields.ts";
import type { Context } from "../reading.ts";
import type { Columns } from "./column_fields.ts";
import { type EndPair, findAxisPairs, isRelationName, isRowName, isTraitName, SURE_RANK } from "./column_names.ts";
import { inCommon, type Profile, profileOf, share, sharingPairs } from "./column_values.ts";
import type { EdgeHeader } from "./edge_header.ts";
import type { Shapes } from "./geometry_column.ts";

/** The columns of an edge's two ends. */
export type Ends = readonly [source: number, target: number];

/** The values of all pairs are compared. */
const MOST_CANDIDATES = 16;
/** Enough lines for many of them to meet. */
const ROWS_TRACED = 2000;

/** The ends that `--ends` names, or that the header's words leave no doubt of. */
export function namedEnds(
  columns: Columns,
  header: EdgeHeader | undefined,
  { settings: { ends } }: Context,
): Ends | undefined {
  if (ends) {
    const [source, target] = ends.map((word) => {
      const name = columns.find(word);
      if (name === undefined) throw noFieldError("The table has no column", word, "--ends with two of", columns.names);
      return columns.columnOf(name);
    });
    if (source !== target) return [source, target];
    throw new SteinerError("invalid-option", "--ends names one column twice. Give two different ones.");
  }
  const sure = header?.pairs.filter(({ rank }) => rank <= SURE_RANK) ?? [];
  const isFit = (column: number) => profileOf(columns.rows, column).kind !== "other";
  // A column with a hole is refused later, by its line, unless another pair is as good a name for the ends.
  const rivals = sure.filter(({ rank }) => Math.max(1, rank) === Math.max(1, sure[0].rank)).slice(0, MOST_CANDIDATES);
  const isExact = sure[0]?.rank === 0 &&
    !columns.rows.slice(0, 20).some((row) => /^\d+[.,]\d*[1-9]$/.test(row.cell(sure[0].first)));
  const pair = rivals.length > 1 && !isExact
    ? rivals.find(({ first, second }) => isFit(first) && isFit(second)) ?? sure[0]
    : sure[0];
  return pair && !isPeriod(pair, columns) ? [pair.first, pair.second] : undefined;
}

/** `start` and `end` may be times or positions, beside two other columns that share their names. */
function isPeriod({ first, second, markers, stem }: EndPair, { rows, names }: Columns): boolean {
  if (stem.length > 0 || !/^(start|begin) /.test(markers) || names.length < 4) return false;
  if (!/^\d/.test(rows.at(0).cell(first))) return false;
  const profiles = names.slice(0, MOST_CANDIDATES).map((_, column) => profileOf(rows, column));
  const others = profiles.filter(({ column, kind }) => kind === "text" && column !== first && column !== second);
  return !share(profileOf(rows, first), profileOf(rows, second)) && sharingPairs(others).length > 0;
}

/** The first two columns, where the first is no id, and they have far more values in common than any other two. */
export function leadingEnds({ rows, names }: Columns): Ends | undefined {
  const isAxis = findAxisPairs(names).some(({ first, second }) => Math.min(first, second) < 2);
  if (isAxis || names.length < 2 || names.slice(0, 2).some((name) => name === "" || isUsualWeightName(name))) {
    return undefined;
  }
  const open = [...names.keys()].filter((c) => c < 2 || !(isTraitName(names[c]) || isUsualWeightName(names[c])));
  const profiles = open.slice(0, MOST_CANDIDATES).map((column) => profileOf(rows, column)), [a, b] = profiles;
  const mayBeId = a.kind === "integer" && !a.repeats && (a.counts || isRowName(names[0]));
  if (mayBeId || a.kind !== b.kind || !share(a, b)) return undefined;
  const isRival = ([one, other]: Profile[]) => other !== b && 2 * inCommon(one, other) > inCommon(a, b);
  return sharingPairs(profiles).some(isRival) ? undefined : [0, 1];
}

/** The ends under a header that does not name them, by the values of the columns that are not `taken`. */
export function endsByValues(columns: Columns, header: EdgeHeader, context: Context): Ends {
  const { names } = header, { weight, existing } = context.settings;
  const taken = [weight, existing && subjectOf(existing)].map((word) => word && columns.find(word));
  const open = [...names.keys()].filter((c) =>
    names[c] !== "" && !isUsualWeightName(names[c]) && !taken.includes(names[c])
  );
  const likely = open.filter((c) => !isRelationName(names[c]) && !isTraitName(names[c]) && !isScoreName(names[c]));
  if (open.length === 2) return [open[0], open[1]];
  const profiles = (likely.length < 2 ? open : likely).slice(0, MOST_CANDIDATES).map((c) => profileOf(columns.rows, c))
    .filter(({ kind }) => kind !== "other");
  const ends = settle(profiles, header);
  if (ends) return ends;
  const example = sharingPairs(profiles).at(-1)?.map(({ column }) => names[column]).join();
  throw unclearEnds(`Its columns are ${listOf(names.filter(Boolean), "and", 20)}.`, example);
}

function settle(profiles: readonly Profile[], { names, pairs }: EdgeHeader): Ends | undefined {
  const endsOf = ([a, b]: readonly Profile[]): Ends => [a.column, b.column];
  const namesRows = ({ column, repeats }: Profile) => !repeats && isRowName(names[column]);
  const sharing = sharingPairs(profiles.filter((profile) => !namesRows(profile)));

  const faint = pairs.filter(({ first, second, rank }) =>
    rank > SURE_RANK && profiles.filter(({ column }) => column === first || column === second).length === 2
  );
  if (faint.length === 1) {
    const { first, second, stem } = faint[0];
    const [one, other] = profiles.filter(({ column }) => column === first || column === second);
    const rivals = sharing.filter((pair) => !pair.includes(one) && !pair.includes(other));
    if (rivals.every(([a, b]) => stem.length === 0 && inCommon(a, b) <= inCommon(one, other))) return [first, second];
  }
  if (profiles.length === 2) {
    const hasId = profiles.some((profile) => namesRows(profile) && profile.counts);
    return hasId && !share(profiles[0], profiles[1]) ? undefined : endsOf(profiles);
  }

  const texts = sharingPairs(profiles.filter(({ kind }) => kind === "text"));
  if (texts.length > 0) return texts.length === 1 ? endsOf(texts[0]) : undefined;
  // Numbers are alike by chance, so they settle it only where every rival is a mere count of the rows.
  const uncounted = sharing.filter((pair) => pair.every(({ counts }) => !counts));
  const leads = (pair: readonly Profile[]) => sharing.length === 1 && pair[1].column === 1 && pair[0].repeats;
  if (uncounted.length === 1 && (uncounted[0].every(({ repeats }) => repeats) || leads(uncounted[0]))) {
    return endsOf(uncounted[0]);
  }

  const rest = profiles.filter((profile) => !namesRows(profile)), [a, b] = rest;
  if (b === undefined || a.kind !== b.kind || rest.filter(({ kind }) => kind === a.kind).length > 2) return undefined;
  // "name,neighbour,lanes" lists a tree by its vertices.
  const mayBeEnd = (profile: Profile) =>
    namesRows(profile) && /^(id|name)$/i.test(names[profile.column]) && share(profile, a);
  if (a.kind === "integer") return share(a, b) && !profiles.some(mayBeEnd) ? endsOf(rest) : undefined;
  return sharing.length === 0 ? endsOf(rest) : undefined;
}

/**
 * Beside lines, a table need not have ends at all. Two columns are those if the lines show that they name their tips,
 * or if they share their values under names such as `a` and `b`.
 */
export function endsBesideLines({ rows, names }: Columns, { pairs }: EdgeHeader, shapes: Shapes): Ends | undefined {
  const top = rows.slice(0, ROWS_TRACED), tips = shapes.texts.slice(0, ROWS_TRACED).map(tipsOf);
  const namesTips = (pair: readonly Profile[]) => {
    const places = new Map<string, string[]>();
    return top.every((row, i) =>
      tips[i].length === 0 || pair.every(({ column }) => {
        const left = tips[i].filter((tip) => places.get(row.cell(column))?.includes(tip) ?? true);
        return places.set(row.cell(column), left) && left.length > 0;
      })
    ) && places.size > 0;
  };
  const isNamed = ([a, b]: readonly Profile[]) =>
    pairs.some(({ first, second, markers, stem }) =>
      first === a.column && second === b.column && stem.length === 0 && markers !== "left right"
    );
  const open = [...names.keys()].filter((c) => !shapes.columns.includes(c) && !isTraitName(names[c]));
  const sharing = sharingPairs(open.slice(0, MOST_CANDIDATES).map((column) => profileOf(rows, column)));
  const traced = sharing.filter(namesTips), fitting = traced.length === 1 ? traced : sharing.filter(isNamed);
  return fitting.length === 1 ? [fitting[0][0].column, fitting[0][1].column] : undefined;
}

/** The first and the last position of a line in well-known text, as they are written. */
function tipsOf(text: string): string[] {
  const positions = text.slice(text.indexOf("(") + 1).split(",");
  return positions.length < 2 ? [] : [positions[0], positions.at(-1)!].map((tip) => tip.replace(/[()]/g, "").trim());
}

/** Without a header the ends come first, unless the values show an id or a relation in their place. */
export function endsByPosition(columns: Columns, { settings: { weight } }: Context): Ends {
  const { rows, names } = columns, weighed = weight === undefined ? -1 : Number(weight) - 1;
  const startsWithWords = rows.at(0).width > 2 && !/^[\d.+-]/.test(rows.at(0).cell(2));
  if (names.length < 3 || weighed === 2 || (names.length === 3 && !startsWithWords && weighed < 0)) return [0, 1];
  const profiles = [0, 1, 2, 3].filter((c) => c < names.length && c !== weighed).slice(0, 3).map((c) =>
    profileOf(rows, c)
  );
  const [a, b, c] = profiles;
  if (c === undefined) return [a.column, b.column];
  if (a.counts && b.repeats && c.repeats && share(b, c)) {
    throw unclearEnds(
      "It has no header, and its first column may only count the rows.",
      `${b.column + 1},${c.column + 1}`,
    );
  }
  const others = share(a, b)
    ? []
    : sharingPairs(profiles).filter(([one, other]) => one.kind === "text" && other.kind === "text");
  const [source, target] = others.length === 1 ? others[0] : profiles;
  return [source.column, target.column];
}

export function unclearEnds(reason: string, example?: string): SteinerError {
  return new SteinerError(
    "invalid-input",
    `It is not clear which two columns of the table are an edge's ends. ${reason} ` +
      `Name them with --ends${example === undefined ? "" : `, as in --ends ${show(example)}`}.`,
  );
}
