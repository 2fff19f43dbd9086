import { SaxesParser } from "npm:saxes@^6.0.0";
import { SteinerError } from "../../errors.ts";
import { checkLimit } from "../../input/limits.ts";
import { printable, show } from "../../input/wording.ts";
import { type AttributedGraph, readAttributedGraph } from "./attributed_graph.ts";
import { lineAt } from "../decode.ts";
import { type Context, faultAt, type Reading } from "../reading.ts";

type Values = Record<string, string>;

/** The declaration of an attribute. Several keys may share a name. */
interface Key {
  name: string;
  /** "node", "edge", "graph" or "all". */
  domain: string;
}

/** Reads GraphML as a stream of tags. The parser knows XML's five entities, and neither expands nor fetches others. */
export function readGraphml(text: string, context: Context): Reading {
  return readAttributedGraph(new GraphmlReader(context).read(text), context);
}

class GraphmlReader {
  private readonly parser = new SaxesParser<{ xmlns: false }>({ xmlns: false });
  private readonly keys = new Map<string, Key>();
  private readonly nodes: { id: string; attributes: Values }[] = [];
  private readonly edges: { source: string; target: string; attributes: Values }[] = [];
  private readonly lineOfEdge: number[] = [];
  /** The keys' defaults. They are the prototypes of each node's and edge's values, so none is ever copied. */
  private readonly defaults: Record<"node" | "edge", Values> = { node: Object.create(null), edge: Object.create(null) };
  private readonly about: Values = Object.create(null);
  /** For each open element: where its `data` children go, and who takes its text. */
  private readonly open: { values?: Values; key?: Key; takeText?: (text: string) => void }[] = [];
  private text = "";
  private graphCount = 0;
  private directed = false;
  private blankLines = 0;

  constructor(private readonly context: Context) {}

  read(file: string): AttributedGraph {
    const { parser, nodes, edges, lineOfEdge } = this;
    parser.on("opentag", ({ name, attributes }) => this.enter(name.slice(name.indexOf(":") + 1), attributes));
    parser.on("closetag", () => this.open.pop()?.takeText?.(this.text.trim()));
    parser.on("text", (text) => this.text += text);
    parser.on("cdata", (text) => this.text += text);
    parser.on("error", ({ message }) => {
      const cause = printable(message.replace(/^\d+:\d+: |\.$/g, "").slice(0, 200));
      const remedy = /entity/.test(cause)
        ? "Entities are never expanded: write the text itself, with &amp; for an ampersand."
        : "If the file is truncated, export it again.";
      throw faultAt(this.line, `this is not well-formed XML (${cause}). ${remedy}`);
    });
    // XML allows nothing before its declaration, but an editor's blank line there harms no one.
    const text = file.trimStart();
    this.blankLines = lineAt(file, file.length - text.length) - 1;
    parser.write(text).close();
    if (this.graphCount === 0) throw faultAt(this.line, "the file has no <graph> element. Export a graph into it.");
    return { nodes, edges, placeOfEdge: (e) => lineOfEdge[e], directed: this.directed, crs: this.about.crs };
  }

  private get line(): number {
    return this.parser.line + this.blankLines;
  }

  private enter(name: string, xml: Values): void {
    const { limits } = this.context.settings;
    const parent = this.open.at(-1);
    const element: (typeof this.open)[number] = {};
    checkLimit(limits, "nesting", this.open.push(element));
    this.text = "";
    const required = (attribute: string) => {
      if (xml[attribute] !== undefined) return xml[attribute].trim();
      throw faultAt(this.line, `<${name}> lacks its attribute ${attribute}. Add it.`);
    };
    if (!parent && name !== "graphml") {
      throw faultAt(this.line, `this XML file is ${show(name)}, not GraphML. Export the graph as GraphML or GeoJSON.`);
    } else if (name === "key") {
      element.key = { name: (xml["attr.name"] ?? required("id")).trim(), domain: xml.for ?? "all" };
      this.keys.set(required("id"), element.key);
    } else if (name === "default" && parent?.key) {
      const { name, domain } = parent.key;
      element.takeText = (text) => {
        for (const kind of ["node", "edge"] as const) {
          if (domain === kind || domain === "all") this.defaults[kind][name] = text;
        }
      };
    } else if (name === "graph") {
      if (this.open.length > 2) return;
      if (++this.graphCount > 1) throw faultAt(this.line, "a second graph begins here. Put each in a file of its own.");
      element.values = this.about;
      this.directed = xml.edgedefault?.trim().toLowerCase() === "directed";
    } else if (name === "node") {
      const attributes = element.values = Object.create(this.defaults.node);
      checkLimit(limits, "vertices", this.nodes.push({ id: required("id"), attributes }));
    } else if (name === "edge") {
      const attributes = element.values = Object.create(this.defaults.edge);
      checkLimit(
        limits,
        "edges",
        this.edges.push({ source: required("source"), target: required("target"), attributes }),
      );
      this.lineOfEdge.push(this.line);
      if (xml.directed === "true") this.directed = true;
    } else if (name === "data" && parent?.values) {
      const attribute = this.keys.get(required("key"))?.name ?? required("key");
      element.takeText = (text) => text !== "" && (parent.values![attribute] = text);
    } else if (name === "hyperedge") {
      const message =
        `Line ${this.line}: hyperedges are not supported. Replace each by a vertex with an edge to each end.`;
      throw new SteinerError("unsupported", message, { line: this.line });
    }
  }
}
