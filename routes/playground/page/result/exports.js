import { curlCommand } from "../api.js";
import { element } from "../dom.js";
import { say } from "./notices.js";

const TITLES = {
  text: "Summary",
  json: "JSON",
  pace: "PACE",
  csv: "CSV",
  geojson: "GeoJSON",
  geopackage: "GeoPackage",
  graphml: "GraphML",
  dot: "DOT",
  svg: "SVG",
};

/** Offers the server's output formats. Until the user picks one, a map is offered as a map. */
export class Exports {
  #picked;

  constructor(formats) {
    this.formats = formats;
    const menu = element("output-format");
    menu.append(...formats.map(({ name, ending }) => new Option(`${TITLES[name] ?? name} (.${ending})`, name)));
    menu.onchange = () => this.#picked = this.format;
    element("copy").onclick = copyCommand;
  }

  get format() {
    return this.formats.find(({ name }) => name === element("output-format").value);
  }

  /** `call` is the solve that the page would make, if a graph is read. */
  show(graph, call, hasResult) {
    const fits = ({ needsPositions }) => !needsPositions || Boolean(graph?.positions);
    const menu = element("output-format"), usual = graph?.isStreetMap ? "geojson" : "json";
    this.formats.forEach((format, index) => menu.options[index].disabled = !fits(format));
    menu.value = this.#picked && fits(this.#picked) ? this.#picked.name : usual;
    element("curl").textContent = call ? curlCommand(call) : "";
    element("curl").hidden ||= !call;
    element("copy").disabled = element("save-input").disabled = !call;
    element("download").disabled = !hasResult;
  }
}

async function copyCommand() {
  element("curl").hidden = false;
  try {
    await navigator.clipboard.writeText(element("curl").textContent);
    say("The curl command is copied.");
  } catch {
    // Only pages on HTTPS or localhost may use the clipboard.
    getSelection().selectAllChildren(element("curl"));
    say("The curl command is selected: copy it with the keyboard or the menu.");
  }
}
