import { SteinerError } from "../../../errors.ts";
import { checkLimit } from "../../../input/limits.ts";
import { counted, show } from "../../../input/wording.ts";
import { toNumber } from "../../numbers.ts";
import { type Context, faultAt } from "../../reading.ts";
import { readXml, type XmlAttributes } from "../../xml.ts";
import { Layer, type Use } from "./layer.ts";
import type { Shape } from "./shape.ts";

/** A node, way or relation. `refs` are a way's nodes, or a relation's outer ways. */
interface Element {
  kind: string;
  id: number;
  line: number;
  refs: number[];
  tags: [string, string][];
}

/** Reads OpenStreetMap XML: as a network, the ways with a `highway` tag; as points, the buildings. */
export function readOsm(text: string, use: Use, context: Context): Layer {
  const extract = new Extract(text, use === "network" ? "highway" : "building", context);
  const layer = new Layer(context.settings);
  layer.crs = "EPSG:4326";
  if (use === "network") layer.nodeIds = [];
  let cutCount = 0;
  for (const { kind, id, line, refs, tags } of extract.tagged) {
    const properties = Object.fromEntries([["osm_id", id], ...tags]);
    if (use === "network" && kind !== "way") continue;
    const ways = kind === "relation"
      ? [...new Set(refs)].map((way) => extract.nodesOfWay.get(way) ?? [])
      : [kind === "way" ? refs : [id]];
    const runs = ways.flatMap((nodes) => extract.knownRuns(nodes));
    if (runs.flat().length < ways.flat().length) cutCount++;
    const parts = runs.map((nodes): Shape => {
      const xy = nodes.flatMap((node) => extract.positionOf(node));
      if (use === "points") return kind === "node" ? { type: "point", xy } : { type: "polygon", rings: [xy] };
      for (const node of nodes) layer.nodeIds!.push(node);
      return { type: "line", xy };
    });
    const address = [properties["addr:street"], properties["addr:housenumber"]];
    const name = address.every(Boolean) ? address.join(" ") : `${kind} ${id}`;
    if (parts.length > 0) layer.add(line, properties, () => ({ type: "collection", parts }), name);
  }
  if (cutCount > 0) {
    context.warnings.push(`${counted(cutCount, "way has", "ways have")} nodes that the file lacks. The rest was used.`);
  }
  if (layer.lines.count + layer.points.length + layer.areas.length > 0) return layer;
  throw new SteinerError(
    "invalid-input",
    use === "network"
      ? "The input has no way with a highway tag and its nodes. Export the streets too."
      : "the extract has nothing with a building tag and its nodes. Export the buildings too.",
  );
}

/** The positions of all nodes, and the elements that have one tag. They may come in any order. */
class Extract {
  readonly tagged: Element[] = [];
  readonly nodesOfWay: Map<number, number[]> = new Map();
  /** Node → where its longitude and latitude stand in `xy`. */
  private readonly nodes = new Map<number, number>();
  private readonly xy: number[] = [];

  constructor(text: string, key: string, private readonly context: Context) {
    let element: Element | undefined, depth = 0;
    readXml(text, context.settings.limits, {
      open: (name, xml, line) => {
        if (++depth === 1 && name !== "osm") {
          throw faultAt(line, `this XML file is ${show(name)}, not an OpenStreetMap extract. Export one as .osm.`);
        } else if (depth === 2 && /^(node|way|relation)$/.test(name)) {
          // An editor keeps what was deleted, until that is uploaded.
          if (xml.action === "delete" || xml.visible === "false") return;
          element = { kind: name, id: numberIn(xml, "id", line), line, refs: [], tags: [] };
          if (name === "node") this.addNode(element.id, xml, line);
        } else if (!element || depth !== 3) return;
        else if (name === "tag") element.tags.push([xml.k ?? "", xml.v ?? ""]);
        else if (name === "nd") {
          const node = numberIn(xml, "ref", line);
          element.refs.push(node);
          // Overpass may give a way's positions in place.
          if (xml.lat !== undefined) this.addNode(node, xml, line);
        } else if (name === "member" && xml.type === "way" && xml.role !== "inner") {
          element.refs.push(numberIn(xml, "ref", line));
        }
      },
      close: () => {
        if (depth-- !== 2 || !element) return;
        if (element.kind === "way" && key === "building") this.nodesOfWay.set(element.id, element.refs);
        if (element.tags.some(([k, v]) => k === key && (v !== "no" || key === "highway"))) this.tagged.push(element);
        element = undefined;
      },
    });
  }

  positionOf(node: number): number[] {
    const at = this.nodes.get(node)!;
    return [this.xy[at], this.xy[at + 1]];
  }

  /** An extract may cut a way off at its border. To bridge the missing nodes would invent a street. */
  knownRuns(nodes: readonly number[]): number[][] {
    const runs: number[][] = [[]];
    for (const node of nodes) this.nodes.has(node) ? runs.at(-1)!.push(node) : runs.push([]);
    return runs.filter((run) => run.length > 0);
  }

  private addNode(id: number, xml: XmlAttributes, line: number): void {
    if (this.nodes.has(id) || (xml.lon ?? xml.lat) === undefined) return;
    checkLimit(this.context.settings.limits, "vertices", this.nodes.set(id, this.xy.length).size);
    this.xy.push(numberIn(xml, "lon", line, 180), numberIn(xml, "lat", line, 90));
  }
}

function numberIn(xml: XmlAttributes, name: string, line: number, most = Number.MAX_SAFE_INTEGER): number {
  const number = toNumber(xml[name]);
  if (Math.abs(number) <= most) return number;
  throw faultAt(line, `${show(xml[name])} is no valid ${name}. Correct it, or export the extract again.`);
}
