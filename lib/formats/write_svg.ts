import { counted, printable, rounded } from "../input/wording.ts";
import type { Id, Result } from "../types.ts";
import { boundsOf, metricOf } from "./geo/metric.ts";
import { courseOf, endsOf, type Positions, positionsOf } from "./positions.ts";
import { radialLayout } from "./radial_layout.ts";
import type { KnownInstance, Position } from "./types.ts";
import { percent } from "./write_text.ts";

const SIZE = 900;
const MARGIN = 50;
const LEAST_WIDTH = 620;
const CAPTION_HEIGHT = 30;
const MOST_LABELS = 60;
const LONGEST_LABEL = 24;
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
  const label = (id: string) => {
    const [x, y] = at(id), characters = [...id], leftward = x > width - 170;
    const text = characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL - 1).join("")}…` : id;
    const anchor = leftward ? ' text-anchor="end"' : "";
    return `<text x="${Math.round(x + (leftward ? -8 : 8))}" y="${Math.round(y - 8)}"${anchor}>${escape(text)}</text>`;
  };
  const isSmall = terminals.length + steiner.size <= MOST_LABELS;
  // On a map, the other vertices are named by coordinates or serial numbers, which tell a reader nothing.
  const smallSteiner = isSmall && !instance?.geometry ? [...steiner] : [];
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
    ...terminals.length <= MOST_LABELS ? terminals.map(label) : [],
    `<text x="16" y="${height - 16}" font-size="14">${escape(caption)}</text>`,
    "</g></svg>\n",
  ].filter((line) => line !== "").join("\n");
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
