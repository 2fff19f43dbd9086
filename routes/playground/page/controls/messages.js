import { element, make } from "../dom.js";
import { ROLES } from "../files/roles.js";

/** A quoted name is matched too, and passed over: it is the user's own text, even if it looks like a flag. */
const MENTION =
  /"(?:[^"\\]|\\.)*"|(?:\b(give|pass|set) )?(?<![\w-])--([a-z][a-z-]*[a-z])(?: FILE#LAYER)?|\bthe option (\w+)/gi;
const VALUE_FOLLOWS = /^ (?:"|\d|\w+[:=,]\w|(?:csv|sif|id|point|comma|one-minus|minus-log|inverse)\b)/;

const camelCase = (flag) => flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase());

/** The control that stands for an option of the command line, with its label. */
function controlOf(flag) {
  const role = ROLES[flag.match(/^(\w+)-file$/)?.[1]], name = CSS.escape(camelCase(flag));
  if (role) return { control: element("files"), label: `a file in the role ${role.label}`, isRole: true };
  const control = document.querySelector(`#controls :is([name=${name}], [data-option=${name}])`);
  return control ? { control, label: control.closest("label, fieldset").querySelector("span").textContent } : undefined;
}

/** Brings a control into view, even if it is folded away or seemed not to apply. */
function reveal(control) {
  for (let box = control; box; box = box.parentElement) {
    box.hidden = false;
    if (box instanceof HTMLDetailsElement) box.open = true;
  }
  (control.matches("fieldset") ? control.querySelector("select") : control).focus();
}

function linkTo({ control, label }) {
  const onclick = (event) => {
    event.preventDefault();
    reveal(control);
  };
  return make("a", { className: "control", href: "#controls", onclick }, label);
}

/** A message of the library's as nodes, in which each flag of the command line is a link to its control. */
export function inPageTerms(message) {
  const nodes = [];
  let done = 0;
  for (const { 0: whole, 1: verb, 2: flag, 3: option, index } of message.matchAll(MENTION)) {
    const found = (flag ?? option) && controlOf(flag ?? option);
    if (!found) continue;
    nodes.push(message.slice(done, index));
    done = index + whole.length;
    const isBox = found.control.type === "checkbox", ours = found.isRole ? "add" : isBox ? "tick" : "set";
    if (verb) nodes.push(`${/^[A-Z]/.test(verb) ? ours[0].toUpperCase() + ours.slice(1) : ours} `);
    nodes.push(linkTo(found));
    if (flag && !isBox && VALUE_FOLLOWS.test(message.slice(done))) {
      nodes.push(verb ? " to" : " set to");
    }
  }
  return [...nodes, message.slice(done)];
}
