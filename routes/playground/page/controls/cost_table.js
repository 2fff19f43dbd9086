import { element, make } from "../dom.js";

/** The option's syntax has no way to write these within a value. Such streets take the rate for "all other". */
const SEPARATORS = /[,=:]|^\*$/;

/** The choices for the menu: one rate, a rate for each value of a property, or a property that holds the rate. */
export function costChoices(columns) {
  return [
    ["Length alone", ""],
    ["One rate", "rate:"],
    ...columns.filter(({ name, values }) => values && !SEPARATORS.test(name))
      .map(({ name }) => [`A rate for each ${name}`, `table:${name}`]),
    ...columns.filter(({ numeric }) => numeric).map(({ name }) => [`The rate in ${name}`, `property:${name}`]),
  ];
}

function choice() {
  const [, kind, property] = element("cost-by").value.match(/^(\w*):?(.*)/s);
  return { kind, property };
}

/** Shows a field for each rate that the menu's choice needs, filled from `rates`. */
export function showRates(columns, rates = { "*": 1 }) {
  const { kind, property } = choice();
  const values = kind === "table" ? columns.find(({ name }) => name === property)?.values ?? [] : [];
  const fields = kind !== "table" && kind !== "rate" ? [] : [
    ...values.filter((value) => !SEPARATORS.test(value)).map((value) => [value, value]),
    ["service-line", "service"],
    ["*", "all other"],
  ];
  element("rates").replaceChildren(...fields.map(([key, label]) => {
    const input = make("input", {
      type: "number",
      min: 0,
      step: "any",
      value: Object.hasOwn(rates, key) ? rates[key] : "",
    });
    input.dataset.key = key;
    return make("label", { title: label }, make("span", {}, label), input);
  }));
  fillBlanks();
}

/** A blank field shows the rate that holds for it. */
function fillBlanks() {
  const inputs = [...element("rates").querySelectorAll("input")];
  for (const input of inputs.slice(0, -1)) input.placeholder = inputs.at(-1).value;
}

element("rates").oninput = fillBlanks;

/** The value of the option `costPerMetre`, or "". */
export function costPerMetre() {
  const { kind, property } = choice();
  if (kind !== "table" && kind !== "rate") return property;
  const filled = [...element("rates").querySelectorAll("input")].filter(({ value }) => value !== "");
  // A property with no rate for any of its values would be taken to hold the rates itself.
  const isTable = filled.some(({ dataset }) => !["*", "service-line"].includes(dataset.key));
  return `${isTable ? `${property}:` : ""}${filled.map(({ dataset, value }) => `${dataset.key}=${value}`).join(",")}`;
}
