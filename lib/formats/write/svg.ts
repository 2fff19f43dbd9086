import { counted, printable, rounded } from "../../input/wording.ts";
import type { Id, Result } from "../../types.ts";
import { boundsOf, metricOf } from "../../geo/metric.ts";
import { courseOf, endsOf, type Positions, positionsOf } from "../positions.ts";
import { radialLayout } from "./radial_layout.ts";
import type { KnownInstance, Position } from "../types.ts";
import { percent } from "./text.ts";

const SIZE = 900;
const MARGIN = 50;
const LEAST_WIDTH = 620;
const CAPTION_HEIGHT = 30;
const MOST_LABELS = 60;
const LONGEST_LABEL = 24;
const LABEL_HEIGHT = 12;
const CHARACTER_WIDTH = 7.5;
/** Without coordinates, more edges than these behind the tree are only a grey blur. */
const MOST_EDGES_WITHOUT_POSITIONS = 300;

type Course = readonly Position[];

/** What there is to draw, in the input's coordinates. */
interface Scene {
  positions: Positions;
  graph: Course[];
  tree: Course[];
  lonLat: boolean;
}

/** The tree over the faint graph, with its terminals marked. A graph without coordinates is laid out in rings. */
export function writeSvg(result: Result, instance?: KnownInstance): string {
  const steiner = new Set(result.steinerVertices.map(String));
  const named = instance?.terminals ?? result.edges.flatMap(endsOf).filter((id) => !steiner.has(String(id)));
  const terminals = [...new Set(named.map(String))];
  const scene = (instance && mapScene(result, instance, terminals)) ?? ringScene(result, instance, terminals);
  const points = instance?.snaps?.filter(({ terminal }) => scene.positions.has(String(terminal))) ?? [];
  const leads = points.map(({ terminal, point }): Course => [point, scene.positions.get(String(terminal))!]);
  const { width, height, place } = frame(scene, leads);

  const path = (courses: Course[], style: string) => {
    const data = courses.map((course) => `M${course.map((position) => place(position).join(" ")).join(" ")}`).join("");
    return data && `<path d="${data}" fill="none" stroke-linecap="round" stroke-linejoin="round" ${style}/>`;
  };
  const at = (id: string) => place(scene.positions.get(id)!);
  const dot = (id: string, radius: number) => {
    const [x, y] = at(id);
    return `<circle cx="${x}" cy="${y}" r="${radius}"><title>${escape(id)}</title></circle>`;
  };
  const isSmall = terminals.length + steiner.size <= MOST_LABELS;
  // On a map, the other vertices are named by coordinates or serial numbers, which tell a reader nothing.
  const smallSteiner = isSmall && !instance?.geometry ? [...steiner] : [];
  const labels = new Labels(width, [...terminals, ...smallSteiner].slice(0, 2 * MOST_LABELS).map(at));
  const label = (id: string) => labels.place(id, at(id));
  const terminalLabels = terminals.length <= MOST_LABELS ? terminals.map(label) : [];
  const proof = result.status === "optimal" ? "proven optimal" : `gap ${percent(result.gap)}`;
  const caption = `Steiner tree of cost ${rounded(result.cost, 7)} (${proof}): ` +
    `${counted(result.edges.length, "edge")}, ${counted(terminals.length, "terminal")}`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ` +
    'font-family="sans-serif" font-size="12" role="img">',
    `<title>${escape(caption)}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    path(scene.graph, 'stroke="#d3d7dc"'),
    path(leads, 'stroke="#d9480f" stroke-dasharray="2 3"'),
    path(scene.tree, `stroke="#1c5fb0" stroke-width="${result.edges.length > 2000 ? 1.2 : 2.5}"`),
    '<g fill="#1c5fb0">',
    ...smallSteiner.flatMap((id) => [dot(id, 3.5), label(id)]),
    '</g><g fill="#d9480f" stroke="#fff">',
    ...terminals.map((id) => dot(id, terminals.length > 500 ? 2 : terminals.length > MOST_LABELS ? 3.5 : 5.5)),
    '</g><g fill="#212529">',
    ...terminalLabels,
    `<text x="16" y="${height - 16}" font-size="14">${escape(caption)}</text>`,
    "</g></svg>\n",
  ].filter((line) => line !== "").join("\n");
}

