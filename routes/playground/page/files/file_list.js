import { element, make } from "../dom.js";
import { amount } from "../wording.js";
import { ROLES } from "./roles.js";

let listed = [];

/** Lists the entries of a `FileSet`, each with a menu of roles and a button that removes it. */
export function showFiles(entries, { onRole, onRemove }) {
  // A menu that is open would close if its row were made anew.
  const rows = entries.flatMap((entry) => [entry, entry.role]);
  if (rows.length === listed.length && rows.every((item, at) => item === listed[at])) return;
  listed = rows;
  const focused = document.activeElement?.ariaLabel;
  element("files").replaceChildren(...entries.map((entry) => {
    const title = entry.title ?? entry.name;
    const roles = Object.entries(ROLES).map(([role, { label }]) => new Option(label, role));
    const menu = make("select", { ariaLabel: `Role of ${title}`, disabled: !entry.role }, ...roles);
    menu.value = entry.role ?? "unused";
    menu.onchange = () => onRole(entry, menu.value);
    return make(
      "li",
      { className: menu.value },
      make("div", { title }, make("b", {}, title), make("small", {}, detailsOf(entry))),
      menu,
      make("button", { className: "quiet", ariaLabel: `Remove ${title}`, onclick: () => onRemove(entry) }, "×"),
    );
  }));
  [...element("files").querySelectorAll("select")].find(({ ariaLabel }) => ariaLabel === focused)?.focus();
}

function detailsOf({ name, title, files, size, lacksShape }) {
  if (lacksShape) return "Add its .shp file";
  if (title !== undefined) return `Layer of ${name}`;
  const siblings = files.slice(1).map((file) => file.name.slice(-4)).sort().join(" ");
  return siblings ? `With ${siblings}` : amount(Math.ceil(size / 1000), "kB");
}
