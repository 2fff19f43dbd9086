import { element } from "../dom.js";
import { BaseMap } from "./base_map.js";
import { Cursor } from "./cursor.js";
import { Labels } from "./labels.js";
import { showLegend, showScale } from "./legend.js";
import { Painter } from "./painter.js";
import { latLngOf, screenOf } from "./plane.js";
import { sceneOf } from "./scene.js";
import { symbolize } from "./symbols.js";

const MARGIN = 30;
/** A network of one point, or of a few metres, is fitted no closer than this. */
const CLOSEST_FIT = 21;
const ZOOM_KEYS = { "+": 1, "=": 1, "-": -1 };

/** Shows a graph with its question and tree on a Leaflet map, with or without coordinates. */
export class MapView {
  #map;
  #painter;
  #labels;
  #cursor;
  #layout;
  #scene;
  #groups;
  #question;
  #tree;
  /** Until the user moves the map, it keeps the whole graph in view. */
  #moved = false;
  #isStale = false;

  constructor(baseMapSetting, { onPick, onCursor, onError }) {
    this.onError = onError;
    const map = this.#map = globalThis.L.map("map", {
      center: [0, 0],
      zoom: 0,
      maxZoom: 26,
      zoomSnap: 0,
      zoomControl: false,
      attributionControl: false,
      keyboard: false,
      doubleClickZoom: false,
      trackResize: false,
    });
    // Leaflet rounds to whole pixels, which makes curves and small marks ragged.
    map.latLngToLayerPoint = (position) => map.project(position).subtract(map.getPixelOrigin());
    this.baseMap = new BaseMap(map, baseMapSetting);
    this.#painter = new Painter(map);
    this.#labels = new Labels(map);
    this.#cursor = new Cursor(map, { onPick, onCursor });
    this.#listen();
  }

  /** Shows a graph from `indexGraph`, or nothing. Another reading of the same place leaves the view where it is. */
  show(graph, question) {
    this.#layout?.terminate();
    [this.#question, this.#tree] = [question, undefined];
    element("map").ariaBusy = "false";
    if (graph && !graph.positions) this.#startLayout(graph);
    this.#setScene(graph?.positions && sceneOf(graph));
    if (graph) this.baseMap.offer(Boolean(graph.positions && graph.lonLat));
  }

  /** Repaints for a changed question, and marks a tree `{ edges, vertices }` of sets of numbers, or none. */
  showTree(tree) {
    const sameLines = tree === this.#tree;
    this.#tree = tree;
    this.#repaint({ sameLines });
  }

  /** Forgets where the user looked, for a network that may lie elsewhere. */
  startAfresh() {
    this.#moved = false;
    this.show();
    this.baseMap.turnOff();
    this.baseMap.offer(false);
  }

  #listen() {
    const map = this.#map, container = element("map");
    const zoomBy = (levels) => {
      this.#moved = true;
      map.setZoom(map.getZoom() + levels);
    };
    map.on("moveend", () => this.#viewChanged());
    map.on("dragstart", () => this.#moved = true);
    map.on("keydown", ({ originalEvent: { key, ctrlKey, metaKey } }) => {
      if (key in ZOOM_KEYS && !ctrlKey && !metaKey) zoomBy(ZOOM_KEYS[key]);
    });
    container.addEventListener("touchmove", () => this.#moved = true, { passive: true });
    container.parentElement.addEventListener("wheel", (event) => {
      // Where the page can scroll, a plain wheel does that, until the map is in use.
      const scrolls = document.documentElement.scrollHeight > innerHeight;
      if (scrolls && !event.ctrlKey && document.activeElement !== container) event.stopPropagation();
      else this.#moved = true;
    }, { capture: true, passive: true });
    element("zoom-in").onclick = () => zoomBy(1);
    element("zoom-out").onclick = () => zoomBy(-1);
    element("zoom-fit").onclick = () => this.#fit();
    element("labels").onchange = () => this.#viewChanged();
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.#repaint());
    map.on("click", () => this.#moved = true);
    let top = 0;
    new ResizeObserver(() => {
      // The figures above the map come and go, and what the user is clicking on must not slide away with them.
      const shift = element("result").offsetHeight - top;
      top += shift;
      map.invalidateSize({ pan: false });
      if (this.#moved) map.panBy([0, shift], { animate: false });
      else this.#fit();
    }).observe(container);
  }

  #startLayout(graph) {
    element("map").ariaBusy = "true";
    this.#layout = new Worker(new URL("layout_worker.js", import.meta.url));
    this.#layout.onerror = () => this.onError(new Error("The graph could not be laid out. It can still be solved."));
    this.#layout.onmessage = ({ data: { positions, settled } }) => {
      this.#setScene(sceneOf(graph, positions));
      element("map").ariaBusy = String(!settled);
    };
    const ends = Int32Array.from(graph.edges.flatMap(({ ends }) => ends));
    this.#layout.postMessage({ vertexCount: graph.ids.length, ends });
  }

  #setScene(scene) {
    this.#scene = scene?.points.length ? scene : undefined;
    this.#groups = undefined;
    this.#cursor.follow(this.#scene);
    if (this.#scene && !(this.#moved && this.#map.getBounds().intersects(this.#bounds()))) this.#fit();
    this.#repaint();
  }

  #bounds() {
    const { left, bottom, right, top } = this.#scene.box;
    return [latLngOf([left, bottom]), latLngOf([right, top])];
  }

  #fit() {
    this.#moved = false;
    if (!this.#scene) return;
    this.#map.fitBounds(this.#bounds(), { padding: [MARGIN, MARGIN], maxZoom: CLOSEST_FIT, animate: false });
    // A fit leaves the canvas between two pixels, and blurred. The end of a move sets it straight.
    this.#map.panBy([0, 0]);
  }

  #repaint({ sameLines } = {}) {
    this.#groups = this.#scene && symbolize(this.#scene, this.#question, this.#tree);
    if (!sameLines) this.#painter.paintLines(this.#groups);
    showLegend(this.#groups, this.#scene?.graph);
    this.#viewChanged();
  }

  /** One change often ends several moves, and needs painting only once. */
  #viewChanged() {
    if (!this.#isStale) queueMicrotask(() => this.#paintView());
    this.#isStale = true;
  }

  /** Paints what depends on the part that is in view. */
  #paintView() {
    this.#isStale = false;
    const screen = screenOf(this.#map);
    if (this.#scene) this.#painter.thinLines(this.#scene, screen);
    this.#painter.paintPoints(this.#scene, this.#groups, screen);
    showScale(this.#scene, screen);
    if (this.#groups && element("labels").checked) this.#labels.write(this.#scene, this.#groups, screen);
    else this.#labels.clear();
  }
}
