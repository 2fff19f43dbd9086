import { element, make } from "../dom.js";
import { costChoices, costPerMetre, showRates } from "./cost_table.js";

const form = element("reading");
const endMenus = [...element("ends").querySelectorAll("select")];
let edgeColumns = [], detectedEnds = [];

export const fieldsOf = (form) => [...new FormData(form)].filter(([, value]) => value !== "");

/** The reading options, as the query's pairs. */
export function readingQuery() {
  const ends = endMenus.map(({ value }) => value).filter(Boolean);
  return [...fieldsOf(form), ["ends", ends.join()], ["costPerMetre", costPerMetre()]]
    .filter(([, value]) => value !== "");
}

/** Back to the defaults, and then to the `settings` of an example. */
export function resetReading(settings = {}) {
  form.reset();
  for (const menu of form.querySelectorAll("[data-lists], #cost-by, #layer")) menu.replaceChildren();
  element("rates").replaceChildren();
  element("description").replaceChildren();
  for (const [name, value] of Object.entries(settings)) {
    const control = form.elements[name];
    if (control.type === "checkbox") control.checked = value;
    else fill(control, [], value);
  }
}

/** Keeps the choice that was made even if it is no longer on offer: an error is better than another question. */
function fill(menu, choices, chosen = menu.value) {
  const kept = chosen && !choices.some(([, value]) => value === chosen) ? [[chosen, chosen]] : [];
  const options = [...choices, ...kept].map(([label, value]) => new Option(label, value));
  // A menu that is open would close if it were filled anew.
  const isSame = options.length === menu.length && options.every((option, at) => option.isEqualNode(menu[at]));
  if (!isSame) menu.replaceChildren(...options);
  menu.value = chosen;
}

/** `lists` names whose columns a menu offers, and which of them: `number`, or `condition` for NAME and NAME=VALUE. */
function choicesOf(lists, columns) {
  const [owner, kind] = lists.split(" ");
  return columns[owner].flatMap(({ name, numeric, values, marks }) => {
    if (kind === "condition" && !marks) return values?.map((value) => [`${name} = ${value}`, `${name}=${value}`]) ?? [];
    return kind === "number" && !numeric ? [] : [[name, name]];
  });
}

/** Fills the menus from what the files hold, and shows only the fields that apply. `rates` are an example's. */
export function offerChoices({ network, entries }, rates) {
  const contents = network?.contents ?? {};
  const sideFiles = entries.filter(({ role }) => ["terminals", "prizes", "sources"].includes(role));
  const pointColumns = [network, ...sideFiles].flatMap((entry) => entry?.contents?.pointColumns ?? []);
  edgeColumns = contents.edgeColumns ?? [];
  detectedEnds = contents.ends ?? [];
  const columns = { edge: edgeColumns, point: [...new Map(pointColumns.map((it) => [it.name, it])).values()] };
  for (const menu of form.querySelectorAll("[data-lists]")) {
    fill(menu, [[menu.dataset.blank ?? "Detected", ""], ...choicesOf(menu.dataset.lists, columns)]);
  }
  const layers = entries.filter(({ name, layer }) => name === network?.name && layer !== undefined);
  fill(element("layer"), layers.map(({ layer }) => [layer, layer]), network?.layer ?? "");
  fill(element("cost-by"), costChoices(edgeColumns));
  if (rates) showRates(edgeColumns, rates);
  const applies = {
    layers: layers.length > 0,
    table: contents.isTable,
    map: contents.isMap,
    graph: network && !contents.isMap,
    columns: edgeColumns.length > 0,
    points: columns.point.some(({ numeric }) => numeric),
  };
  for (const field of form.querySelectorAll("[data-for]")) {
    const isSet = [...field.querySelectorAll("input, select")].some((it) =>
      it.type === "checkbox" ? it.checked : it.value
    );
    field.hidden = !applies[field.dataset.for] && !isSet;
  }
}

/** Shows the server's lines on what it understood. Old lines keep their room, or the fields would jump under a click. */
export function describeReading(lines) {
  element("description").classList.toggle("outdated", !lines);
  if (lines) element("description").replaceChildren(...lines.map((line) => make("p", {}, line)));
}

export function listenToReading(onChange) {
  form.onsubmit = (event) => event.preventDefault();
  form.onchange = ({ target }) => {
    if (target.id === "cost-by") showRates(edgeColumns);
    // The ends are chosen as a pair, or detected as a pair.
    if (endMenus.includes(target)) {
      endMenus.forEach((menu, end) => menu.value = target.value && (menu.value || (detectedEnds[end] ?? "")));
    }
    onChange(target);
  };
}
