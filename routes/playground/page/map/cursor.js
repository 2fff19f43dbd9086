import { isWithin, latLngOf, placeOf, screenOf } from "./plane.js";
import { nearest, pointAt } from "./scene.js";

const CLICK_REACH = 18;
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** The ring on the point that the pointer or the arrow keys are on. A click, Enter or Space picks that point. */
export class Cursor {
  #scene;
  #point;
  #ring;

  constructor(map, { onPick, onCursor }) {
    Object.assign(this, { map, onPick, onCursor });
    const { divIcon, marker } = globalThis.L, icon = divIcon({ className: "cursor", iconSize: [26, 26] });
    this.#ring = marker([0, 0], { icon, interactive: false, keyboard: false });
    const under = ({ latlng }) =>
      this.#scene && pointAt(this.#scene, placeOf(latlng), CLICK_REACH * screenOf(map).unitsPerPixel);
    map.on("mousemove", (event) => this.#moveTo(under(event)));
    map.on("mouseout", () => this.#moveTo(undefined));
    map.on("click", (event) => this.#pick(under(event)));
    map.on("keydown", ({ originalEvent }) => this.#scene && this.#key(originalEvent));
  }

  follow(scene) {
    this.#scene = scene;
    this.#moveTo(undefined);
  }

  #key(event) {
    const direction = DIRECTIONS[event.key];
    if (event.key === "Enter" || event.key === " ") this.#pick(this.#point);
    else if (direction) this.#step(direction);
    else return;
    event.preventDefault();
  }

  #step([east, north]) {
    const { points } = this.#scene;
    if (!this.#point) return this.#moveTo(nearest(points, placeOf(this.map.getCenter())));
    const ahead = (right, up) => {
      const along = right * east + up * north;
      return along > 0 ? along + 2 * Math.abs(right * north - up * east) : Infinity;
    };
    this.#moveTo(nearest(points, this.#point.place, Infinity, ahead) ?? this.#point);
    if (!isWithin(screenOf(this.map).box(), this.#point.place)) this.map.panTo(latLngOf(this.#point.place));
  }

  #moveTo(point) {
    if (point === this.#point) return;
    this.#point = point;
    if (point) this.#ring.setLatLng(latLngOf(point.place)).addTo(this.map);
    else this.#ring.remove();
    this.onCursor(point);
  }

  #pick(point) {
    if (!point) return;
    this.#moveTo(point);
    this.onPick(point);
  }
}
