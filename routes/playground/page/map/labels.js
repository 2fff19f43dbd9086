import { make } from "../dom.js";
import { isWithin, latLngOf } from "./plane.js";

const { divIcon, layerGroup, marker } = globalThis.L;

/** With more points of a kind in view, their names would hide the network. */
const MOST_NAMED_POINTS = 40;
/** With more edges in view, nobody could tell which street a name belongs to. */
const MOST_NAMED_EDGES = 2500;
const MOST_LABELS = 80;
const LONGEST_TEXT = 28;
/** In pixels, generously, for the style sheet's font. */
const LETTER_WIDTH = 6.6, LINE_HEIGHT = 14;
/** How far a label stands above its point, and beside its street, so that it hides neither. */
const ABOVE_POINT = 18, BESIDE_STREET = 10;
/** The side of the squares of the screen by which a label is kept off the drawing. */
const CELL = 7;

/** Writes names where there is room: first of the points in the question, then of streets, then of other points. */
export class Labels {
  #layer;

  constructor(map) {
    this.#layer = layerGroup().addTo(map);
  }

  clear() {
    this.#layer.clearLayers();
  }

  write(scene, groups, screen) {
    this.clear();
    const box = screen.box(), taken = [];
    const named = (...symbols) => {
      const points = symbols.flatMap((symbol) => groups[symbol]).filter(({ place }) => isWithin(box, place));
      return points.length > MOST_NAMED_POINTS ? [] : points.flatMap((point) => pointLabel(scene.graph, point, screen));
    };
    const candidates = [
      ...named("source", "idle"),
      ...named("terminal", "prize", "collected", "missed", "group"),
      ...streetLabels(scene, screen),
      ...named("site", "junction", "vertex"),
    ];
    const streets = new Set(), busy = candidates.some(({ isStreet }) => isStreet) && busyCells(scene, groups, screen);
    for (const label of candidates) {
      if (taken.length === MOST_LABELS) break;
      if (label.isStreet && streets.has(label.text)) continue;
      const room = roomOf(label);
      const fits = room.every(([x, y]) => x > 0 && y > 0 && x < screen.width && y < screen.height);
      if (!fits || taken.some((other) => overlap(room, other))) continue;
      if (label.isStreet && cellsUnder(room, label.angle).some((cell) => busy.has(cell))) continue;
      taken.push(room);
      if (label.isStreet) streets.add(label.text);
      this.#put(label, screen);
    }
  }

  #put({ text, pixel, angle, isStreet }, screen) {
    const html = make("span", { className: isStreet ? "street" : "" }, text);
    html.style.rotate = `${angle}rad`;
    const icon = divIcon({ html, className: "label", iconSize: [0, 0] });
    marker(latLngOf(screen.placeAt(pixel)), { icon, interactive: false, keyboard: false }).addTo(this.#layer);
  }
}

const shortened = (text) => text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text;

function pointLabel({ ids, isStreetMap }, { vertex, name, place }, screen) {
  // The ids of a street map's junctions are made up by the reader.
  const text = name ?? (isStreetMap ? undefined : ids[vertex]), [x, y] = screen.pixelOf(place);
  if (text === undefined) return [];
  const short = shortened(String(text)), half = LETTER_WIDTH * short.length / 2 + LINE_HEIGHT / 2;
  return [{ text: short, pixel: [Math.min(Math.max(x, half), screen.width - half), y - ABOVE_POINT], angle: 0 }];
}

/** A label along each named edge in view, the longest edges first. */
function streetLabels({ graph, courses }, screen) {
  const box = screen.box(), lengths = new Map();
  const middleOf = (course) => (course.length - 1) >> 1;
  const inView = Array.from(courses.keys()).filter((index) =>
    graph.edges[index].kind !== "service" && isWithin(box, courses[index][middleOf(courses[index])])
  );
  if (inView.length > MOST_NAMED_EDGES) return [];
  const labels = inView.flatMap((index) => {
    const { name } = graph.edges[index], course = courses[index], middle = middleOf(course);
    if (!name) return [];
    const [[x0, y0], [x1, y1], first, last] = [middle, middle + 1, 0, -1].map((at) => screen.pixelOf(course.at(at)));
    const angle = Math.atan((y1 - y0) / (x1 - x0)) || 0, length = Math.hypot(last[0] - first[0], last[1] - first[1]);
    const text = shortened(String(name));
    lengths.set(text, (lengths.get(text) ?? 0) + length);
    const pixel = [(x0 + x1) / 2 + BESIDE_STREET * Math.sin(angle), (y0 + y1) / 2 - BESIDE_STREET * Math.cos(angle)];
    return [{ text, pixel, angle, length, isStreet: true }];
  });
  return labels.filter(({ text }) => lengths.get(text) > 1.5 * LETTER_WIDTH * text.length)
    .sort((a, b) => b.length - a.length);
}

function cellsAlong([x0, y0], [x1, y1]) {
  const steps = Math.ceil(2 * Math.hypot(x1 - x0, y1 - y0) / CELL) || 1;
  return Array.from(
    { length: steps + 1 },
    (_, step) =>
      `${Math.floor((x0 + (x1 - x0) * step / steps) / CELL)} ${Math.floor((y0 + (y1 - y0) * step / steps) / CELL)}`,
  );
}

/** The cells along the middle and the top of a street's name. Its foot stands on its own street. */
function cellsUnder(room, angle) {
  const raised = ([x, y]) => [x + Math.sin(angle) * CELL / 2, y - Math.cos(angle) * CELL / 2];
  return [...cellsAlong(room[0], room.at(-1)), ...cellsAlong(raised(room[0]), raised(room.at(-1)))];
}

/** The cells in which a street's name would hide a building or a part of the tree. */
function busyCells({ points }, groups, screen) {
  const box = screen.box(screen.width), busy = new Set();
  const sites = points.filter(({ isSite }) => isSite).map(({ place, footprint }) => footprint?.[0] ?? [place, place]);
  for (const line of [...sites, ...groups.new, ...groups.existing, ...groups.service]) {
    for (let i = 1; i < line.length; i++) {
      if (!isWithin(box, line[i - 1]) || !isWithin(box, line[i])) continue;
      for (const cell of cellsAlong(screen.pixelOf(line[i - 1]), screen.pixelOf(line[i]))) busy.add(cell);
    }
  }
  return busy;
}

/** The centres of the discs, one line high, that cover a label. */
function roomOf({ text, pixel: [x, y], angle }) {
  const discs = Math.ceil(LETTER_WIDTH * text.length / LINE_HEIGHT) + 1;
  return Array.from({ length: discs }, (_, disc) => {
    const along = (disc - (discs - 1) / 2) * LINE_HEIGHT;
    return [x + along * Math.cos(angle), y + along * Math.sin(angle)];
  });
}

function overlap(room, other) {
  return room.some(([x0, y0]) => other.some(([x1, y1]) => Math.hypot(x1 - x0, y1 - y0) < LINE_HEIGHT));
}
