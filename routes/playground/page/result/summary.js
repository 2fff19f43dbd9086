import { element, make } from "../dom.js";
import { swatch } from "../map/legend.js";
import { amount, count, distance } from "../wording.js";

const ENDINGS = {
  "done": "The method has finished",
  "gap": "The gap is small enough",
  "time-limit": "The time ran out",
  "memory-limit": "The memory ran out",
  "aborted": "The server stopped the solve",
};
const KINDS = { new: "new", service: "service lines", existing: "existing" };

const sum = (values) => values.reduce((total, value) => total + value, 0);
const figure = (id, title, text) => make("div", {}, make("dt", {}, title), make("dd", { id }, text));
const part = (picture, value, words) => make("li", {}, picture, make("b", {}, value), ` ${words}`);

export function describeEnding({ status, stoppedBy, seconds, edges }) {
  const ending = status === "optimal" ? "Proven optimal" : ENDINGS[stoppedBy];
  return `${ending} after ${seconds.toFixed(2)} s. The tree has ${count(edges.length, "edge")}.`;
}

/** Shows what a tree gains, and what its cost is made of. Without a result, it shows nothing. */
export function showSummary(question, result, tree) {
  element("cost-title").textContent = question?.prizes.size ? "Cost + missed prizes" : "Cost";
  element("gains").replaceChildren(...result ? gainsOf(question, result, tree) : []);
  element("parts").replaceChildren(...result ? [...lengthsOf(question, tree), ...breakdownOf(question, result)] : []);
}

function gainsOf({ graph, prizes, sources }, { profit }, tree) {
  const share = (vertices) =>
    `${amount(vertices.filter((vertex) => tree.vertices.has(vertex)).length)} of ${amount(vertices.length)}`;
  const prized = [...prizes].filter(([, prize]) => prize > 0).map(([vertex]) => vertex);
  const sites = graph.sites.map(({ vertex }) => vertex).filter((vertex) => !sources.has(vertex));
  if (prized.length === 0) return sites.length > 0 ? [figure("connected", "Connected", share(sites))] : [];
  return [
    figure("profit", "Profit", amount(profit, graph.costUnit)),
    figure("collected", "Prizes collected", share(prized)),
  ];
}

function lengthsOf({ graph }, tree) {
  const edges = Array.from(tree.edges, (index) => graph.edges[index]).filter(({ length }) => length !== undefined);
  return Object.entries(KINDS).flatMap(([kind, label]) => {
    const ofKind = edges.filter((edge) => edge.kind === kind), cost = sum(ofKind.map(({ weight }) => weight));
    const length = sum(ofKind.map(({ length }) => length));
    const words = cost === length || cost === 0 ? label : `${label}, for ${amount(cost)}`;
    return ofKind.length > 0 ? [part(swatch(kind), distance(length, graph.lengthUnit ?? "units"), words)] : [];
  });
}

function breakdownOf({ graph }, { breakdown, profit }) {
  if (!breakdown) return [];
  const { edges, vertices, missedPrizes } = breakdown;
  const amounts = {
    "for edges": graph.isStreetMap ? 0 : edges,
    "for vertices": vertices,
    "collected": Number((profit + edges + vertices).toFixed(9)),
    "missed": missedPrizes,
  };
  return Object.entries(amounts).filter(([, value]) => value > 0)
    .map(([words, value]) => part(words.startsWith("for") ? "" : swatch(words), amount(value, graph.costUnit), words));
}
