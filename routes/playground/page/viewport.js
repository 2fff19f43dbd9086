const MARGIN = 22;

function extent(values) {
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  const most = values.reduce((a, b) => Math.max(a, b), -Infinity);
  return { middle: (least + most) / 2, span: most - least || Number.MIN_VALUE };
}

/** Maps vertices to the pixels of an element, with y upwards as on a map, and finds the vertices near a pixel. */
export class Viewport {
  zoom = 1;
  /** The offset of the drawing's middle from the element's, in pixels. */
  #pan = [0, 0];

  constructor(element, { x, y }) {
    Object.assign(this, { element, x, y, across: extent(x), upward: extent(y) });
    this.measure();
  }

  measure() {
    this.width = this.element.clientWidth;
    this.height = this.element.clientHeight;
    const fit = Math.min((this.width - 2 * MARGIN) / this.across.span, (this.height - 2 * MARGIN) / this.upward.span);
    this.fit = Number.isFinite(fit) ? fit : 1;
  }

  pixelOf(vertex) {
    const scale = this.fit * this.zoom;
    return [
      this.width / 2 + this.#pan[0] + scale * (this.x[vertex] - this.across.middle),
      this.height / 2 + this.#pan[1] - scale * (this.y[vertex] - this.upward.middle),
    ];
  }

  panBy(right, down) {
    this.#pan = [this.#pan[0] + right, this.#pan[1] + down];
  }

  /** Zooms about a pixel, which stays where it is. A factor of 0 shows the whole graph. */
  zoomBy(factor, [left, top] = [this.width / 2, this.height / 2]) {
    const zoom = Math.min(Math.max(this.zoom * factor, 1), 10_000), growth = zoom / this.zoom;
    const anchor = [left - this.width / 2, top - this.height / 2];
    this.#pan = zoom === 1 ? [0, 0] : anchor.map((offset, axis) => offset + growth * (this.#pan[axis] - offset));
    this.zoom = zoom;
  }

  reveal(vertex) {
    const [left, top] = this.pixelOf(vertex);
    if (left < 0 || top < 0 || left > this.width || top > this.height) {
      this.panBy(this.width / 2 - left, this.height / 2 - top);
    }
  }

  /** The vertex whose offset from a pixel has the least `distance`, if any is below `reach`. */
  nearest([left, top], reach = Infinity, distance = Math.hypot) {
    let best;
    for (let vertex = 0; vertex < this.x.length; vertex++) {
      const pixel = this.pixelOf(vertex), away = distance(pixel[0] - left, pixel[1] - top);
      if (away < reach) [best, reach] = [vertex, away];
    }
    return best;
  }
}
