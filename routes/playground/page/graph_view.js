import { Viewport } from "./viewport.js";

const CLICK_REACH = 18;
const LEAST_DRAG = 5;
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Draws a graph with its tree and terminals, and lets pointer and keyboard pick vertices. */
export class GraphView {
  #graph;
  #viewport;
  #layout;
  #tree = [];
  /** The vertex that the pointer or the arrow keys are on. */
  #cursor;
  #press;
  #frame;

  constructor(canvas, { onToggle, onCursor, onError }) {
    Object.assign(this, { canvas, onToggle, onCursor, onError });
    new ResizeObserver(() => this.#redraw()).observe(canvas);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.#redraw());
    const listen = (type, handle) =>
      canvas.addEventListener(type, (event) => this.#viewport && handle(event, [event.offsetX, event.offsetY]));
    listen("pointerdown", (event, pixel) => {
      if (event.button !== 0) return;
      this.#press = { pixel, dragged: false };
      canvas.setPointerCapture(event.pointerId);
    });
    listen("pointermove", (_, pixel) => this.#move(pixel));
    listen("pointercancel", () => this.#press = undefined);
    listen("pointerup", (_, pixel) => {
      if (this.#press && !this.#press.dragged) this.#toggle(this.#viewport.nearest(pixel, CLICK_REACH));
      this.#press = undefined;
    });
    listen("wheel", (event, pixel) => {
      // A plain wheel scrolls the page, until the drawing is in use.
      if (!event.ctrlKey && document.activeElement !== canvas) return;
      event.preventDefault();
      this.zoomBy(Math.exp(-event.deltaY / 300), pixel);
    });
    listen("keydown", (event) => this.#key(event));
  }

  /** Shows a graph from `indexGraph`, or nothing. */
  show(graph) {
    this.#layout?.terminate();
    [this.#graph, this.#viewport, this.#tree] = [graph, undefined, []];
    this.#point(undefined);
    this.canvas.ariaBusy = "false";
    if (graph?.positions) this.#viewport = new Viewport(this.canvas, graph.positions);
    else if (graph) this.#startLayout(graph);
    this.#redraw();
  }

  /** Marks the edges with these indices. */
  showTree(edges) {
    this.#tree = edges;
    this.#redraw();
  }

  zoomBy(factor, pixel) {
    this.#viewport?.zoomBy(factor, pixel);
    this.#redraw();
  }

  #startLayout({ ids, ends }) {
    this.canvas.ariaBusy = "true";
    this.#layout = new Worker(new URL("layout_worker.js", import.meta.url));
    this.#layout.onerror = () => this.onError(new Error("The graph could not be laid out. It can still be solved."));
    this.#layout.onmessage = ({ data }) => {
      this.#viewport = new Viewport(this.canvas, data);
      this.canvas.ariaBusy = String(!data.settled);
      this.#redraw();
    };
    this.#layout.postMessage({ vertexCount: ids.length, ends });
  }

  #move(pixel) {
    if (!this.#press) return this.#point(this.#viewport.nearest(pixel, CLICK_REACH));
    const right = pixel[0] - this.#press.pixel[0], down = pixel[1] - this.#press.pixel[1];
    if (!this.#press.dragged && Math.hypot(right, down) < LEAST_DRAG) return;
    this.#press = { pixel, dragged: true };
    this.#viewport.panBy(right, down);
    this.#redraw();
  }

  #key(event) {
    const viewport = this.#viewport, direction = DIRECTIONS[event.key];
    if (event.key === "Enter" || event.key === " ") this.#toggle(this.#cursor);
    else if (!direction) return;
    else if (this.#cursor === undefined) this.#point(viewport.nearest([viewport.width / 2, viewport.height / 2]));
    else {
      const ahead = (right, down) => {
        const along = right * direction[0] + down * direction[1];
        return along > 0 ? along + 2 * Math.abs(right * direction[1] - down * direction[0]) : Infinity;
      };
      this.#point(viewport.nearest(viewport.pixelOf(this.#cursor), Infinity, ahead) ?? this.#cursor);
      viewport.reveal(this.#cursor);
    }
    event.preventDefault();
  }

  #point(vertex) {
    if (vertex === this.#cursor) return;
    this.#cursor = vertex;
    this.onCursor(vertex);
    this.#redraw();
  }

  #toggle(vertex) {
    if (vertex === undefined) return;
    this.#point(vertex);
    this.onToggle(vertex);
    this.#redraw();
  }

  #redraw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#draw());
  }

  #draw() {
    const { canvas } = this, viewport = this.#viewport;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    canvas.classList.toggle("zoomed", viewport?.zoom > 1);
    if (!viewport) return;
    viewport.measure();
    const { ids, ends, terminals } = this.#graph;
    const pen = canvas.getContext("2d"), style = getComputedStyle(canvas);
    pen.scale(devicePixelRatio, devicePixelRatio);
    const paint = (colour, lineWidth, items, draw) => {
      pen.strokeStyle = pen.fillStyle = style.getPropertyValue(colour);
      pen.lineWidth = lineWidth;
      for (const item of items) {
        // One path for each item: a single path of many crossing lines takes far longer to fill.
        pen.beginPath();
        draw(item);
        if (lineWidth) pen.stroke();
        else pen.fill();
      }
    };
    const line = (edge) => [0, 1].forEach((end) => pen.lineTo(...viewport.pixelOf(ends[2 * edge + end])));
    const circle = (radius) => (vertex) => pen.arc(...viewport.pixelOf(vertex), radius, 0, 2 * Math.PI);
    const square = (half) => (vertex) => pen.rect(...viewport.pixelOf(vertex).map((p) => p - half), 2 * half, 2 * half);
    const spacing = viewport.zoom * Math.sqrt(viewport.width * viewport.height / ids.length);
    const radius = Math.min(Math.max(spacing / 15, 0.6), 5);
    paint("--edge", Math.min(radius, 1), new Uint8Array(ends.length / 2).keys(), line);
    paint("--vertex", 0, ids.keys(), circle(radius));
    pen.lineCap = "round";
    paint("--tree", Math.min(radius + 1, 3), this.#tree, line);
    paint("--tree", 0, this.#tree.flatMap((edge) => [ends[2 * edge], ends[2 * edge + 1]]), circle(radius));
    paint("--terminal", 0, terminals, square(radius + 2.5));
    if (this.#cursor !== undefined) paint("--ink", 2, [this.#cursor], circle(radius + 8));
  }
}
