import { element } from "../dom.js";

/** The deepest level that common tile hosts have. Below it, their tiles are stretched. */
const DEEPEST_TILES = 19;

/** The tiles under the drawing. None is asked for until the user turns them on. */
export class BaseMap {
  #layer;
  #host;

  /** `setting` is the server's `{ tiles, attribution }`, or null if it offers no base map. */
  constructor(map, setting) {
    this.map = map;
    if (!setting) return;
    this.#host = new URL(setting.tiles).host;
    // OpenStreetMap's hosts refuse a request that does not say which site it comes from.
    const options = { maxNativeZoom: DEEPEST_TILES, maxZoom: map.getMaxZoom(), referrerPolicy: "strict-origin" };
    this.#layer = globalThis.L.tileLayer(setting.tiles, options);
    this.#layer.on("tileerror", () => this.#note(`${this.#host} did not send some of the base map.`));
    element("attribution").textContent = setting.attribution;
    element("base-map-field").title = `Tiles from ${this.#host}`;
    element("base-map").onchange = () => this.#turn(element("base-map").checked);
  }

  /** Only a drawing whose place on Earth is known can have a base map. */
  offer(possible) {
    element("base-map-field").hidden = element("base-map-note").hidden = !(possible && this.#layer);
    this.#turn(possible && element("base-map").checked);
  }

  /** Consent for one network is not consent for the next. */
  turnOff() {
    this.#turn(false);
  }

  #turn(on) {
    if (!this.#layer) return;
    element("base-map").checked = on;
    element("attribution").hidden = !on;
    if (on) this.#layer.addTo(this.map);
    else this.#layer.remove();
    this.#note(
      on
        ? `${this.#host} sends the tiles, and sees where you look.`
        : "Off until you turn it on: it shows a tile host where you look.",
    );
  }

  #note(text) {
    element("base-map-note").textContent = text;
  }
}
