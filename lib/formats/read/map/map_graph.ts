import { SteinerError } from "../../../errors.ts";
import { extendGeometry } from "../../../geo/courses.ts";
import { lengthOf, metricOf } from "../../../geo/metric.ts";
import { EDGE_KINDS, type Geometry } from "../../../geo/types.ts";
import { courseOf, endsOf, Positions } from "../../positions.ts";
import type { Context, Reading } from "../../reading.ts";
import { fieldsOfRecords } from "../fields.ts";
import { geometryOf } from "./coordinates.ts";
import { priceLengths, type Pricing } from "./prices.ts";

/** A graph with what the options of maps make of it. */
export interface MappedGraph extends Reading {
  pricing?: Pricing;
}

/**
 * Applies `--crs` and `--cost-per-metre` to a graph that names its vertices, and notes what its edges stand for.
 * A reader sets `geometry.lonLat` where the names of the coordinates say so. The system decides the rest.
 */
export async function mapGraph(reading: Reading, weights: ArrayLike<number>, context: Context): Promise<MappedGraph> {
  const { edges, edgeRecords, isBuilt = () => false } = reading, positions = new Positions(reading);
  const geometry = await settleSystem(reading, positions, context);
  const metric = metricOf(geometry?.lonLat ?? false, geometry?.unit);
  const properties = edgeRecords ? edges.map((_, edge) => edgeRecords(edge)) : [];
  // A table's rows are not its edges where closed directions were dropped, or opposite ones added.
  const records = context.settings.costPerMetre === undefined ? [] : edges.map((_, edge) => properties[edge] ?? {});
  const fields = fieldsOfRecords(records, context.found.edgeFields?.noun ?? "attribute", (edge) => `Edge ${edge + 1}`);
  const instance = { ...reading, terminals: [], geometry };
  const length = new Float64Array(edges.length).map((_, edge) => {
    const course = courseOf(instance, positions, edge);
    return course ? lengthOf(course.flat(), metric) : NaN;
  });
  const hasWeights = context.found.weight !== undefined ||
    edges.some((_, edge) => weights[edge] !== 1 && !isBuilt(edge));
  const measured = hasWeights && !isMeasured(reading, context) ? { weights, lengths: length } : undefined;
  const pricing = priceLengths(fields, isBuilt, metric, measured, context), { rates } = pricing;
  const mapped: MappedGraph = { ...reading, pricing };
  if (rates) {
    if (!hasWeights && length.some(Number.isNaN)) {
      throw new SteinerError("invalid-option", "--cost-per-metre needs lengths. Name their field with --weight.");
    }
    const inMetres = (edge: number) =>
      measured ? weights[edge] * pricing.metresInWeight : length[edge] / (metric.metre ?? 1);
    mapped.edges = edges.map((edge, e) => [...endsOf(edge), rates.ofFeature[e] * inMetres(e)]);
    mapped.weightedBy = pricing.describe(hasWeights ? reading.weightedBy : "length");
  }
  if (!geometry) return mapped;
  const kind = new Uint8Array(edges.length).map((_, edge) => EDGE_KINDS.indexOf(isBuilt(edge) ? "existing" : "new"));
  const feature = new Int32Array(edges.length).map((_, edge) => edgeRecords ? edge : -1);
  return { ...mapped, geometry: extendGeometry(geometry, { stretches: { length, kind, feature, properties } }) };
}

/** Whether the weights are the lengths of the courses. */
function isMeasured({ splits }: Reading, { found }: Context): boolean {
  return splits === true && found.weight === undefined;
}

async function settleSystem(
  { geometry, splits }: Reading,
  positions: Positions,
  context: Context,
): Promise<Geometry | undefined> {
  const { crs, serviceLines } = context.settings;
  if (splits) return geometry;
  // Bare x and y may be a drawing's, so they are not taken for degrees.
  const isLocated = geometry?.lonLat || geometry?.crs !== undefined || (crs !== undefined && positions.size > 0);
  if (!isLocated) return geometry ?? (serviceLines ? { lonLat: false } : undefined);
  const settled = await geometryOf(geometry?.crs, () => positions.values(), context);
  return { ...settled, ...(geometry?.lines && { lines: geometry.lines }) };
}
