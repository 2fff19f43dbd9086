import { inPageTerms } from "../controls/messages.js";
import { element, make } from "../dom.js";

export function say(text) {
  element("status").textContent = text;
}

export function showError(error) {
  element("error").replaceChildren(...inPageTerms(error?.message ?? ""));
  element("error").hidden = !error;
  if (error) element("error").scrollIntoView({ block: "nearest" });
}

export function showWarnings(warnings) {
  element("warnings").replaceChildren(...Array.from(new Set(warnings), (text) => make("li", {}, ...inPageTerms(text))));
}
