import { isWithin, latLngOf } from "./plane.js";
import { LINES, POINTS, SHAPES } from "./symbols.js";

const { canvas, layerGroup, polygon, polyline } = globalThis.L;

/** One path of many crossing lines takes far longer to fill than several short ones. */
const SHAPES_IN_A_PATH = 100;
/** More plain vertices than this in view are a blur. */
const MOST_PLAIN_VERTICES = 5000;
/** The pixels between edges from which on lines have their full width. */
const ROOMY_SPACING = 14;
/** How far the canvas reaches past the map's edge, as a share of its size, so that a drag uncovers no blank. */
const OVERHANG = 0.25;

/** Paints the groups from `symbolize` on Leaflet's canvas. Points are sized in pixels, so each move repaints them. */
export class Painter {
  #renderer = canvas({ padding: OVERHANG });
  #lines;
  #points;

  constructor(map) {
    this.map = map;
    this.#lines = layerGroup().addTo(map);
    this.#points = layerGroup().addTo(map);
  }

  paintLines(groups) {
    this.#lines.clearLayers();
    for (const [name, { width, dashes, colour = name }] of Object.entries(LINES)) {
      const lines = (groups?.[name] ?? []).map((course) => course.map(latLngOf));
      this.#add(this.#lines, polyline, lines, { color: this.#colour(colour), weight: width, width, dashArray: dashes });
    }
  }

  /** Lines are thinner while the whole scene is small on the screen, or they would run together. */
  thinLines(scene, screen) {
    const spacing = pixelsAcross(scene, screen) / Math.sqrt(scene.courses.length || 1);
    const share = Math.min(Math.max(spacing / ROOMY_SPACING, 0.3), 1);
    this.#lines.eachLayer((path) => {
      const weight = share * path.options.width;
      if (weight !== path.options.weight) path.setStyle({ weight });
    });
  }

  /** Marks shrink where there are many in view. */
  paintPoints(scene, groups, screen) {
    this.#points.clearLayers();
    if (!groups) return;
    const box = screen.box(OVERHANG * Math.max(screen.width, screen.height));
    const shown = Object.keys(POINTS).map((name) => [name, groups[name].filter(({ place }) => isWithin(box, place))]);
    const total = shown.reduce((sum, [, points]) => sum + points.length, 0);
    const area = Math.min(screen.width * screen.height, pixelsAcross(scene, screen) ** 2);
    const radius = Math.min(Math.max(Math.sqrt(area / total) / 9, 1.2), 6);
    for (const [name, points] of shown) {
      const { shape, size, hollow, prominent, colour = name } = POINTS[name];
      if (name === "vertex" && points.length > MOST_PLAIN_VERTICES) continue;
      const color = this.#colour(colour), ground = this.#colour("ground");
      const style = { color: hollow ? color : ground, fillColor: hollow ? ground : color, fillOpacity: 1 };
      const pixels = size * (prominent ? Math.max(radius, 5) : radius), reach = pixels * screen.unitsPerPixel;
      // A footprint that is smaller than its mark gives way to it.
      const outlined = points.filter(({ footprint }) => footprint && spanOf(footprint[0]) > reach);
      const footprints = outlined.map(({ footprint }) => footprint.map((ring) => ring.map(latLngOf)));
      this.#add(this.#points, polygon, footprints, { ...style, color, weight: 1 });
      const marked = prominent ? points : points.filter(({ footprint }) => !footprint || spanOf(footprint[0]) <= reach);
      const marks = marked.map(({ place }) => [markAt(place, reach, SHAPES[shape])]);
      const weight = hollow || prominent ? 1.5 : 1;
      this.#add(this.#points, polygon, marks, { ...style, weight, stroke: hollow || pixels > 4, fillRule: "nonzero" });
    }
  }

  #colour(name) {
    return getComputedStyle(this.map.getContainer()).getPropertyValue(`--${name}`);
  }

  #add(group, kind, shapes, style) {
    const options = { ...style, renderer: this.#renderer, interactive: false, smoothFactor: 0.2 };
    for (let at = 0; at < shapes.length; at += SHAPES_IN_A_PATH) {
      kind(shapes.slice(at, at + SHAPES_IN_A_PATH), options).addTo(group);
    }
  }
}

function pixelsAcross({ box: { left, bottom, right, top } }, { unitsPerPixel }) {
  return Math.max(right - left, top - bottom) / unitsPerPixel || Infinity;
}

function spanOf(ring) {
  return ring.reduce((most, [x, y]) => Math.max(most, Math.hypot(x - ring[0][0], y - ring[0][1])), 0);
}

function markAt([x, y], radius, [corners, start]) {
  return Array.from({ length: corners }, (_, corner) => {
    const angle = 2 * Math.PI * (start + corner / corners);
    return latLngOf([x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
  });
}
