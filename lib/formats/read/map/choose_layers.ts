import { SteinerError } from "../../../errors.ts";
import { listOf, show } from "../../../input/wording.ts";
import type { Context, OpenFile } from "../../reading.ts";
import { Layer, type Use } from "./layer.ts";

/** One layer of a file that may have several. */
export interface StoredLayer {
  name: string;
  kind?: "lines" | "points" | "polygons";
  crs?: string;
  /** Adds its features, each with the `extra` properties. */
  readInto(layer: Layer, extra?: { layer: string }): void;
}

const MOST_LISTED = 30;

/** Reads the layers that the caller chose. Where there are several, each feature gets the property `layer`. */
export function readChosenLayers(stored: readonly StoredLayer[], file: OpenFile, use: Use, context: Context): Layer {
  const found = use === "network" ? context.found : {};
  found.layers = stored.map(({ name, kind }) => ({ name, kind }));
  const chosen = chooseLayers(stored, file, use, context), names = chosen.map(({ name }) => name);
  if (stored.length > 1) found.layer = names.join(",");
  if (chosen.some(({ crs }) => crs !== chosen[0].crs)) {
    const remedy = "Give layers of points as files of their own, such as --terminals-file FILE#LAYER.";
    throw new SteinerError(
      "invalid-input",
      `The layers ${listOf(names)} differ in their coordinate systems. ${remedy}`,
    );
  }
  const layer = new Layer(context.settings);
  layer.crs = chosen[0].crs;
  layer.expectsCrs = true;
  for (const { name, readInto } of chosen) readInto(layer, chosen.length > 1 ? { layer: name } : undefined);
  return layer;
}

function chooseLayers(stored: readonly StoredLayer[], file: OpenFile, use: Use, context: Context): StoredLayer[] {
  const { layer: option } = context.settings;
  const named = (name: string) =>
    stored.find((layer) => layer.name === name) ??
      stored.find((layer) => layer.name.toLowerCase() === name.trim().toLowerCase().replace(/\.shp$/, ""));
  const listed = stored.slice(0, MOST_LISTED).map(({ name, kind }) => show(name) + (kind ? ` (${kind})` : "")).join(
    ", ",
  );
  const remedy = `Choose with ${use === "network" ? "--layer NAME" : "FILE#LAYER"} from ${listed}` +
    (stored.length > MOST_LISTED ? ` and ${stored.length - MOST_LISTED} more.` : ".");
  if (stored.length === 0) {
    throw new SteinerError("invalid-input", `${file.label} has no layer of features. Export one.`);
  }

  const wanted = file.layer;
  if (wanted !== undefined) {
    const layers = (named(wanted) ? [wanted] : wanted.split(",")).map((name) => {
      const layer = named(name);
      if (layer) return layer;
      throw new SteinerError("invalid-option", `${file.label} has no layer ${show(name)}. ${remedy}`);
    });
    return [...new Set(layers)];
  }
  if (stored.length === 1) return [...stored];
  const fitting = stored.filter(({ kind }) => (kind === "lines") === (use === "network"));
  if (use === "points") {
    // --layer may be meant for this file, where the network's has no layers.
    const meant = option === undefined ? undefined : named(option);
    if (meant && fitting.includes(meant)) return [meant];
    if (fitting.length === 1) return fitting;
  }
  throw new SteinerError("invalid-input", `${file.label} has ${stored.length} layers. ${remedy}`);
}
