import { printable } from "../../input/wording.ts";

/** JSON with one member a line, and one a line of any objects in its lists: readable, and kind to `diff` and `grep`. */
export function writeJson(value: object): string {
  const compact = (item: unknown) => printable(JSON.stringify(item));
  const members = Object.entries(value).filter(([, member]) => member !== undefined).map(([name, member]) => {
    const isLong = Array.isArray(member) && typeof member[0] === "object";
    return `  "${name}": ${isLong ? `[\n    ${member.map(compact).join(",\n    ")}\n  ]` : compact(member)}`;
  });
  return `{\n${members.join(",\n")}\n}\n`;
}
