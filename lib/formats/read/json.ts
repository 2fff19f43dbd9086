import { SteinerError } from "../../errors.ts";
import { checkLimit } from "../../input/limits.ts";
import { checkOptions, plainOptions } from "../../input/option_table.ts";
import { SOLVE_OPTIONS } from "../../input/options.ts";
import { AN_INSTANCE, isId, isRecord, mustBe } from "../../input/values.ts";
import { show } from "../../input/wording.ts";
import type { Edge, Node } from "../../types.ts";
import { toNumber } from "../numbers.ts";
import type { Context, Reading } from "../reading.ts";
import type { ParsedInstance } from "../types.ts";
import { OWN_WEIGHTS, refuseWeightName, UNIT_WEIGHTS } from "./own_weights.ts";
import { truthOf } from "./fields.ts";
import { readJsonQuestion } from "./json_question.ts";

export type Json = Record<string, unknown>;
export type JsonFormat = "json" | "node-link" | "graphology";

/** Tells the kinds of JSON apart by their top-level members. */
export function detectJsonFormat(json: unknown): JsonFormat | "geojson" {
  if (!isRecord(json)) return "json";
  if (typeof json.type === "string" && !("edges" in json || "links" in json)) return "geojson";
  if (Array.isArray(json.edges) && Array.isArray(json.edges[0])) return "json";
  if ("links" in json || "multigraph" in json || "directed" in json && "graph" in json) return "node-link";
  if (isRecord(json.elements) && !("edges" in json)) return "node-link";
  const node: unknown = Array.isArray(json.nodes) ? json.nodes[0] : undefined;
  const keyed = isRecord(node) ? "key" in node && !("id" in node) : isRecord(json.options) && "multi" in json.options;
  return keyed ? "graphology" : "json";
}

/** Reads the JSON instance, NetworkX's node-link data, Cytoscape's JSON or a graphology export. */
export async function readJson(json: unknown, format: JsonFormat, context: Context): Promise<Reading> {
  if (!isRecord(json)) throw mustBe(AN_INSTANCE, json);
  const question = readJsonQuestion(json, context);
  if (format === "json") {
    if (json.directed !== true && truthOf(json.directed) !== false) {
      throw mustBe("true or false", json.directed, "directed");
    }
    if (json.options !== undefined) checkOptions<object>(plainOptions(SOLVE_OPTIONS), json.options);
    question.directed = json.directed === true;
  }
  const reading = format === "json" && hasPlainEdges(json, context)
    ? { ...await readPlainInstance(json, context), question }
    : await (await import("./node_link.ts")).readNodeLink(json, format, question, context);
  const options = format === "json" ? json.options as ParsedInstance["options"] : undefined;
  return { ...reading, options, typedByHand: format === "json" || "blanks" };
}

/** Whether the edges are the contract's own, or else objects among whose members the ends or weight must be found. */
function hasPlainEdges(json: Json, { settings: { weight, existing, ends, directed } }: Context): boolean {
  const { edges } = json;
  if (!Array.isArray(edges) || edges.length === 0 || !edges.every(isRecord)) return true;
  if (edges.some((edge) => "directed" in edge || ((directed || json.directed) && "oneway" in edge))) return false;
  return (weight ?? existing ?? ends) === undefined && ("source" in edges[0] || "target" in edges[0]) &&
    (edges.some((edge) => "weight" in edge) || edges.every((edge) => Object.keys(edge).length <= 2));
}

/** The edges and nodes pass unchecked: `numberEdges` validates those of every reading. */
async function readPlainInstance(json: Json, context: Context): Promise<Reading> {
  let edges = listAt(json, "edges");
  if (edges.length > 0) refuseWeightName(context, "Edges that are lists");
  if (context.settings.unweighted) {
    edges = edges.map((e) => Array.isArray(e) ? e.slice(0, 2) : isRecord(e) ? { ...e, weight: undefined } : e);
  }
  const [first] = edges, { nodes } = json;
  const weighted = (Array.isArray(first) ? first[2] : isRecord(first) ? first.weight : undefined) !== undefined;
  const reading: Reading = { edges: edges as Edge[], weightedBy: weighted ? OWN_WEIGHTS : UNIT_WEIGHTS };
  if (!Array.isArray(nodes)) return { ...reading, nodes: (nodes ?? undefined) as undefined };
  checkLimit(context.settings.limits, "vertices", nodes.length);
  reading.nodes = nodes.map(withPlainPosition) as Node[];
  const described = nodes.filter((node): node is Json => isRecord(node) && isId(node.id));
  if (described.every((node) => Object.keys(node).every((key) => key === "id" || key === "x" || key === "y"))) {
    return reading;
  }
  const { readVertices } = await import("./vertices.ts");
  const attributed = described.map((node) => ({ id: node.id as string, attributes: node }));
  const { nodes: placed, ...more } = readVertices({ nodes: attributed }, context);
  let next = 0;
  return { ...reading, ...more, nodes: nodes.map((node) => node === described[next] ? placed![next++] : node) };
}

/** A coordinate in quotes is a number, and a node with any other has no position. */
function withPlainPosition(node: unknown): unknown {
  if (!isRecord(node) || [node.x, node.y].every((value) => value === undefined || Number.isFinite(value))) return node;
  const x = toNumber(node.x), y = toNumber(node.y);
  return Number.isFinite(x) && Number.isFinite(y) ? { id: node.id, x, y } : { id: node.id };
}

export function listAt(json: Json, name: string): unknown[] {
  const list = json[name];
  if (Array.isArray(list)) return list;
  const remedy = 'An instance looks like { "edges": [["a", "b", 2]], "terminals": ["a", "b"] }.';
  throw new SteinerError("invalid-input", `${name} must be a list, not ${show(list)}. ${remedy}`, { path: name });
}
