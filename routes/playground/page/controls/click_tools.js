import { element } from "../dom.js";

const form = element("tools");

/** What a click on the map makes: `{ role, amount }`, or nothing while a prize has no amount. */
export function chosenTool() {
  const role = form.elements.tool.value;
  if (role === "prize" && !element("amount").reportValidity()) return undefined;
  return { role, amount: element("amount").valueAsNumber };
}

/** Starts from a prize that is worth a detour: the middle one of those there are, or else of a few edges. */
export function suggestAmount({ prizes, graph }) {
  const middle = (values) =>
    values.filter((value) => value > 0).sort((a, b) => a - b).find((_, at, all) => at >= all.length >> 1);
  const amount = middle([...prizes.values()]) ?? 5 * (middle(graph.edges.map(({ weight }) => weight)) ?? 1);
  if (element("amount").value === element("amount").defaultValue) {
    element("amount").value = element("amount").defaultValue = Number(amount.toPrecision(2));
  }
}

export function listenToTools(onUndo) {
  form.onsubmit = (event) => event.preventDefault();
  form.onchange = () => element("amount-field").hidden = form.elements.tool.value !== "prize";
  element("undo-clicks").onclick = onUndo;
}