/** Puts each label in a free corner of its dot. A crowded dot keeps only its tooltip. */
class Labels {
  private readonly taken: { left: number; top: number; width: number }[];

  constructor(private readonly pageWidth: number, dots: readonly Position[]) {
    this.taken = dots.map(([x, y]) => ({ left: x - 5, top: y - LABEL_HEIGHT / 2, width: 10 }));
  }

  place(id: string, [x, y]: Position): string {
    const characters = [...id];
    const text = characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL - 1).join("")}…` : id;
    const width = CHARACTER_WIDTH * Math.min(characters.length, LONGEST_LABEL);
    const corners = [y - 5 - LABEL_HEIGHT, y + 5].flatMap((top) =>
      [x + 7, x - 7 - width].map((left) => ({ left, top, width }))
    );
    const free = corners.find(({ left, top }) =>
      left >= 0 && left + width <= this.pageWidth &&
      this.taken.every((box) =>
        Math.abs(box.top - top) >= LABEL_HEIGHT || box.left >= left + width || left >= box.left + box.width
      )
    );
    if (!free) return "";
    this.taken.push(free);
    const across = free.left < x ? `x="${Math.round(x - 7)}" text-anchor="end"` : `x="${Math.round(free.left)}"`;
    return `<text ${across} y="${Math.round(free.top + 10)}">${escape(text)}</text>`;
  }
}

/** The scene at the input's own positions, if the whole tree has them. */
function mapScene(result: Result, instance: KnownInstance, terminals: readonly string[]): Scene | undefined {
  const positions = positionsOf(instance);
  const isPlaced = (id: Id) => positions.has(String(id));
  if (positions.size === 0 || !terminals.every(isPlaced) || !result.steinerVertices.every(isPlaced)) return undefined;
  const courses = (indices: number[]) => indices.map((e) => courseOf(instance, positions, e)).filter((c) => !!c);
  return {
    positions,
    graph: courses([...instance.edges.keys()]),
    tree: courses(result.edges.map(({ index }) => index)),
    lonLat: instance.geometry?.lonLat ?? false,
  };
}

function ringScene(result: Result, instance: KnownInstance | undefined, terminals: readonly string[]): Scene {
  const tree = result.edges.map(endsOf);
  const others = instance && instance.edges.length <= MOST_EDGES_WITHOUT_POSITIONS ? instance.edges.map(endsOf) : [];
  const root = terminals[0] ?? others[0]?.[0];
  const positions: Positions = root === undefined ? new Map() : radialLayout(root, tree, others);
  const courses = (links: typeof tree) =>
    links.filter(([id]) => positions.has(String(id))).map((link) => link.map((id) => positions.get(String(id))!));
  return { positions, graph: courses(others), tree: courses(tree), lonLat: false };
}

/** Fits the scene to the page, north up, with degrees of longitude shortened to their true length. */
function frame({ positions, graph, lonLat }: Scene, leads: Course[]) {
  const all = [...positions.values(), ...graph.flat(), ...leads.flat()];
  const { left, right, bottom, top } = boundsOf(all.length > 0 ? all : [[0, 0]]);
  const [sx, sy] = metricOf(lonLat).scaleAt((bottom + top) / 2);
  const spanX = (right - left) * sx, spanY = (top - bottom) * sy;
  const zoom = SIZE / (Math.max(spanX, spanY) || 1);
  const width = Math.max(LEAST_WIDTH, Math.ceil(spanX * zoom) + 2 * MARGIN);
  const tenths = (value: number) => Math.round(10 * value) / 10;
  return {
    width,
    height: Math.ceil(spanY * zoom) + 2 * MARGIN + CAPTION_HEIGHT,
    place: ([x, y]: Position): Position => [
      tenths((width - spanX * zoom) / 2 + (x - left) * sx * zoom),
      tenths(MARGIN + (top - y) * sy * zoom),
    ],
  };
}

/** Also replaces what XML cannot hold at all: control characters, lone surrogates and non-characters. */
function escape(text: string): string {
  return printable(text.toWellFormed()).replace(/[\ufffe\uffff]/g, "\ufffd").replace(
    /[&<>"']/g,
    (c) => `&#${c.charCodeAt(0)};`,
  );
}
