import { SteinerError } from "../../errors.ts";
import { AN_ID, AN_INSTANCE, isId, isRecord, mustBe } from "../../input/values.ts";
import { checkLimit } from "../../input/limits.ts";
import { readIds } from "../../input/network.ts";
import { SOLVE_OPTIONS } from "../../input/options.ts";
import { show } from "../../input/wording.ts";
import { checkOptions, plainOptions } from "../../input/option_table.ts";
import type { Edge, Id, Node } from "../../types.ts";
import { type AttributedGraph, readAttributedGraph } from "./attributed_graph.ts";
import { refuseWeightName, UNIT_WEIGHTS } from "./choose_weight.ts";
import { type Context, faultAt, type Reading } from "../reading.ts";
import type { ParsedInstance } from "../types.ts";

type Json = Record<string, unknown>;
type JsonFormat = "json" | "node-link" | "graphology";

/** Tells the kinds of JSON apart by their top-level members. */
export function detectJsonFormat(json: unknown): JsonFormat | "geojson" {
  if (!isRecord(json)) return "json";
  if (typeof json.type === "string" && !("edges" in json || "links" in json)) return "geojson";
  if ("links" in json || "multigraph" in json || "directed" in json && "graph" in json) return "node-link";
  const node: unknown = Array.isArray(json.nodes) ? json.nodes[0] : undefined;
  const keyed = isRecord(node) ? "key" in node && !("id" in node) : isRecord(json.options) && "multi" in json.options;
  return keyed ? "graphology" : "json";
}

/** Reads the JSON instance, NetworkX's node-link data or a graphology export. */
export function readJson(json: unknown, format: JsonFormat, context: Context): Reading {
  if (!isRecord(json)) throw mustBe(AN_INSTANCE, json);
  if (format !== "json") return readAttributedGraph(toAttributedGraph(json, format, context), context);
  if (json.directed === true) {
    const message = 'Only undirected instances are solved here. Remove "directed" to use each edge both ways.';
    throw new SteinerError("unsupported", message, { path: "directed" });
  }
  const reading = hasPlainEdges(json, context)
    ? readPlainInstance(json, context)
    : readAttributedGraph(toAttributedGraph(json, format, context), context);
  if (json.options === undefined) return reading;
  checkOptions<object>(plainOptions(SOLVE_OPTIONS), json.options);
  return { ...reading, options: json.options as ParsedInstance["options"] };
}

/** Whether the edges are the contract's own, or else objects among whose members the weight must be found. */
function hasPlainEdges({ edges }: Json, { settings }: Context): boolean {
  if (!Array.isArray(edges) || !edges.every(isRecord)) return true;
  return settings.weight === undefined &&
    (edges.some((edge) => "weight" in edge) || edges.every((edge) => Object.keys(edge).length <= 2));
}

/** The edges and nodes pass unchecked: `numberEdges` validates those of every reading. */
function readPlainInstance(json: Json, context: Context): Reading {
  let edges = listAt(json, "edges");
  if (edges.length > 0) refuseWeightName(context, "Edges that are lists");
  if (context.settings.unweighted) {
    edges = edges.map((e) => Array.isArray(e) ? e.slice(0, 2) : isRecord(e) ? { ...e, weight: undefined } : e);
  }
  const [first] = edges;
  const weighted = (Array.isArray(first) ? first[2] : isRecord(first) ? first.weight : undefined) !== undefined;
  return {
    edges: edges as Edge[],
    ...(json.nodes !== undefined && { nodes: json.nodes as Node[] }),
    terminals: json.terminals === undefined ? undefined : readIds(json.terminals),
    weightedBy: weighted ? "the file's own weights" : UNIT_WEIGHTS,
    typedByHand: true,
  };
}

function toAttributedGraph(json: Json, format: JsonFormat, { settings: { limits } }: Context): AttributedGraph {
  const edgesName = "links" in json && !("edges" in json) ? "links" : "edges";
  const edges = listAt(json, edgesName), nodes = json.nodes === undefined ? [] : listAt(json, "nodes");
  checkLimit(limits, "edges", edges.length);
  checkLimit(limits, "vertices", nodes.length);
  const nested = format === "graphology";
  const attributesOf = (item: Json) => !nested ? item : isRecord(item.attributes) ? item.attributes : {};
  const about = nested ? attributesOf(json) : isRecord(json.graph) ? json.graph : {};
  const terminals = json.terminals ?? about.terminals;
  const idName = nested ? "key" : "id";
  return {
    nodes: nodes.map((node, v) => {
      if (!isRecord(node)) return { id: idAt(node, "nodes", v), attributes: {} };
      // In D3's older form, nodes have no id, and links name them by position.
      const id = edgesName === "links" && !(idName in node) ? v : idAt(node[idName], "nodes", v, idName);
      return { id, attributes: attributesOf(node) };
    }),
    edges: edges.map((edge, e) => {
      if (!isRecord(edge)) throw faultAt(`${edgesName}[${e}]`, `expected { source, target }, not ${show(edge)}.`);
      const source = idAt(edge.source, edgesName, e, "source"), target = idAt(edge.target, edgesName, e, "target");
      return { source, target, attributes: attributesOf(edge) };
    }),
    placeOfEdge: (e) => `${edgesName}[${e}]`,
    directed: nested ? isRecord(json.options) && json.options.type === "directed" : json.directed === true,
    crs: about.crs,
    terminals: terminals === undefined
      ? undefined
      : readIds(Array.isArray(terminals) ? terminals.map(fromTuple) : terminals),
  };
}

function listAt(json: Json, name: string): unknown[] {
  const list = json[name];
  if (Array.isArray(list)) return list;
  const remedy = 'An instance looks like { "edges": [["a", "b", 2]], "terminals": ["a", "b"] }.';
  throw new SteinerError("invalid-input", `${name} must be a list, not ${show(list)}. ${remedy}`, { path: name });
}

function idAt(value: unknown, ...place: PropertyKey[]): Id {
  const id = fromTuple(value);
  if (isId(id)) return id;
  throw mustBe(AN_ID, value, ...place);
}

/** NetworkX names the vertices of a grid by tuples, which arrive as lists: `[0, 1]` becomes "0 1". */
function fromTuple(value: unknown): unknown {
  return Array.isArray(value) && value.length > 0 && value.every(isId) ? value.join(" ") : value;
}
