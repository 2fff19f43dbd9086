import { SteinerError } from "../../errors.ts";
import { show } from "../../input/wording.ts";
import { type Context, faultAt, type Reading } from "../reading.ts";
import type { Ends } from "../table/choose_ends.ts";
import type { Columns } from "../table/column_fields.ts";
import type { EdgeHeader } from "../table/edge_header.ts";
import type { Shapes } from "../table/geometry_column.ts";
import { findOneWays, findPricedWays, routingCost, withoutClosures } from "./edge_ways.ts";
import { applyWays, type WeightedEdge } from "./directions.ts";
import { chooseWeight, weighBy } from "./edge_weights.ts";
import { subjectOf } from "./fields.ts";
import type { EdgeGeometry } from "./map/edge_geometry.ts";

/** Columns that name an edge or its kind, often by a number. */
const NO_WEIGHT = /^(|[fg]?id|(edge|link)_?id|key|predicate|relation|interaction)$/i;

/** Which columns of a table are taken already. */
export interface Layout {
  header?: EdgeHeader;
  ends: Ends;
  shapes?: Shapes;
}

/** Gives the edges of a table their weights, courses and directions, from its other columns. */
export async function weighEdges(
  edges: WeightedEdge[],
  columns: Columns,
  layout: Layout,
  context: Context,
): Promise<Reading> {
  const name = layout.header ? weightByName(columns, layout, context) : weightByPosition(columns, layout, context);
  const isMeasured = name === undefined && !context.settings.unweighted;
  const map = layout.shapes && await readCourses(edges, columns, layout.shapes, isMeasured, context);
  const lengths = isMeasured ? map?.lengths : undefined;
  const measure = map && lengths && (await import("./map/prices.ts")).describeLength(map.geometry);
  if (lengths) context.found.unit = map?.geometry.unit;
  const { weights = lengths, weightedBy, isBuilt } = weighBy(withoutClosures(columns, name), name, context, measure);
  edges.forEach((edge, e) => {
    edge[2] = isBuilt(e) ? 0 : weights ? weights[e] : 1;
    if (!(edge[2] >= 0)) {
      throw faultAt(columns.placeOf(e), "this edge has no line to measure. Give it one, or pick a --weight.");
    }
  });
  let recordAt: Reading["edgeRecords"];
  const reading = {
    edges,
    weightedBy,
    isBuilt,
    edgeRecords: (e: number) => (recordAt ??= columns.records(layout.shapes?.columns))(e),
    ...(map && { nodes: map.nodes, geometry: map.geometry, splits: true }),
  };
  const directed = context.settings.directed ?? false;
  const ways = findPricedWays(columns, name, context) ?? (directed ? findOneWays(columns, context) : undefined);
  return ways ? applyWays(reading, ways, directed, context) : reading;
}

/** Lines that are not `needed` for the weights are no reason to refuse a table. */
async function readCourses(
  edges: readonly WeightedEdge[],
  { rows }: Columns,
  { texts }: Shapes,
  needed: boolean,
  context: Context,
): Promise<EdgeGeometry | undefined> {
  const { geometryOfEdges } = await import("./map/edge_geometry.ts");
  try {
    return await geometryOfEdges(edges, texts, context, (e) => rows.at(e).line);
  } catch (error) {
    if (needed || !(error instanceof SteinerError) || error.code !== "invalid-input") throw error;
    context.warnings.push(`The geometry was not used. ${error.message}`);
    return undefined;
  }
}

function weightByName(columns: Columns, { header, ends, shapes }: Layout, context: Context): string | undefined {
  const { unweighted } = context.settings, { names } = header!;
  const tooWide = columns.rows.find((row) => row.width > names.length);
  if (tooWide && !unweighted) {
    throw faultAt(
      tooWide.line,
      `this row has ${tooWide.width} cells, but the header has ${names.length}. ` +
        "Name every column, and put quotes around a cell that holds the delimiter, such as a decimal comma.",
    );
  }
  const offered = names.filter((name, c) => !ends.includes(c) && !shapes?.columns.includes(c) && !NO_WEIGHT.test(name));
  // Coordinates beside the ends may be there only for drawing, but a line is there to be measured.
  const isMeasured = shapes !== undefined && (shapes.columns.length === 1 || !offered.some(columns.holdsNumbers));
  return routingCost(columns, context) ?? chooseWeight(columns, offered, context, isMeasured);
}

function weightByPosition(columns: Columns, { ends, shapes }: Layout, { settings }: Context): string | undefined {
  const { weight, unweighted, existing } = settings, width = columns.names.length;
  if (unweighted) return undefined;
  if (weight !== undefined) {
    const remedy = width > 2 ? `Give --weight with a column's number, up to ${width}.` : "Leave --weight out.";
    if (columns.find(weight) !== undefined) return weight;
    throw new SteinerError("invalid-option", `The edge list has no column ${show(weight)}. ${remedy}`);
  }
  const others = columns.names.filter((name, c) =>
    !ends.includes(c) && !shapes?.columns.includes(c) && name !== (existing && subjectOf(existing))
  );
  // Words between or before the ends are a relation or an id.
  const choices = others.filter((name) => Number(name) > Math.max(...ends) + 1 || columns.holdsNumbers(name));
  if (choices.length === 0 || (choices.length === 1 && Number(choices[0]) > Math.max(...ends) + 1)) return choices[0];
  const range = choices.length > 1 ? `from ${choices[0]} to ${choices.at(-1)}` : choices[0];
  throw faultAt(
    columns.rows.find((row) => row.width === width)!.line,
    `this row has ${width} cells and no header names them, so it is not clear which is the weight. ` +
      `Give --weight with its number, ${range}, or --unweighted. ` +
      `The ends are taken from columns ${ends[0] + 1} and ${ends[1] + 1}, unless --ends names others.`,
  );
}
