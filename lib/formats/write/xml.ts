import { printable } from "../../input/wording.ts";

/** Text for an element or attribute. Spells out what XML cannot hold: controls, lone surrogates and non-characters. */
export function escapeXml(text: string): string {
  return printable(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`)
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
