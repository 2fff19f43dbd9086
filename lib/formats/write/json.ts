import { printable } from "../../input/wording.ts";

/** JSON with one member a line, and one a line of any objects in its lists: readable, and kind to `diff` and `grep`. */
export function writeJson(value: object): string {
  return [...jsonPieces(value)].join("");
}

/** `writeJson` in pieces. A member may be a generator of objects, which are then never held together. */
export function* jsonPieces(value: object): Generator<string> {
  let before = "\n";
  yield "{";
  for (const [name, member] of Object.entries(value)) {
    if (member === undefined) continue;
    yield `${before}  ${compact(name)}: `;
    if (isListOfObjects(member)) yield* listPieces(member);
    else yield compact(member);
    before = ",\n";
  }
  yield "\n}\n";
}

function isListOfObjects(member: unknown): member is Iterable<unknown> {
  if (Array.isArray(member)) return typeof member[0] === "object";
  return typeof member === "object" && member !== null && Symbol.iterator in member;
}

function* listPieces(items: Iterable<unknown>): Generator<string> {
  let isEmpty = true;
  for (const item of items) {
    yield `${isEmpty ? "[" : ","}\n    ${compact(item)}`;
    isEmpty = false;
  }
  yield isEmpty ? "[]" : "\n  ]";
}

function compact(item: unknown): string {
  return printable(JSON.stringify(item));
}
