import { checkLimit } from "../../input/limits.ts";
import { isRecord } from "../../input/values.ts";
import { listOf, show } from "../../input/wording.ts";
import { type Context, faultAt, type Question, type Reading } from "../reading.ts";
import { findEndPairs, SURE_RANK } from "../table/column_names.ts";
import { readAttributedGraph } from "./attributed_graph.ts";
import { findName, noFieldError } from "./fields.ts";
import { type Json, type JsonFormat, listAt } from "./json.ts";
import { idAt, idsIn, questionMembers } from "./json_question.ts";

/** The types of a graphology graph but `mixed`, in which each edge has its own. */
const DIRECTED_TYPES = new Map<unknown, boolean>([["directed", true], ["undirected", false]]);

/** Reads JSON whose nodes and edges are objects with attributes: NetworkX's, D3's, Cytoscape's and graphology's. */
export function readNodeLink(whole: Json, format: JsonFormat, question: Question, context: Context): Promise<Reading> {
  const { limits } = context.settings,
    isCytoscape = isRecord(whole.elements) && !("edges" in whole || "links" in whole);
  const json = isCytoscape ? whole.elements as Json : whole;
  const edgesName = "links" in json && !("edges" in json) ? "links" : "edges";
  const edges = listAt(json, edgesName), nodes = json.nodes === undefined ? [] : listAt(json, "nodes");
  checkLimit(limits, "edges", edges.length);
  checkLimit(limits, "vertices", nodes.length);
  const nested = format === "graphology", idName = nested ? "key" : "id";
  const unwrap = (item: unknown) =>
    isCytoscape && isRecord(item) && isRecord(item.data)
      ? { ...isRecord(item.position) && item.position, ...item.data }
      : item;
  const attributesOf = (item: Json) => !nested ? item : isRecord(item.attributes) ? item.attributes : {};
  const about = nested ? attributesOf(json) : isRecord(json.graph) ? json.graph : {};
  const unused = questionMembers(about).filter((name) => name !== "terminals");
  if (unused.length > 0) {
    context.warnings.push(
      `${listOf(unused)} among the graph's attributes did not count. Put such members beside the edges.`,
    );
  }
  const [sourceName, targetName] = endNames(unwrap(edges[0]), context);
  const kind = nested && isRecord(json.options) ? json.options.type : undefined;
  const directed = format === "node-link" ? ifBoolean(whole.directed) : DIRECTED_TYPES.get(kind);
  return readAttributedGraph({
    nodes: nodes.map((item, v) => {
      const node = unwrap(item);
      if (!isRecord(node)) return { id: idAt(node, "nodes", v), attributes: {} };
      // In D3's older form, nodes have no id, and links name them by position.
      const id = edgesName === "links" && !(idName in node) ? v : idAt(node[idName], "nodes", v, idName);
      return { id, attributes: attributesOf(node) };
    }),
    edges: edges.map((item, e) => {
      const edge = unwrap(item);
      if (!isRecord(edge)) throw faultAt(`${edgesName}[${e}]`, `expected { source, target }, not ${show(edge)}.`);
      const source = idAt(edge[sourceName], edgesName, e, sourceName),
        target = idAt(edge[targetName], edgesName, e, targetName);
      const directed = kind === "mixed" ? edge.undirected !== true : ifBoolean(edge.directed);
      return { source, target, attributes: attributesOf(edge), directed };
    }),
    placeOfEdge: (e) => `${edgesName}[${e}]`,
    directed,
    about,
    question: {
      ...question,
      terminals: question.terminals ??
        (about.terminals === undefined ? undefined : idsIn(about.terminals, "terminals")),
    },
  }, context);
}

function ifBoolean(value: unknown): boolean | undefined {
  return typeof value === "boolean" ? value : undefined;
}

/** `source` and `target`, unless the caller names others or the first edge has other usual names. */
function endNames(edge: unknown, { settings: { ends }, found }: Context): readonly [string, string] {
  const names = isRecord(edge) ? Object.keys(edge) : [];
  if (ends && names.length > 0) {
    const [source, target] = ends.map((word) => {
      const name = findName(names, word);
      if (name === undefined) throw noFieldError("The edges have no member", word, "--ends with two of", names);
      return name;
    });
    return found.ends = [source, target];
  }
  const pair = names.includes("source") || names.includes("target") ? undefined : findEndPairs(names)[0];
  return pair && pair.rank <= SURE_RANK ? found.ends = [names[pair.first], names[pair.second]] : ["source", "target"];
}
