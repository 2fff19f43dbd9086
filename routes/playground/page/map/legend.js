import { element, make } from "../dom.js";
import { amount } from "../wording.js";
import { LINES, POINTS } from "./symbols.js";

const LONGEST_SCALE_BAR = 110;

/** A small picture of a symbol. */
export function swatch(name) {
  const { shape = "line", hollow, dashes, width, colour = name } = LINES[name] ?? POINTS[name];
  const picture = make("i", { className: `swatch ${shape}` });
  picture.classList.toggle("hollow", Boolean(hollow || dashes));
  picture.style.color = `var(--${colour})`;
  if (width) picture.style.borderTopWidth = `${Math.round(width)}px`;
  return picture;
}

/** Lists the symbols that are on the map, the topmost first. */
export function showLegend(groups, graph) {
  const labelOf = (name, label) => graph.isStreetMap && { new: "new", network: "street" }[name] || label;
  const entries = Object.entries({ ...LINES, ...POINTS }).filter(([name, { label }]) => label && groups?.[name].length);
  element("legend").replaceChildren(
    ...entries.reverse().map(([name, { label }]) => make("li", {}, swatch(name), labelOf(name, label))),
  );
}

/** A bar of a round length. A graph that was laid out has no scale. */
export function showScale(scene, screen) {
  const bar = element("scale");
  bar.hidden = !scene?.lengthAt;
  if (bar.hidden) return;
  const perPixel = screen.unitsPerPixel * scene.lengthAt(screen.placeAt([screen.width / 2, screen.height / 2]));
  const most = LONGEST_SCALE_BAR * perPixel, power = 10 ** Math.floor(Math.log10(most));
  const length = power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
  const unit = scene.graph.lonLat ? "m" : scene.graph.lengthUnit ?? (length === 1 ? "unit" : "units");
  bar.textContent = unit === "m" && length >= 1000 ? amount(length / 1000, "km") : amount(length, unit);
  bar.style.width = `${length / perPixel}px`;
}
